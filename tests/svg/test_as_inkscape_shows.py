"""The strokes and fills that we read, drawn again, against Inkscape's own rendering."""

import pytest

from nonores_ext.svg.document import parse, serialise
from nonores_ext.svg.reading.reader import read_drawing
from tests.support.redrawing import redrawn
from tests.support.rendering import differing_pixels, lightness, render
from tests.svg.oddities import ODDITIES

pytestmark = pytest.mark.slow

READ_OTHERWISE = {
    "transparent",
    "visibility attribute",
    "visibility style",
    "visibility collapse",
    "visibility of a group",
    "offset filter",
    "one long dash",
}
"""These come with a warning."""

VERSIONS_DIFFER = {
    "plain href",
    "clip by bounding box",
    "turned clip by bounding box",
    "clip rule from above",
}
"""These are read as 1.4 shows them, with a warning too."""


def test_what_inkscape_shows_is_what_we_read(inkscape_version, tmp_path):
    files, warned = [], set()
    for number, (name, svg) in enumerate(ODDITIES.items()):
        root = parse(svg.encode())
        drawing = read_drawing(root)
        warned |= {name} if drawing.warnings else set()
        parse(serialise(root))
        for kind, text in (("given", svg), ("read", redrawn(drawing))):
            files.append(tmp_path / f"{kind}{number}.svg")
            files[-1].write_text(text)
    pictures = list(map(lightness, render(files, 200, tmp_path)))
    differing = {
        name
        for name, given, read in zip(ODDITIES, pictures[::2], pictures[1::2], strict=True)
        if differing_pixels(given, read) > 25
    }
    assert differing == READ_OTHERWISE | (VERSIONS_DIFFER if inkscape_version == "1.2" else set())
    assert differing <= warned
