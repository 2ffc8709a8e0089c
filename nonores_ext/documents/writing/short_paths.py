"""The path data of marks in few bytes: a book has tens of thousands of them.

Each subpath starts at an absolute place, and goes on in steps. Places are rounded to so many
`digits` before the steps are taken, so no error adds up.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

import numpy as np

from ...geometry.arrays import Points
from ...svg.path_data import number_text
from ...svg.values import Box


def stepped_data(polylines: Iterable[Points], digits: int) -> str:
    parts = []
    for points in polylines:
        is_closed = points[0] == points[-1]
        places = np.round(points[:-1] if is_closed else points, digits)
        steps = _numbers(np.diff(places).view(float).tolist(), digits)
        parts += [_move(complex(places[0]), digits), steps and f"l{steps}", "z" * int(is_closed)]
    return "".join(parts)


def circle_data(circles: Iterable[tuple[complex, float]], digits: int) -> str:
    """Circles, given by centre and radius, as two half turns each."""
    parts = []
    for centre, radius in circles:
        r = round(radius, digits)
        halves = _numbers([r, r, 0, 0, 0, 2 * r, 0, r, r, 0, 0, 0, -2 * r, 0], digits)
        parts.append(f"{_move(centre - r, digits)}a{halves}z")
    return "".join(parts)


def box_data(boxes: Iterable[Box], corner: float, digits: int) -> str:
    """Boxes whose rounding begins about so far from each corner."""
    parts, c = [], round(corner, digits - 1)
    for box in boxes:
        width, height = box.width - 2 * c, box.height - 2 * c
        steps = [
            ("h", [width]),
            ("q", [c, 0, c, c]),
            ("v", [height]),
            ("q", [0, c, -c, c]),
            ("h", [-width]),
            ("q", [-c, 0, -c, -c]),
            ("v", [-height]),
            ("q", [0, -c, c, -c]),
        ]
        outline = "".join(command + _numbers(values, digits) for command, values in steps)
        parts.append(f"{_move(complex(box.x + c, box.y), digits)}{outline}z")
    return "".join(parts)


def _move(to: complex, digits: int) -> str:
    return f"M{_numbers([to.real, to.imag], digits)}"


def _numbers(values: Iterable[float], digits: int) -> str:
    """The values without a zero before the point, or a space before a minus."""
    text = " ".join(number_text(round(value, digits)) for value in values)
    return re.sub(r"(?<![\d.])0(?=\.)", "", text).replace(" -", "-")
