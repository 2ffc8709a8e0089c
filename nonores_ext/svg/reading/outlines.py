"""The subpaths of each SVG shape, in its own coordinates."""

from __future__ import annotations

import re

import numpy as np

from ...geometry.arrays import Beziers
from ...geometry.bezier import elliptic, straight
from .. import path_data
from ..document import Element, tag_of
from ..values import Box, numbers
from .context import Context
from .doubts import bad_value, viewers_differ

SHAPES = ("path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "image")


def outline(element: Element, context: Context) -> list[Beziers]:
    def lengths(*names: str) -> list[float]:
        return [context.length(element, name) for name in names]

    def radii() -> complex:
        names = [name for name in ("rx", "ry") if element.get(name, "auto") != "auto"]
        given = lengths(*names)
        used = [radius for radius in given if radius > 0] or [0.0]
        if any(used) and (0 in given if tag != "ellipse" else len(used) < 2):
            context.doubt(viewers_differ("a radius that is zero or missing"))
        return 0j if tag == "ellipse" and len(used) < 2 else complex(used[0], used[-1])

    tag = tag_of(element)
    if tag == "path":
        try:
            return path_data.parse(element.get("d", ""))
        except ValueError as error:
            context.doubt(bad_value(error))
            return path_data.parse(path_data.before_the_error(element.get("d", "")))
    if tag in ("rect", "image"):
        box = Box(*lengths("x", "y", "width", "height"))
        return [_rectangle(box, radii())] if box.width > 0 and box.height > 0 else []
    if tag in ("circle", "ellipse"):
        size = complex(*lengths("r", "r")) if tag == "circle" else radii()
        if min(size.real, size.imag) <= 0:
            return []
        pieces = elliptic(complex(*lengths("cx", "cy")), size, 0, 0, 2 * np.pi)
        pieces[-1, 3] = pieces[0, 0]
        return [pieces]
    values = lengths("x1", "y1", "x2", "y2") if tag == "line" else _points(element, context)
    points = np.array(values[: len(values) // 2 * 2], float).view(complex)
    if tag == "polygon":
        points = np.append(points, points[:1])
    pieces = straight(points)[points[1:] != points[:-1]]
    return [pieces] if len(pieces) else []


def _points(element: Element, context: Context) -> list[float]:
    """Up to the first that cannot be read."""
    text = element.get("points", "")
    try:
        return numbers(text)
    except ValueError as error:
        context.doubt(bad_value(error))
        return numbers(re.split(r"[^\d\s,.eE+-]", text)[0])


def _rectangle(box: Box, radii: complex) -> Beziers:
    x_radius, y_radius = min(radii.real, box.width / 2), min(radii.imag, box.height / 2)
    if min(x_radius, y_radius) <= 1e-9 * max(box.width, box.height):
        return straight(box.corners)
    inner = Box(
        box.x + x_radius, box.y + y_radius, box.width - 2 * x_radius, box.height - 2 * y_radius
    )
    arcs = [
        elliptic(centre, complex(x_radius, y_radius), 0, (i + 2) * np.pi / 2, np.pi / 2)
        for i, centre in enumerate(inner.corners[:4])
    ]
    sides = [straight([arc[-1, 3], arcs[(i + 1) % 4][0, 0]]) for i, arc in enumerate(arcs)]
    return np.concatenate([part for pair in zip(arcs, sides, strict=True) for part in pair])
