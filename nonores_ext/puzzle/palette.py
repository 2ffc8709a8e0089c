"""The palette of a colour puzzle, from a drawing's fills."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from itertools import combinations, groupby

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.lab import as_pencil, chroma, from_hex
from ..geometry.regions import polygons_of
from ..geometry.shapes import hex_of
from .arrangement import Arrangement
from .frame import Frame
from .paint import PaintedPicture, covered_shares, partly_covered
from .paper import on_paper
from .puzzle import Fill, Puzzle

_NEAR = 18.0
"""In Lab. Nearer colours look like two tries at one pencil."""

_GREY = 8.0
"""In Lab, how far from neutral a colour may be and have no hue to speak of."""


@dataclass(frozen=True, eq=False)
class ColouredFaces:
    """`regions` has all that shows of each colour, even of one that fills no face and so is not in
    the puzzle's palette. `merged` says which colour each of the others was taken for."""

    puzzle: Puzzle
    partly: list[int]
    regions: dict[str, BaseGeometry]
    merged: dict[str, str]


def colour_faces(
    picture: PaintedPicture, arrangement: Arrangement, most: int, keys: Sequence[Set[str]] = ()
) -> ColouredFaces:
    """A face that is mostly painted takes the colour that covers most of it.

    `keys` are the palettes that clues were written for. Colours in one of them are not merged for
    being alike, since that would change a puzzle that may be in print.
    """
    shown = _shown_regions(picture, arrangement.frame)
    width = arrangement.pen.width
    shares = {
        colour: covered_shares(region, arrangement, width) for colour, region in shown.items()
    }
    fillers = {colour for colour, own in shares.items() if own.max() > 0.5}
    areas = {colour: region.area for colour, region in shown.items()}
    groups = _grouped(areas, fillers, most, keys)

    table = np.zeros((len(groups) + 1, len(arrangement.map.faces)))
    for row, members in enumerate(groups.values(), 1):
        table[row] = sum(shares[colour] for colour in members)
    table[0] = 1 - table.sum(axis=0)
    rows = np.where(table[0] < 0.5, 1 + table[1:].argmax(axis=0), 0).tolist() if groups else []
    used = sorted(set(rows) - {0})
    numbers = {row: number for number, row in enumerate([0, *used])}
    palette = tuple(list(groups)[row - 1] for row in used)
    fills = [Fill(numbers[row]) for row in rows] or [Fill()] * table.shape[1]
    return ColouredFaces(
        Puzzle(arrangement, fills, () if is_black_and_white(palette) else palette),
        partly_covered(table.max(axis=0), arrangement, width),
        {main: shapely.union_all([shown[c] for c in members]) for main, members in groups.items()},
        {colour: main for main, members in groups.items() for colour in members if colour != main},
    )


def with_used_colours(puzzle: Puzzle) -> Puzzle:
    """With the palette that reading its faces would give."""
    if not puzzle.palette:
        return puzzle
    used = darkest_first({puzzle.palette[colour - 1] for colour in puzzle.colours.values()})
    puzzle = puzzle.with_palette(used)
    return replace(puzzle, palette=()) if is_black_and_white(used) else puzzle


def darkest_first(colours: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(colours, key=lambda colour: (from_hex(colour)[0], colour)))


def is_black_and_white(palette: Sequence[str]) -> bool:
    return len(palette) < 2 and all(chroma(from_hex(colour)) < _GREY for colour in palette)


def _shown_regions(picture: PaintedPicture, frame: Frame) -> dict[str, BaseGeometry]:
    """What no other fill covers, by its colour on white paper."""
    left = picture.dark.intersection(frame.polygon)
    parts: dict[str, list[shapely.Polygon]] = defaultdict(list)
    runs = groupby(reversed(picture.fills), lambda fill: hex_of(on_paper(fill[0], (1, 1, 1))))
    for colour, run in runs:
        region = shapely.union_all([region for _, region in run])
        parts[colour] += polygons_of(left.intersection(region))
        left = shapely.MultiPolygon(polygons_of(left.difference(region)))
    regions = {colour: shapely.union_all(own) for colour, own in parts.items() if own}
    return {
        c: region for c, region in regions.items() if region.area > frame.same_point * frame.size
    }


def _grouped(
    areas: dict[str, float], fillers: set[str], most: int, keys: Sequence[Set[str]]
) -> dict[str, list[str]]:
    """The colours that each stands for, the darkest first. Of two that merge, the one that covers
    more stays. Colours that fill no face give way first, if there are too many."""
    groups = {colour: [colour] for colour in areas}
    labs = {colour: as_pencil(from_hex(colour)) for colour in areas}

    def weight(colour: str) -> tuple[bool, float]:
        return colour in fillers, sum(areas[each] for each in groups[colour])

    def distance(pair: tuple[str, str]) -> float:
        return float(np.linalg.norm(labs[pair[0]] - labs[pair[1]]))

    pairs = sorted(combinations(areas, 2), key=distance)
    near = [pair for pair in pairs if distance(pair) < _NEAR]
    near = [pair for pair in near if not any(key >= set(pair) for key in keys)]
    spare = [pair for pair in pairs if not fillers.issuperset(pair)]
    for candidates, enough in ((near, 1), (spare, most), (pairs, most)):
        for pair in candidates:
            if len(groups) > enough and all(colour in groups for colour in pair):
                lesser, main = sorted(pair, key=weight)
                groups[main] += groups.pop(lesser)
    return {colour: groups[colour] for colour in darkest_first(groups)}
