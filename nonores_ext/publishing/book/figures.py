"""A puzzle, drawn into a box on a page."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from ...geometry.bezier import straight
from ...geometry.polyline import coordinates
from ...geometry.shapes import Array, Pen
from ...svg.values import Box
from ..edition import Edition
from ..looks import FRAME_WEIGHT, GREY, SOLUTION_GREY, leader_pen
from ..placing.labels import HEIGHT
from .pages import Drawn, Text

_LINE, _THINNEST, _THICKEST = 0.0024, 0.14, 0.42
"""A curve's width as a share of the printed frame, and its bounds in millimetres."""


@dataclass(frozen=True, eq=False)
class Figure:
    """A point z of the puzzle is printed at z x `scale` + `shift`."""

    edition: Edition
    scale: float
    shift: complex

    @classmethod
    def fitted(cls, edition: Edition, box: Box, with_clues: bool) -> Figure:
        shown = (
            edition.layout.box
            if with_clues
            else Box.round(coordinates(edition.arrangement.frame.polygon))
        )
        scale = min(box.width / shown.width, box.height / shown.height)
        return cls(
            edition, scale, complex(box.corners[:4].mean() - scale * shown.corners[:4].mean())
        )

    @property
    def pen(self) -> Pen:
        return Pen(
            width=min(
                _THICKEST, max(_THINNEST, _LINE * self.scale * self.edition.arrangement.frame.size)
            )
        )

    def placed(self, paths: Sequence[Array]) -> list[Array]:
        return [path * self.scale + self.shift for path in paths]

    def lines(self) -> list[Drawn]:
        return [
            Drawn(self.placed(self.edition.curves), width=self.pen.width),
            Drawn(self.placed([self.edition.frame]), width=FRAME_WEIGHT * self.pen.width),
        ]

    def picture(self) -> Drawn:
        return Drawn(self.placed(self.edition.picture), SOLUTION_GREY)

    def faces(self, faces: Sequence[int], colour: str) -> Drawn:
        region = shapely.coverage_union_all(self.edition.arrangement.polygons[list(faces)])
        return Drawn(self.placed(self.edition.outlines(region)), colour)

    def clues(self) -> list[Drawn | Text]:
        layout = self.edition.layout
        size = layout.font_size * self.scale
        leaders = self.placed([straight(slot.leader) for slot in layout.slots])
        numbers = [
            Text(
                word,
                complex(at) + 0.5j * HEIGHT * size,
                size,
                0.5,
                GREY if label.is_left_out else "#000000",
            )
            for label in layout.labels
            for word, at in zip(label.words, self.placed([label.centres])[0], strict=True)
        ]
        return [Drawn(leaders, GREY, leader_pen(self.pen, size).width), *numbers]
