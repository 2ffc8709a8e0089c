"""A puzzle as things to draw, fitted into a box. Lengths on paper are in millimetres."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ...geometry.arrays import Beziers
from ...geometry.bezier import straight, trim
from ...geometry.polyline import as_lines, coordinates, dot, simplified
from ...geometry.regions import polygons_of
from ...geometry.shapes import Pen
from ...puzzle.arrangement import Arrangement
from ...puzzle.puzzle import Pencil, Puzzle
from ...svg.values import Box
from ..layout.clue_layout import Chip, Layout
from ..layout.labels import HEIGHT
from ..layout.looks import (
    AID_INK,
    BLACK,
    FRAME_WEIGHT,
    GREY,
    SOLUTION_GREY,
    chip_outlines,
    ink_on,
    leader_pen,
)
from .faces import Typeface
from .language import Language

_LINE = 0.0024
"""A curve's width, as a share of the printed frame's longer side."""

_THINNEST = 0.14
"""The least width of a curve, in millimetres, so that it shows in a small answer."""

_THICKEST = 0.42
"""The greatest width of a curve, in millimetres, so that a large puzzle is not heavy."""


_UNSEEN = 1e-4
"""How far a polyline may stray without showing at any printed size, as a share of the frame."""


_NEAR_THE_MIDDLE = 0.004
"""How far a colour's letter may be from the middle of its patch, as a share of the frame."""

_BEGUN = 0.58
"""The share of the filled cells that a half-solved puzzle shows."""

_SOLVING_WAY = 1 + 0.55j
"""The direction in which those cells follow each other: to the right, and down."""


@dataclass(frozen=True, eq=False)
class Drawn:
    """Paths of Béziers: stroked if there is a `width`, and else filled by the even-odd rule."""

    paths: list[Beziers]
    colour: str = BLACK
    width: float = 0.0


@dataclass(frozen=True)
class Text:
    """A line of text to draw.

    `at` is on the baseline; `align` is 0 if the text starts there, and 1 if it ends there. With no
    `face`, it is in the usual one. If it `runs_down`, it is turned by a quarter, as on a spine.
    """

    words: str
    at: complex
    size: float
    align: float = 0.0
    colour: str = BLACK
    face: Typeface | None = None
    runs_down: bool = False

    @classmethod
    def centred(cls, words: str, middle: complex, size: float, colour: str = BLACK) -> Text:
        return cls(words, complex(middle) + 0.5j * HEIGHT * size, size, 0.5, colour)


Item = Drawn | Text


def moved(item: Item, by: complex) -> Item:
    if isinstance(item, Drawn):
        return replace(item, paths=[path + by for path in item.paths])
    return replace(item, at=item.at + by)


@dataclass(frozen=True)
class Patch:
    """A connected part of the picture in one colour.

    `middle` and `radius` are those of the largest circle in it.
    """

    colour: int
    middle: complex
    radius: float


@dataclass(frozen=True, eq=False)
class Artwork:
    """All that is drawn of a puzzle, as Béziers: a small part of what it took to read it.

    `areas` has the outlines of each colour. `begun` has those of the puzzle half solved, if it
    is to be shown off.
    """

    curves: list[Beziers]
    frame: Beziers
    areas: list[list[Beziers]]
    palette: tuple[str, ...]
    patches: list[Patch]
    begun: list[list[Beziers]]
    key: tuple[Pencil, ...]

    @classmethod
    def of(cls, puzzle: Puzzle, is_shown_off: bool = False) -> Artwork:
        plane = puzzle.arrangement
        frame = outlines_of(plane.frame.polygon, plane)[0]
        areas = [outlines_of(region, plane) for region in puzzle.regions]
        patches = _patches(puzzle) if len(puzzle.palette) > 1 else []
        begun = _begun(puzzle) if is_shown_off else []
        return cls(_curves(plane), frame, areas, puzzle.palette, patches, begun, puzzle.key)

    def turned(self, quarters: int) -> Artwork:
        """The blank, turned clockwise about the origin. It has no picture."""
        turn = 1j**quarters
        curves = [turn * pieces for pieces in self.curves]
        return replace(self, curves=curves, frame=turn * self.frame, areas=[], patches=[], begun=[])

    @property
    def box(self) -> Box:
        return Box.round(self.frame)


def outlines_of(region: shapely.Geometry, plane: Arrangement) -> list[Beziers]:
    """Closed paths that give the region by the even-odd rule."""
    rings = shapely.get_rings(np.array(polygons_of(shapely.make_valid(region)), object))
    return [straight(coordinates(ring)) for ring in simplified(rings, _UNSEEN * plane.frame.size)]


def _curves(plane: Arrangement) -> list[Beziers]:
    """The puzzle's lines as they were read, cut off at the frame."""
    frame, lines = plane.frame, plane.linework.lines
    within = frame.polygon.buffer(frame.same_point, join_style="mitre")
    shapely.prepare(within)
    is_inside = shapely.covers(within, as_lines([line.points for line in lines]))
    curves = []
    for line, inside in zip(lines, is_inside, strict=True):
        curves += [line.pieces] if inside else trim(line.pieces, within, True, frame.flattening)
    return curves


def _begun(puzzle: Puzzle) -> list[list[Beziers]]:
    plane, filled = puzzle.arrangement, np.array(puzzle.filled, int)
    order = np.argsort(dot(plane.middles[filled], _SOLVING_WAY), kind="stable")
    done = filled[order[: math.ceil(_BEGUN * len(filled))]].tolist()
    return [
        outlines_of(plane.region_of([face for face in done if puzzle.colours[face] == own]), plane)
        for own in range(1, len(puzzle.regions) + 1)
    ]


def _patches(puzzle: Puzzle) -> list[Patch]:
    patches, tolerance = [], _NEAR_THE_MIDDLE * puzzle.frame.size
    for colour, region in enumerate(puzzle.regions, 1):
        parts = simplified(np.array(polygons_of(region), object), tolerance)
        radii = coordinates(shapely.maximum_inscribed_circle(parts, tolerance)).reshape(-1, 2)
        patches += [Patch(colour, middle, abs(edge - middle)) for middle, edge in radii.tolist()]
    return patches


@dataclass(frozen=True, eq=False)
class PlacedArtwork:
    """Artwork in its place on paper: a point z is drawn at z x `scale` + `shift`."""

    artwork: Artwork
    scale: float
    shift: complex

    @classmethod
    def fitted(cls, artwork: Artwork, shown: Box, box: Box) -> PlacedArtwork:
        """The figure in which the part of the puzzle that is `shown` fills the box."""
        scale = min(box.width / shown.width, box.height / shown.height)
        return cls(artwork, scale, box.centre - scale * shown.centre)

    @property
    def pen(self) -> Pen:
        box = self.artwork.box
        width = _LINE * self.scale * max(box.width, box.height)
        return Pen(width=min(_THICKEST, max(_THINNEST, width)))

    def at(self, point: complex) -> complex:
        return complex(point * self.scale + self.shift)

    def placed(self, paths: Iterable[Beziers]) -> list[Beziers]:
        return [path * self.scale + self.shift for path in paths]

    def placed_box(self, box: Box) -> Box:
        corner = self.at(complex(box.x, box.y))
        return Box(corner.real, corner.imag, box.width * self.scale, box.height * self.scale)

    def lines(self) -> list[Item]:
        width = self.pen.width
        return [
            Drawn(self.placed(self.artwork.curves), width=width),
            Drawn(self.placed([self.artwork.frame]), width=FRAME_WEIGHT * width),
        ]

    def picture(self) -> list[Item]:
        return self._filled(self.artwork.areas)

    def begun(self) -> list[Item]:
        return self._filled(self.artwork.begun)

    def _filled(self, areas: list[list[Beziers]]) -> list[Item]:
        colours = self.artwork.palette or (SOLUTION_GREY,)
        return [
            Drawn(self.placed(outlines), colour)
            for outlines, colour in zip(areas, colours, strict=True)
        ]

    def letters(self, size: float, room: float) -> list[Item]:
        """The letters of the patches, for those who cannot tell the colours apart.

        A letter needs so many font sizes of `room` round its middle.
        """
        key = self.artwork.key
        return [
            Text.centred(
                key[p.colour - 1].letter, self.at(p.middle), size, ink_on(key[p.colour - 1].colour)
            )
            for p in self.artwork.patches
            if p.radius * self.scale >= room * size
        ]

    def clues(self, layout: Layout) -> list[Item]:
        size = layout.font_size * self.scale
        leaders = self.placed(straight(line) for slot in layout.slots for line in slot.strokes)
        chips = [
            Chip(chip.word, chip.colour, self.placed_box(chip.box))
            for label in layout.labels
            for chip in layout.chips(label)
        ]
        plain = [
            Text.centred(word, self.at(centre), size)
            for label in layout.labels
            if not label.has_chips
            for word, centre in zip(label.words, label.centres, strict=True)
        ]
        return [
            Drawn(leaders, GREY, leader_pen(self.pen, size).width),
            *drawn_chips(chips, self.artwork.palette, size),
            *plain,
            *self._aids(layout),
        ]

    def _aids(self, layout: Layout) -> list[Item]:
        lines = [aids.ring.outline for aids in layout.aids]
        lines += [straight(aids.far_leader) for aids in layout.aids]
        lines += [straight(listed.line) for listed in layout.listed]
        beads = [outline for aids in layout.aids for outline in aids.beads.outlines]
        arrows = [straight(arrow) for listed in layout.listed for arrow in listed.arrows]
        drawn = [
            Drawn(
                self.placed(lines), GREY, leader_pen(self.pen, layout.font_size * self.scale).width
            ),
            Drawn(self.placed(beads)),
            Drawn(self.placed(arrows), AID_INK),
        ]
        size = layout.aid_size * self.scale
        signs = (Text.centred(sign, self.at(at), size, AID_INK) for sign, at in layout.signs)
        return [*(each for each in drawn if each.paths), *signs]

    def side_signs(self, layout: Layout, language: Language) -> list[Item]:
        """The letters for left and right that tie listed clues to their sides."""
        return [
            Text.centred(language.say(f"side_{side}"), self.at(at), layout.aid_size * self.scale)
            for listed in layout.listed
            for side, at in listed.sides
        ]


def drawn_chips(chips: Sequence[Chip], palette: Sequence[str], size: float) -> list[Item]:
    items: list[Item] = []
    for colour in sorted({chip.colour for chip in chips}):
        own, fill = [chip for chip in chips if chip.colour == colour], palette[colour - 1]
        items.append(Drawn(chip_outlines([chip.box for chip in own]), fill))
        ink = ink_on(fill)
        items += [Text.centred(chip.word, chip.box.centre, size, ink) for chip in own]
    return items
