"""The designer's box of pencils, and which of them a picture's colours are drawn with."""

from __future__ import annotations

import re
import string
from collections.abc import Iterable, Sequence

import numpy as np

from ...geometry.lab import NEUTRAL, as_pencil, chroma, distance, from_hex, is_white
from ...geometry.shapes import channels, lightness_of
from ...puzzle.paper import DARK
from ...puzzle.puzzle import Pencil
from ...reporting.problems import InputError, problem_at

_FURTHER = 25.0  # Lab distance: a free pencil may be so much less like a colour than a taken one
_COLOUR_LINE = re.compile(r"(\d{1,3})\s+(\d{1,3})\s+(\d{1,3})(?:\s+(.*))?", re.ASCII)
_HEADINGS = ("#", "Name:", "Columns:")
_NO_NAMES = ("", "untitled")  # GIMP writes the second for a colour that has no name


PencilBox = tuple[Pencil, ...]

TWELVE: PencilBox = (
    Pencil("#1d1d1b", "black", "K"),
    Pencil("#8f9194", "grey", "A"),
    Pencil("#7b4a26", "brown", "N"),
    Pencil("#d9251d", "red", "R"),
    Pencil("#f28a1e", "orange", "O"),
    Pencil("#fbd928", "yellow", "Y"),
    Pencil("#8cc63f", "light green", "L"),
    Pencil("#1f7a3d", "green", "G"),
    Pencil("#6ec1ea", "light blue", "S"),
    Pencil("#1f4ea3", "blue", "B"),
    Pencil("#7a3b97", "purple", "V"),
    Pencil("#f29ab9", "pink", "P"),
)


def parse_gimp_palette(data: bytes, file_name: str) -> PencilBox:
    """The pencils of a .gpl file, less white and repeats. Raises InputError with the line."""
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    lines = [line.strip() for line in re.split(r"\r\n?|\n", text.rstrip())]
    if lines[0] != "GIMP Palette":
        raise _broken(file_name, 1, 'a GIMP palette begins with the words "GIMP Palette"')
    names: dict[str, str] = {}
    for number, line in enumerate(lines[1:], 2):
        if line and not line.startswith(_HEADINGS):
            colour, name = _colour_in(line, file_name, number)
            if not is_white(from_hex(colour)):
                names.setdefault(colour, name)
    if not names:
        raise _broken(file_name, len(lines), "it ends with no colour that shows on white paper")
    return tuple(map(Pencil, names, names.values(), _letters(names.values())))


def _colour_in(line: str, file_name: str, number: int) -> tuple[str, str]:
    match = _COLOUR_LINE.fullmatch(line)
    if not match or max(map(int, match.groups()[:3])) > 255:
        raise _broken(file_name, number, "a colour is three numbers from 0 to 255, and its name")
    name = " ".join((match[4] or "").split())
    colour = "#" + bytes(map(int, match.groups()[:3])).hex()
    return colour, "" if name.lower() in _NO_NAMES else name


def _broken(file_name: str, line: int, why: str) -> InputError:
    what = f"The palette {file_name} cannot be used, at line {line}: {why}"
    return InputError(problem_at("bad-palette", what, "Correct it in a text editor, or in GIMP."))


def _letters(names: Iterable[str]) -> list[str]:
    """For each name its first free letter, or else any; two letters once the alphabet is used."""
    alphabet = string.ascii_uppercase
    spare = [*alphabet, *(one + other for one in alphabet for other in alphabet.lower())]
    taken: dict[str, None] = {}
    for name in names:
        own = (letter for letter in name.upper() if letter in alphabet)
        choices = (*own, *spare, str(len(taken)))
        taken[next(letter for letter in choices if letter not in taken)] = None
    return list(taken)


def can_be_ground(colour: str) -> bool:
    """Whether it is dark enough. A light fill all round a puzzle is read as its paper."""
    return lightness_of(channels(colour)) < DARK


def has_tint(box: PencilBox) -> bool:
    """Whether the box has a pencil for the ground, and another for the figure."""
    return len(box) > 1 and any(can_be_ground(pencil.colour) for pencil in box)


def pencils_for(colours: Sequence[str], box: PencilBox, is_tinted: bool = False) -> list[Pencil]:
    """The pencil for each colour. Two share one only where no other is nearly as like.

    The last colour of a picture that `is_tinted` has one to itself, for which `has_tint` must hold.
    """
    if is_tinted:
        dark = tuple(pencil for pencil in box if can_be_ground(pencil.colour))
        bright = tuple(pencil for pencil in dark if chroma(from_hex(pencil.colour)) > NEUTRAL)
        (tint,) = pencils_for(colours[-1:], bright or dark)
        return [*pencils_for(colours[:-1], tuple(p for p in box if p != tint)), tint]
    pencils = np.array([as_pencil(from_hex(pencil.colour)) for pencil in box])
    distances = {colour: distance(as_pencil(from_hex(colour)), pencils) for colour in colours}
    chosen, surcharges = {}, np.zeros(len(box))
    for colour in sorted(colours, key=lambda colour: distances[colour].min()):
        chosen[colour] = int((distances[colour] + surcharges).argmin())
        surcharges[chosen[colour]] = _FURTHER
    return [box[chosen[colour]] for colour in colours]
