"""A name or a short message as a picture, in bold letters on up to three lines."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from pathlib import Path

from ..making.read.figure import whole_figure
from ..making.read.flat import FlatReading
from ..making.read.painting import Bounds, Painting, grid_for, pixels_of
from ..reporting.problems import InputError, problem_at
from ..svg.document import Element
from ..svg.font_files import SUFFIXES, family_in
from ..svg.renderer import OUR_FAMILY, is_installed, quoted, rendered, svg_element
from ..svg.text import xml_text
from .picture_bounds import shown_bounds
from .picture_finding import SourcePicture
from .picture_scene import canvas

MOST_LINES = 3

_LONGEST_LINE = 8
"""In letters. In a longer line they are too narrow for their holes to be cells."""

_CELLS_PER_LETTER = 65
"""With fewer, the curves cannot follow all the letters' edges."""

_FEWEST_LETTERS = 5
"""A shorter text gets as many cells as one of so many, which makes a puzzle of the usual size."""

_MOST_LETTERS = 13
"""More would need a puzzle too large for a page."""

_TALLEST = 1.8
"""Times their own height. The letters of long lines are drawn out so far to fill the frame."""

_WIDEST_FRAME = 1.5
"""Times its height, unless the designer asks for another."""

_SPACING = 0.1
"""Added between letters, in font sizes, so that a cell fits between them."""

_CAPITALS_LEADING = 0.92
"""From one line of capitals to the next, in font sizes."""

_LEADING = 1.15
"""Likewise where letters reach below the line, or have accents."""

_LETTER_WIDTH = 0.75
"""Of a usual bold letter with its spacing, in font sizes."""

_FONT_SIZE = 100.0
"""In the picture's units."""

_NO_LETTER = "\U0010fffd"
"""A character that no font has."""


@dataclass(frozen=True)
class _Font:
    family: str
    files: tuple[str, ...] = ()


def from_text(text: str, font: str = "", cells: int = 0) -> SourcePicture:
    """The picture of a text, for a puzzle of so many cells, or of as many as it needs.

    `font` is a file or a family's name; else it is ours. Raises InputError if the text is too long.
    """
    text = xml_text(unicodedata.normalize("NFC", text))
    lines, chosen = lines_of(text, cells), _font_named(font)
    _check_letters(text, chosen)

    def painted(bounds: Bounds) -> Painting:
        origin, pixel, size = grid_for(bounds)
        image = rendered(_set(lines, chosen, canvas(origin, pixel, size)), chosen.files)
        return Painting(pixels_of(image), origin, pixel)

    reach, height = _FONT_SIZE * max(map(len, lines)), _TALLEST * _LEADING * _FONT_SIZE
    bounds = shown_bounds(painted, (-reach, -height, reach, height * len(lines)))
    figure = whole_figure(painted(bounds)) if bounds else None
    if figure is None:
        raise _refused("no-picture", "The text shows nothing", "Type a name or a short message.")
    return SourcePicture(FlatReading(figure, ["#000000"]), title=" ".join(text.split()))


def cells_for(text: str) -> int:
    """The number of cells that the text needs."""
    return _CELLS_PER_LETTER * max(_FEWEST_LETTERS, _count_letters(text))


def _count_letters(text: str) -> int:
    return len("".join(unicodedata.normalize("NFC", text).split()))


def lines_of(text: str, cells: int = 0) -> list[str]:
    """The lines as typed, or else broken between words so that the letters are largest."""
    typed = [" ".join(line.split()) for line in text.splitlines() if line.strip()]
    if not typed:
        raise _refused("no-picture", "The text is empty", "Type a name or a short message.")
    most = min(max(1, cells // _CELLS_PER_LETTER), _MOST_LETTERS) if cells else _MOST_LETTERS
    count = _count_letters(text)
    if count <= most:
        lines = typed if len(typed) > 1 else _broken(typed[0].split())
        if len(lines) <= MOST_LINES and max(map(len, lines)) <= _LONGEST_LINE:
            return lines
    what = f"The text is too long to be read in the puzzle: it has {count} letters"
    fits = f"Up to {most} fit, on {MOST_LINES} lines of at most {_LONGEST_LINE}."
    raise _refused("text-too-long", what, f"{fits} Shorten it, or divide a long word with a space.")


def _broken(words: Sequence[str]) -> list[str]:
    ways = [
        [" ".join(words[start:stop]) for start, stop in pairwise([0, *breaks, len(words)])]
        for count in range(MOST_LINES)
        for breaks in combinations(range(1, len(words)), count)
    ]
    return min(ways, key=_room_needed)


def _room_needed(lines: Sequence[str]) -> tuple[bool, float]:
    """Whether a line is too long; and the side of a square that holds them, in font sizes."""
    longest = max(map(len, lines))
    return longest > _LONGEST_LINE, max(longest * _LETTER_WIDTH, len(lines) * _LEADING)


def _set(lines: Sequence[str], font: _Font, root: Element) -> Element:
    is_capitals = all(line.isascii() and not set(line) & set("gjpqyQ,;") for line in lines)
    leading = _FONT_SIZE * (_CAPITALS_LEADING if is_capitals else _LEADING)
    style = {"font_family": quoted(font.family), "font_weight": "bold", "font_size": _FONT_SIZE}
    style |= {"letter_spacing": _SPACING * _FONT_SIZE, "text_anchor": "middle"}
    aspect = max(map(len, lines)) * _LETTER_WIDTH * _FONT_SIZE / (len(lines) * leading)
    stretch = min(max(1, aspect / _WIDEST_FRAME), _TALLEST)
    group = svg_element("g", root[0], transform=f"scale(1 {stretch})")
    for number, line in enumerate(lines):
        svg_element("text", group, y=number * leading, **style).text = line
    return root


def _font_named(name: str) -> _Font:
    if not name:
        return _Font(OUR_FAMILY)
    if Path(name).suffix.lower() in SUFFIXES:
        font = _Font(xml_text(family_in(Path(name))), (name,))
    else:
        font = _Font(name)
    if not font.family or not is_installed(font.family, font.files):
        what = f"The font {name} is not installed, or its file cannot be read"
        raise _refused("missing-font", what, "Give a TrueType or OpenType file, or its exact name.")
    return font


def _check_letters(text: str, font: _Font) -> None:
    def drawn(letter: str) -> bytes:
        root = canvas(-_FONT_SIZE * (1 + 1j), _FONT_SIZE / 16, (32, 32))
        return rendered(_set([letter], font, root), font.files).tobytes()

    unusual = [
        letter for letter in dict.fromkeys(text) if not letter.isascii() and not letter.isspace()
    ]
    if unusual and (lacking := [each for each in unusual if drawn(each) == drawn(_NO_LETTER)]):
        what = f"No font here has the letters {' '.join(lacking)}"
        raise _refused("missing-font", what, "Choose a font that has them.")


def _refused(kind: str, what: str, mend: str) -> InputError:
    return InputError(problem_at(kind, what, mend))
