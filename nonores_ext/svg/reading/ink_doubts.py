"""Where a shape may not look as it is read."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np

from ...geometry.arrays import Beziers
from ...geometry.polyline import extent, inside
from ...geometry.shapes import Pen
from ..document import Element, tag_of
from .context import Context
from .doubts import Doubt, viewers_differ
from .references import linked_elements

_LONG_GAP = 12
"""In pen widths. The eye follows a dashed line over shorter gaps."""


def doubts_about(
    context: Context,
    subpaths: tuple[Beziers, ...],
    pen: Pen | None,
    servers: Mapping[str, Element | None],
    by_id: Mapping[str, Element],
) -> Iterator[Doubt]:
    """`servers` has the gradient or pattern of the fill and of the stroke."""
    if "transparent" in (context.style["fill"], context.style["stroke"]):
        yield viewers_differ("the colour transparent", like="a browser")
    if pen and max((pen.dashes * 2)[1::2], default=0) > _LONG_GAP * pen.width:
        yield Doubt("dashes", "Read a line with long gaps between its dashes as a whole line")
    if context.window is None and all(server is None for server in servers.values()):
        return
    pieces = np.concatenate(subpaths)
    points = np.r_[pieces[:, 0], pieces[:, 3], pieces @ [1, 3, 3, 1] / 8]
    if context.window is not None and not inside(context.window, points).all():
        yield viewers_differ("what overflows a symbol or a nested svg")
    for name, server in servers.items():
        if server is None:
            continue
        chain = linked_elements(server, by_id)
        if any(tag_of(part) in ("image", "text") for each in chain for part in each.iter()):
            yield Doubt(
                "pattern", "Left out the images and text in a pattern", "Use a flat colour."
            )
        is_flat = min(np.ptp(points.real), np.ptp(points.imag)) <= 1e-9 * extent(points)
        units = [each.get("gradientUnits") or each.get("patternUnits") for each in chain]
        if name == "stroke" and is_flat and "userSpaceOnUse" not in units:
            yield viewers_differ("a gradient on a level or upright line")
