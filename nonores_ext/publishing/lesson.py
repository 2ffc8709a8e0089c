"""The rules, shown on a very small puzzle. The book and the page's Help both have them."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import groupby

import numpy as np
import shapely

from nonores_core import make_clues

from ..geometry.bezier import elliptic, flatten, straight
from ..geometry.polyline import as_lines, as_points, at_distance, coordinates, simplified, unit
from ..geometry.shapes import Line, Shape
from ..puzzle.arrangement import Arrangement, arrange
from ..puzzle.frame import Frame
from ..puzzle.puzzle import Fill, Puzzle
from ..svg import path_data
from ..svg.values import Box
from .clue_layout import Layout
from .edition import Edition
from .figures import Artwork, Drawn, Figure, Item, Text, outlines_of
from .looks import BLACK, SOLUTION_GREY, WHITE, chip_outline, ink_on
from .placing.labels import Label, Slot, letter_of
from .placing.slots import place_slots

SHOWN = Box(-27, -15, 154, 118)
"""The part of the small puzzle's plane that holds it with all its clues."""

FONT = 7.5
"""The size of every number, in that plane."""

_FRAME = shapely.box(0, 0, 100, 70)
_CURVES = """
    M0,20 C30,24 70,16 100,20    M100,52 C70,56 30,48 0,52    M92,70 C92,26 8,26 8,70
    M26,0 C22,25 30,45 26,70     M50,0 C54,25 46,45 50,70     M75,0 C79,25 71,45 75,70
"""
"""Each begins at the end that has its clues."""

_RING_CENTRE, _RING_RADIUS = 51 + 20j, 11

_LEFT, _RIGHT, _ARCH, _MIDDLE = 20j, 100 + 52j, 92 + 70j, 50 + 0j
"""The beginnings of the curves that the rules speak of."""

_PICTURE = {
    1: (12 + 35j, 3 + 58j, 38 + 62j, 62 + 62j, 82 + 63j),
    2: (33 + 30j, 88 + 35j, 47 + 15j, 56 + 15j),
}
"""By colour, a point in each filled face."""

_PALETTE = ("#d1322b", "#2260c4")
_ALONG = "#dedede"
"""For the empty cells along a clue: dark enough for any printer."""

_BOLD, _BOXED = 1.5, 0.5
"""Widths of lines, in the small puzzle's plane, as are the following."""

_ARROW_AT, _ARROW_LENGTH, _ARROW_WIDTH = 11, 7, 6
_ROUND_THE_CLUE, _DOT, _UNSEEN = 1.0, 1.2, 0.02


@dataclass(frozen=True)
class Step:
    """`rule` is its key in a language file. A mere note has nothing to draw."""

    rule: str
    items: list[Item]


def lesson(rules: Collection[str], width: float) -> list[Step]:
    """Of the rules that not every puzzle needs, only these are told. Each figure lies in a box
    of this width, with its top left corner at 0."""
    box = Box(0, 0, width, width * SHOWN.height / SHOWN.width)
    plain, coloured = _Example((), box), _Example(_PALETTE, box)
    steps = [
        Step("rule_curves", plain.blank()),
        Step("rule_runs", plain.one_clue(_LEFT, ("2", "1"))),
        Step("rule_order", plain.one_clue(_RIGHT, ("1", "3"))),
        Step("rule_any_side", plain.one_clue(_ARCH, ("3", "1"))),
    ]
    if "rule_colours" in rules:
        steps.append(Step("rule_colours", coloured.one_clue(_ARCH, ("2a", "1b", "1b"))))
    steps.append(Step("rule_start", plain.answer()))
    return steps + [Step(rule, []) for rule in ("rule_left_out", "rule_twice") if rule in rules]


def small_puzzle(palette: tuple[str, ...] = ()) -> Puzzle:
    plane = _small_plane()
    fills, faces = [Fill()] * len(plane.map.faces), shapely.STRtree(plane.polygons)
    for colour, points in _PICTURE.items():
        for face in faces.query(as_points(points), "within")[1].tolist():
            fills[face] = Fill(colour if palette else 1)
    return Puzzle(plane, fills, palette)


@cache
def _small_plane() -> Arrangement:
    frame, shape = Frame(_FRAME), Shape("<the lesson>", (), ())
    ring = elliptic(_RING_CENTRE, _RING_RADIUS * (1 + 1j), 0, 1, 2 * np.pi)
    ring[-1, -1] = ring[0, 0]
    paths = [*path_data.parse(_CURVES), ring]
    return arrange([Line(flatten(p, frame.flattening), p, shape) for p in paths], frame, 0.005)


class _Example:
    def __init__(self, palette: tuple[str, ...], box: Box) -> None:
        self._puzzle = small_puzzle(palette)
        self._plane = self._puzzle.arrangement
        self._figure = Figure.fitted(Artwork.of(self._puzzle), SHOWN, box)

    @cached_property
    def _layout(self) -> Layout:
        edition = Edition(self._puzzle, make_clues(self._puzzle.map, self._puzzle.colours))
        beginnings = np.array([pieces[0, 0] for pieces in path_data.parse(_CURVES)])
        ends = abs(edition.border.ends[..., None] - beginnings).min(axis=2).argmin(axis=1)
        slots, _ = place_slots(edition.border, edition.pairs, FONT, ends)
        return Layout(FONT, slots, coordinates(_FRAME))

    def blank(self) -> list[Item]:
        figure = self._figure
        return [*figure.lines(), self._bold(self._slot_at(_MIDDLE)), *figure.clues(self._layout)]

    def answer(self) -> list[Item]:
        figure, empty = self._figure, np.delete(self._plane.middles, self._puzzle.filled)
        dots = [elliptic(middle, _DOT * (1 + 1j), 0, 0, 2 * np.pi) for middle in empty]
        return [
            *figure.picture(),
            Drawn(figure.placed(dots)),
            *figure.lines(),
            *figure.clues(self._layout),
        ]

    def one_clue(self, end: complex, words: tuple[str, ...]) -> list[Item]:
        """Only its cells are shown, with each run counted."""
        slot = self._slot_at(end)
        label = next(label for label in slot.labels if label.words == words)
        faces = label.clue.faces if slot.starts_here else label.clue.faces[::-1]
        return [
            *self._cells(faces),
            *self._figure.lines(),
            self._bold(slot),
            self._arrow(slot),
            *self._figure.clues(replace(self._layout, slots=(slot,))),
            self._box_round(label),
            *self._counts(faces),
        ]

    def _slot_at(self, end: complex) -> Slot:
        return min(self._layout.slots, key=lambda slot: abs(slot.leader[0] - end))

    def _cells(self, faces: tuple[int, ...]) -> Iterator[Drawn]:
        colours = (_ALONG, *(self._puzzle.palette or [SOLUTION_GREY]))
        for face in faces:
            outlines = self._figure.placed(outlines_of(self._plane.polygon(face), self._plane))
            yield Drawn(outlines, colours[self._puzzle.fills[face].colour])

    def _counts(self, faces: tuple[int, ...]) -> Iterator[Text]:
        """In colour, the letters instead."""
        figure, palette = self._figure, self._puzzle.palette
        for colour, run in groupby(faces, lambda face: self._puzzle.fills[face].colour):
            if not colour:
                continue
            ink = ink_on(palette[colour - 1]) if palette else WHITE
            for count, face in enumerate(run, 1):
                sign = letter_of(colour) if palette else str(count)
                middle = figure.at(self._plane.middles[face])
                yield Text.centred(sign, middle, FONT * figure.scale, ink)

    def _bold(self, slot: Slot) -> Drawn:
        line = as_lines([self._plane.curve_points(slot.curve)])
        points = coordinates(simplified(line, _UNSEEN))
        return Drawn(self._figure.placed([straight(points)]), BLACK, _BOLD * self._figure.scale)

    def _arrow(self, slot: Slot) -> Drawn:
        """On the curve, pointing away from the end that has the clues."""
        points = self._plane.curve_points(slot.curve)
        if abs(points[-1] - slot.leader[0]) < abs(points[0] - slot.leader[0]):
            points = points[::-1]
        base, tip = at_distance(points, np.array([_ARROW_AT - _ARROW_LENGTH, _ARROW_AT]))
        aside = 0.5j * _ARROW_WIDTH * unit(tip - base)
        return Drawn(self._figure.placed([straight([tip, base + aside, base - aside, tip])]))

    def _box_round(self, label: Label) -> Drawn:
        box = self._layout.box_of(label).grown(_ROUND_THE_CLUE)
        outline = chip_outline(box, FONT / 3)
        return Drawn(self._figure.placed([outline]), BLACK, _BOXED * self._figure.scale)
