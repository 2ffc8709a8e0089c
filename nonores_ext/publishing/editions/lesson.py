"""The rules, shown on a very small puzzle. The book and the page's Help both have them.

Places and lengths are in the small puzzle's units, of which its frame is 100 wide.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import groupby

import numpy as np
import shapely

from nonores_core import make_clues

from ...geometry.bezier import elliptic, flatten, straight
from ...geometry.polyline import as_lines, as_points, at_distance, coordinates, simplified, unit
from ...geometry.shapes import Line, Shape
from ...puzzle.arrangement import Arrangement, arrange
from ...puzzle.frame import Frame
from ...puzzle.puzzle import Fill, Puzzle
from ...svg import path_data
from ...svg.values import Box
from ..layout.clue_layout import Layout
from ..layout.labels import Slot, letter_of
from ..layout.looks import BLACK, SOLUTION_GREY, WHITE, chip_outlines, ink_on
from ..layout.slots import place_slots
from .edition import Edition
from .figures import Artwork, Drawn, Item, PlacedArtwork, Text, outlines_of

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


_BOLD = 1.5
"""The line width of the curve that a rule speaks of."""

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
    scale = width / WIDTH
    plain = _Example((), scale)
    steps = [
        plain.blank("rule_curves"),
        plain.one_clue("rule_runs", _LEFT, ("2", "1")),
        plain.one_clue("rule_order", _RIGHT, ("1", "3")),
        plain.one_clue("rule_any_side", _ARCH, ("3", "1")),
    ]
    if "rule_colours" in rules:
        steps.append(_Example(_PALETTE, scale).one_clue("rule_colours", _ARCH, ("2a", "1b", "1b")))
    steps.append(plain.answer("rule_start"))
    return steps + [Step(rule) for rule in ("rule_left_out", "rule_twice") if rule in rules]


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
    frame, shape = Frame(_FRAME), Shape("<the lesson>", (), ())
    ring = elliptic(_RING_CENTRE, _RING_RADIUS * (1 + 1j), 0, 1, 2 * np.pi)
    ring[-1, -1] = ring[0, 0]
    paths = [*path_data.parse(_CURVES), ring]
    return arrange([Line(flatten(p, frame.flattening), p, shape) for p in paths], frame, 0.005)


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
        dots = Drawn(figure.placed(elliptic(at, _DOT * (1 + 1j), 0, 0, 2 * np.pi) for at in empty))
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
        return Drawn(self._figure.placed([straight(points)]), BLACK, _BOLD * self._figure.scale)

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
