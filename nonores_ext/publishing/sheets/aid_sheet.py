"""The aids in a document, and the signs of listed clues.

All are fills or text, so that no export turns them into curves. Each kind is one object for the
whole puzzle, which keeps the file small.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...documents.writing.canvas import Canvas
from ...geometry.bezier import straight
from ...geometry.shapes import Pen
from ...svg import marks
from ...svg.document import Element
from ..layout.clue_layout import Layout
from ..layout.labels import HEIGHT
from ..layout.looks import AID_INK, BLACK, leader_pen

_SIDE_SIGNS = {"left": "L", "right": "R"}
"""The signs beside a listed curve and before its clues. They match, so they need no translation."""

_CLASSES = f"{marks.AID_CLASS} {marks.ANNOTATION_CLASS}"
"""The second keeps an aid from being read as paint, even when it has lost its other marks."""

_LEAST_BEAD = 0.9
"""The least radius of a bead, in widths of its curve, so that a thick pen does not swallow it."""


def write_aids(canvas: Canvas, layer: Element, layout: Layout, pen: Pen, ink: str) -> None:
    """Write them beside clues in this `ink`, for curves that show in this `pen`."""
    if not layout.signs:
        return
    group, thin = canvas.add(layer, "g", {}), leader_pen(pen, layout.font_size)
    quiet = AID_INK if ink == BLACK else ink
    far_leaders = [aids.far_leader for aids in layout.aids if len(aids.far_leader)]
    if lines := far_leaders + [each.line for each in layout.listed]:
        canvas.ribbons(group, lines, thin)
    _write_signs(canvas, group, layout.signs, layout.aid_size, quiet)
    if layout.aids:
        rings = [aids.ring for aids in layout.aids]
        edges = [(r.centre, r.radius + way * thin.width / 2) for r in rings for way in (1, -1)]
        canvas.discs(group, edges, thin.colour)
    if layout.listed:
        arrows = [straight(arrow) for each in layout.listed for arrow in each.arrows]
        canvas.patches(group, arrows, quiet)
        sides = [(_SIDE_SIGNS[side], at) for each in layout.listed for side, at in each.sides]
        _write_signs(canvas, group, sides, layout.aid_size, ink)
    for element in group:
        element.set("class", _CLASSES)
    _write_beads(canvas, group, layout, pen)


def _write_signs(
    canvas: Canvas, group: Element, signs: Sequence[tuple[str, complex]], size: float, ink: str
) -> None:
    baselines = np.array([at for _, at in signs]) + 0.5j * HEIGHT * size
    canvas.centred_words(group, [sign for sign, _ in signs], baselines, size, [ink] * len(signs))


def _write_beads(canvas: Canvas, group: Element, layout: Layout, pen: Pen) -> None:
    beads = [
        (centre, max(radius, _LEAST_BEAD * pen.width))
        for aids in layout.aids
        for centre, radius in zip(
            aids.beads.centres.tolist(), aids.beads.radii.tolist(), strict=True
        )
    ]
    if beads:
        canvas.discs(group, beads, pen.colour).set("class", f"{marks.BEADS_CLASS} {_CLASSES}")
