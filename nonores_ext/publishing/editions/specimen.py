"""A small puzzle of our own, so that a book can show a solved one and give none of its own away."""

from __future__ import annotations

from functools import cache
from importlib import resources

import shapely
from lxml import etree

from nonores_core import make_clues

from ...puzzle.puzzle import Fill, Puzzle
from ...svg import path_data
from .edition import Edition
from .strips import small_plane

_FRAME = shapely.box(0, 0, 100, 100)


@cache
def specimen(in_colour: bool) -> Edition:
    """The sailing boat of specimen.svg, in three colours or in black and white."""
    root = etree.fromstring(resources.files(__package__).joinpath("specimen.svg").read_bytes())
    lines, *colours = root.iter("{*}g")
    paths = [path_data.parse(path.get("d", ""))[0] for path in lines.iter("{*}path")]
    plane = small_plane(paths, _FRAME)
    fills, faces = [Fill()] * len(plane.map.faces), shapely.STRtree(plane.polygons)
    for colour, dots in enumerate(colours, 1):
        spots = shapely.points([[float(dot.get(name, 0)) for name in ("cx", "cy")] for dot in dots])
        for face in faces.query(spots, "within")[1].tolist():
            fills[face] = Fill(colour if in_colour else 1)
    palette = tuple(dots.get("fill", "") for dots in colours) if in_colour else ()
    puzzle = Puzzle(plane, fills, palette)
    return Edition(puzzle, make_clues(puzzle.map, puzzle.colours))
