"""The rules, shown on a very small puzzle. The book and the page's Help both have them.

Places and lengths are in the small puzzle's units, of which its frame is 100 wide.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import groupby

import numpy as np
import shapely

from nonores_core import make_clues

from ...geometry.bezier import straight
from ...geometry.polyline import as_lines, as_points, at_distance, coordinates, simplified, unit
from ...puzzle.arrangement import Arrangement
from ...puzzle.puzzle import Fill, Puzzle
from ...svg import path_data
from ...svg.values import Box
from ..layout.aids import circle
from ..layout.clue_layout import Layout
from ..layout.labels import Slot, letter_of
from ..layout.looks import BLACK, SOLUTION_GREY, WHITE, chip_outlines, ink_on
from ..layout.slots import place_slots
from .edition import Edition
from .figures import Artwork, Drawn, Item, PlacedArtwork, Text, outlines_of
from .strips import BOLD, Marks, Strip, small_plane

_LEFT_EDGE = -25
"""Where a figure begins, so that it holds the clues on the left."""

WIDTH = 150
"""The width of a figure, which holds the small puzzle with all its clues."""


FONT = 7.5
"""The font size of every number."""


_FRAME = shapely.box(0, 0, 100, 70)
_CURVES = """
    M0,20 C30,24 70,16 100,20    M100,52 C70,56 30,48 0,52    M92,70 C92,26 8,26 8,70
    M26,70 C30,45 22,25 26,0     M50,70 C46,45 54,25 50,0     M72,70 C70,45 79,25 75,0
"""
"""The open curves as SVG path data. Each begins at the end that has its clues."""


_RING_CENTRE = 51 + 20j
"""The centre of the one closed curve, which has no clues."""

_RING_RADIUS = 11
"""The radius of that curve."""


_LEFT = 20j
"""The beginning of the curve that shows what runs are."""

_RIGHT = 100 + 52j
"""The beginning of the curve that shows the order of runs."""

_ARCH = 92 + 70j
"""The beginning of the curve that shows a clue below the frame, and one in colour."""

_MIDDLE = 50 + 70j
"""The beginning of the curve that is bold in the blank puzzle."""


_PICTURE = {
    1: (12 + 35j, 3 + 58j, 38 + 62j, 62 + 62j, 82 + 63j),
    2: (33 + 30j, 88 + 35j, 47 + 15j, 56 + 15j),
}
"""A point in each filled face, by colour."""


_PALETTE = ("#d1322b", "#2260c4")
"""The red and the blue of the figure on colours."""

_ALONG = "#dedede"
"""The colour of the empty cells along a clue: dark enough for any printer."""


_TEN_CELLS = (11.0, 13.0, 10.5, 12.0, 13.5, 11.0, 12.5, 10.5, 13.0, 11.0)
"""The widths of the cells in a strip. They differ, as in a puzzle."""

_SEVEN = Strip(_TEN_CELLS, above=11.5, below=4.5, filled=tuple(range(7)))
"""The strip that shows the overlap."""

_ANY_AND_TWO = Strip(_TEN_CELLS, above=11.5, below=4.5, filled=(1, 2, 3, 4, 7, 8), hidden=(0,))
"""The strip that shows a hidden length."""

_WITH_AIDS = Strip((8, 9, 7, 8, 11, 8, 7, 9, 8, 13, 9), 13, 9, filled=(1, 2, 3), has_aids=True)
"""The strip that shows the aids. Its fifth and tenth cells are wide enough for their numbers."""

_BETWEEN_STRIPS = 3.5
"""The room between two strips of one figure."""


_BOXED = 0.5
"""The line width of the box round the clue that a rule speaks of."""


_ARROW_AT = 11
"""How far along its curve an arrowhead's tip lies."""

_ARROW_LENGTH = 7
"""The length of an arrowhead."""

_ARROW_WIDTH = 6
"""The width of an arrowhead, which must stand out from a bold curve."""

_ROUND_THE_CLUE = 1.6
"""The room between a clue and its box."""

_MARGIN = 2.5
"""The room above and below a figure, which holds that box."""

_DOT = 1.2
"""The radius of the dot that marks an empty cell."""

_UNSEEN = 0.02
"""How far the simplified bold curve may stray without showing."""


@dataclass(frozen=True)
class Step:
    """One rule with its figure.

    `rule` is its key in a language file. A mere note has nothing to draw.
    """

    rule: str
    items: tuple[Item, ...] = ()
    height: float = 0.0


def lesson(rules: Collection[str], width: float) -> list[Step]:
    """The steps that teach the common rules, and those of the others that are in `rules`.

    Each figure lies in a box of this width, with its top left corner at 0.
    """
    return list(_steps(frozenset(rules), width / WIDTH))


@lru_cache(maxsize=4)
def _steps(rules: frozenset[str], scale: float) -> list[Step]:
    plain = _Example((), scale)
    steps = [
        plain.blank("rule_curves"),
        plain.one_clue("rule_runs", _LEFT, ("2", "1")),
        plain.one_clue("rule_order", _RIGHT, ("1", "3")),
        plain.one_clue("rule_any_side", _ARCH, ("3", "1")),
    ]
    if "rule_colours" in rules:
        steps.append(_Example(_PALETTE, scale).one_clue("rule_colours", _ARCH, ("2a", "1b", "1b")))
    if "rule_aids" in rules:
        fifths = Marks(_WITH_AIDS.filled, {4: 5, 9: 10})
        steps.append(_in_strips("rule_aids", _WITH_AIDS, [fifths], scale))
    steps += [Step(rule) for rule in ("rule_listed", "rule_left_out") if rule in rules]
    if "rule_hidden" in rules:
        ways = [_counted(range(1, 5), range(7, 9)), _counted(range(2, 3), range(4, 6))]
        steps.append(_in_strips("rule_hidden", _ANY_AND_TWO, ways, scale))
    pushed = [_counted(range(start, start + 7), shade=_ALONG) for start in (0, 3)]
    steps.append(_in_strips("rule_overlap", _SEVEN, [*pushed, Marks(range(3, 7), {})], scale))
    steps.append(plain.answer("rule_start"))
    return [*steps, Step("rule_twice")] if "rule_twice" in rules else steps


def _counted(*runs: range, shade: str = SOLUTION_GREY) -> Marks:
    numbers = {cell: number for run in runs for number, cell in enumerate(run, 1)}
    return Marks(list(numbers), numbers, shade)


def _in_strips(rule: str, strip: Strip, rows: Sequence[Marks], scale: float) -> Step:
    """A step whose figure has the strip once for each way of marking it, one below the other."""
    step, items = strip.height + _BETWEEN_STRIPS, []
    for row, marks in enumerate(rows):
        items += strip.drawn(marks, Box(0, _MARGIN + row * step, WIDTH, strip.height), scale, FONT)
    return Step(rule, tuple(items), (len(rows) * step - _BETWEEN_STRIPS + 2 * _MARGIN) * scale)


def small_puzzle(palette: tuple[str, ...] = ()) -> Puzzle:
    plane = _small_plane()
    fills, faces = [Fill()] * len(plane.map.faces), shapely.STRtree(plane.polygons)
    for colour, points in _PICTURE.items():
        for face in faces.query(as_points(points), "within")[1].tolist():
            fills[face] = Fill(colour if palette else 1)
    return Puzzle(plane, fills, palette)


def _beginnings() -> list[complex]:
    return [complex(pieces[0, 0]) for pieces in path_data.parse(_CURVES)]


@cache
def _small_plane() -> Arrangement:
    return small_plane([*path_data.parse(_CURVES), circle(_RING_CENTRE, _RING_RADIUS)], _FRAME)


class _Example:
    def __init__(self, palette: tuple[str, ...], scale: float) -> None:
        self._puzzle = puzzle = small_puzzle(palette)
        self._plane = puzzle.arrangement
        self._edition = Edition(puzzle, make_clues(puzzle.map, puzzle.colours))
        self._figure = PlacedArtwork(
            Artwork.of(puzzle), scale, scale * complex(-_LEFT_EDGE, _MARGIN)
        )

    def blank(self, rule: str) -> Step:
        figure, layout = self._figure, self._layout(_beginnings())
        bold = self._bold(self._layout([_MIDDLE]).slots[0])
        return self._step(rule, layout, [*figure.lines(), bold, *figure.clues(layout)])

    def answer(self, rule: str) -> Step:
        figure, layout = self._figure, self._layout(_beginnings())
        empty = np.delete(self._plane.middles, self._puzzle.filled)
        dots = Drawn(figure.placed(circle(at, _DOT) for at in empty))
        items = [*figure.picture(), dots, *figure.lines(), *figure.clues(layout)]
        return self._step(rule, layout, items)

    def one_clue(self, rule: str, end: complex, words: tuple[str, ...]) -> Step:
        """A step that shows only the cells along one clue, with each run counted."""
        layout = self._layout([end])
        (slot,) = layout.slots
        label = next(label for label in slot.labels if label.words == words)
        faces = label.clue.faces if slot.starts_here else label.clue.faces[::-1]
        items = [
            *self._cells(faces),
            *self._figure.lines(),
            self._bold(slot),
            self._arrow(slot),
            *self._figure.clues(layout),
            self._boxed(layout.box_of(label)),
            *self._counts(faces),
        ]
        return self._step(rule, layout, items)

    def _step(self, rule: str, layout: Layout, items: Iterable[Item]) -> Step:
        return Step(rule, tuple(items), (layout.ink.height + 2 * _MARGIN) * self._figure.scale)

    def _layout(self, ends: Sequence[complex]) -> Layout:
        """A layout with clues at these ends of curves, and no others."""
        border, pairs = self._edition.border, self._edition.pairs
        nearest = abs(border.ends.ravel() - np.array(ends)[:, None]).argmin(axis=1)
        curves, chosen = np.divmod(nearest, 2)
        some = border.only(curves.tolist())
        slots, _ = place_slots(some, [pairs[curve] for curve in curves], FONT, chosen)
        return Layout(FONT, slots, coordinates(_FRAME))

    def _cells(self, faces: tuple[int, ...]) -> Iterator[Drawn]:
        colours = (_ALONG, *(self._puzzle.palette or [SOLUTION_GREY]))
        for face in faces:
            outlines = self._figure.placed(outlines_of(self._plane.polygon(face), self._plane))
            yield Drawn(outlines, colours[self._puzzle.fills[face].colour])

    def _counts(self, faces: tuple[int, ...]) -> Iterator[Text]:
        """The number of each filled face within its run, or in a colour puzzle its letter."""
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
        return Drawn(self._figure.placed([straight(points)]), BLACK, BOLD * self._figure.scale)

    def _arrow(self, slot: Slot) -> Drawn:
        """An arrowhead on the slot's curve, pointing away from the end that has the clues."""
        points = self._plane.curve_points(slot.curve)
        if abs(points[-1] - slot.leader[0]) < abs(points[0] - slot.leader[0]):
            points = points[::-1]
        base, tip = at_distance(points, np.array([_ARROW_AT - _ARROW_LENGTH, _ARROW_AT]))
        aside = 0.5j * _ARROW_WIDTH * unit(tip - base)
        return Drawn(self._figure.placed([straight([tip, base + aside, base - aside, tip])]))

    def _boxed(self, box: Box) -> Drawn:
        outlines = chip_outlines([box.grown(_ROUND_THE_CLUE)], FONT / 3)
        return Drawn(self._figure.placed(outlines), BLACK, _BOXED * self._figure.scale)
