"""A puzzle as things to draw, fitted into a box. Lengths on paper are in millimetres."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from ...geometry.arrays import Beziers
from ...geometry.bezier import straight, trim
from ...geometry.polyline import as_lines, as_points, coordinates, simplified
from ...geometry.regions import polygons_of
from ...geometry.shapes import Pen
from ...puzzle.arrangement import Arrangement
from ...puzzle.puzzle import Puzzle
from ...svg.values import Box
from ..layout.clue_layout import Chip, Layout
from ..layout.labels import HEIGHT, letter_of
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
from .language import Language

_LINE = 0.0024
"""A curve's width, as a share of the printed frame's longer side."""

_THINNEST = 0.14
"""The least width of a curve, in millimetres, so that it shows in a small answer."""

_THICKEST = 0.42
"""The greatest width of a curve, in millimetres, so that a large puzzle is not heavy."""


_UNSEEN = 1e-4
"""How far a polyline may stray without showing at any printed size, as a share of the frame."""


_ROOM_FOR_A_LETTER = 0.3
"""The least distance from a letter's middle to the edge of its cell, in font sizes."""


@dataclass(frozen=True, eq=False)
class Drawn:
    """Paths of Béziers: stroked if there is a `width`, and else filled by the even-odd rule."""

    paths: list[Beziers]
    colour: str = BLACK
    width: float = 0.0


@dataclass(frozen=True)
class Text:
    """A line of text to draw.

    `at` is on the baseline; `align` is 0 if the text starts there, and 1 if it ends there.
    """

    words: str
    at: complex
    size: float
    align: float = 0.0
    colour: str = BLACK

    @classmethod
    def centred(cls, words: str, middle: complex, size: float, colour: str = BLACK) -> Text:
        return cls(words, complex(middle) + 0.5j * HEIGHT * size, size, 0.5, colour)


Item = Drawn | Text


@dataclass(frozen=True)
class Patch:
    """A connected part of the picture in one colour.

    `middle` is that of its largest cell, and lies `radius` from that cell's edge.
    """

    colour: int
    middle: complex
    radius: float


@dataclass(frozen=True, eq=False)
class Artwork:
    """All that is drawn of a puzzle, as Béziers: a small part of what it took to read it.

    `areas` has the outlines of each colour.
    """

    curves: list[Beziers]
    frame: Beziers
    areas: list[list[Beziers]]
    palette: tuple[str, ...]
    patches: list[Patch]

    @classmethod
    def of(cls, puzzle: Puzzle) -> Artwork:
        plane = puzzle.arrangement
        frame = outlines_of(plane.frame.polygon, plane)[0]
        areas = [outlines_of(region, plane) for region in puzzle.regions]
        patches = _patches(puzzle) if len(puzzle.palette) > 1 else []
        return cls(_curves(plane), frame, areas, puzzle.palette, patches)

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


def _patches(puzzle: Puzzle) -> list[Patch]:
    middles = puzzle.plane.middles
    spots = as_points(middles)
    radii = shapely.distance(spots, shapely.boundary(puzzle.plane.polygons))
    patches = []
    for colour, region in enumerate(puzzle.regions, 1):
        for part in polygons_of(region):
            if len(faces := np.flatnonzero(shapely.contains(part, spots))):
                largest = faces[radii[faces].argmax()]
                patches.append(Patch(colour, complex(middles[largest]), float(radii[largest])))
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

    def _placed_box(self, box: Box) -> Box:
        corner = self.at(complex(box.x, box.y))
        return Box(corner.real, corner.imag, box.width * self.scale, box.height * self.scale)

    def lines(self) -> list[Item]:
        width = self.pen.width
        return [
            Drawn(self.placed(self.artwork.curves), width=width),
            Drawn(self.placed([self.artwork.frame]), width=FRAME_WEIGHT * width),
        ]

    def picture(self) -> list[Item]:
        colours = self.artwork.palette or (SOLUTION_GREY,)
        return [
            Drawn(self.placed(outlines), colour)
            for outlines, colour in zip(self.artwork.areas, colours, strict=True)
        ]

    def letters(self, size: float) -> list[Item]:
        """The letter of each patch that has room, for those who cannot tell the colours apart."""
        palette = self.artwork.palette
        return [
            Text.centred(
                letter_of(p.colour), self.at(p.middle), size, ink_on(palette[p.colour - 1])
            )
            for p in self.artwork.patches
            if p.radius * self.scale >= _ROOM_FOR_A_LETTER * size
        ]

    def clues(self, layout: Layout) -> list[Item]:
        size = layout.font_size * self.scale
        leaders = self.placed(straight(line) for slot in layout.slots for line in slot.strokes)
        chips = [
            Chip(chip.word, chip.colour, self._placed_box(chip.box))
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
