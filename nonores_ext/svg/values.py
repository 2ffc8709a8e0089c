"""Numbers, lengths, transforms and viewports. Bad values raise ValueError."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from itertools import islice

import numpy as np

from .. import limits
from ..geometry.arrays import Matrix, Points
from .document import Element

NUMBER = r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
IDENTITY = np.eye(3)

_PIXELS = {"": 1, "px": 1, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4, "Q": 96 / 101.6}
_PIXELS |= {"pt": 4 / 3, "pc": 16}
_FONT_SIZES = {"em": 1.0, "ex": 0.5}
_LENGTH = re.compile(rf"\s*({NUMBER})\s*([a-zA-Z]*|%)\s*")
_TRANSFORM = re.compile(r"[\s,]*([a-zA-Z]+)\s*\(([^()]*)\)[\s,]*")


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float

    @property
    def corners(self) -> Points:
        steps = np.array([0, self.width, self.width + 1j * self.height, 1j * self.height, 0])
        return complex(self.x, self.y) + steps

    @property
    def centre(self) -> complex:
        return complex(self.x + self.width / 2, self.y + self.height / 2)

    @classmethod
    def round(cls, points: Points, margin: float = 0.0) -> Box:
        left, top = float(points.real.min()) - margin, float(points.imag.min()) - margin
        right, bottom = float(points.real.max()) + margin, float(points.imag.max()) + margin
        return cls(left, top, right - left, bottom - top)

    def joined(self, other: Box) -> Box:
        return Box.round(np.append(self.corners, other.corners))

    def grown(self, margin: float) -> Box:
        return Box.round(self.corners, margin)

    def overlaps(self, other: Box) -> bool:
        apart = self.centre - other.centre
        return (
            2 * abs(apart.real) < self.width + other.width
            and 2 * abs(apart.imag) < self.height + other.height
        )

    def holds(self, point: complex) -> bool:
        return 0 <= point.real - self.x <= self.width and 0 <= point.imag - self.y <= self.height

    def percent_base(self, attribute: str) -> float:
        if attribute in ("x", "x1", "x2", "cx", "rx", "width"):
            return self.width
        if attribute in ("y", "y1", "y2", "cy", "ry", "height"):
            return self.height
        return math.hypot(self.width, self.height) / math.sqrt(2)


def finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError(f"{text[:30]} is not a finite number")
    return value


def check_size(text: str) -> None:
    if len(text) > limits.NUMBERS:
        count = sum(1 for _ in islice(re.finditer(NUMBER, text), limits.NUMBERS + 1))
        limits.check_limit(count, limits.NUMBERS, "numbers in one element")


def numbers(text: str) -> list[float]:
    check_size(text)
    if rest := re.sub(NUMBER, " ", text).replace(",", " ").split():
        raise ValueError(f"{rest[0][:30]!r} is not a finite number")
    return [finite(number) for number in re.findall(NUMBER, text)]


def split_length(text: str) -> tuple[float, str]:
    match = _LENGTH.fullmatch(text)
    if not match or match[2] not in (*_PIXELS, *_FONT_SIZES, "%"):
        raise ValueError(f"{text[:30]!r} is not a finite length")
    return finite(match[1]), match[2]


def length(text: str, percent_base: float, font_size: float = 12) -> float:
    value, unit = split_length(text)
    if unit in _FONT_SIZES:
        return value * _FONT_SIZES[unit] * font_size
    return value * (percent_base / 100 if unit == "%" else _PIXELS[unit])


def root_length(element: Element, name: str) -> float:
    """A length with nothing to be a share of; 0 if it is missing or cannot be read."""
    try:
        value = length(element.get(name, ""), 0)
    except ValueError:
        return 0.0
    return value if abs(value) <= limits.COORDINATE else 0.0


def transform(text: str | None) -> Matrix:
    matrix, position = IDENTITY, 0
    text = (text or "").strip()
    while position < len(text) and text != "none":
        match = _TRANSFORM.match(text, position)
        if not match:
            raise ValueError(f"{text[position : position + 30]!r} is not a transform")
        matrix = matrix @ _one_transform(match[1], numbers(match[2]))
        position = match.end()
    return matrix


def affine(a: float, b: float, c: float, d: float, e: float, f: float) -> Matrix:
    return np.array([[a, c, e], [b, d, f], [0, 0, 1]])


def translation(x: float, y: float) -> Matrix:
    return affine(1, 0, 0, 1, x, y)


def _one_transform(name: str, values: list[float]) -> Matrix:
    match name, values:
        case "matrix", [_, _, _, _, _, _]:
            return affine(*values)
        case "translate", [x] | [x, _]:
            return translation(x, sum(values[1:]))
        case "scale", [x] | [x, _]:
            return affine(x, 0, 0, values[-1], 0, 0)
        case "rotate", [angle] | [angle, _, _]:
            x, y = values[1:] or (0, 0)
            cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
            return affine(cos, sin, -sin, cos, x, y) @ translation(-x, -y)
        case "skewX", [angle]:
            return affine(1, 0, math.tan(math.radians(angle)), 1, 0, 0)
        case "skewY", [angle]:
            return affine(1, math.tan(math.radians(angle)), 0, 1, 0, 0)
    raise ValueError(f"{name} with {len(values)} numbers is not a transform")


def apply(matrix: Matrix, points: Points) -> Points:
    x_axis, y_axis, origin = matrix[0] + 1j * matrix[1]
    return points.real * x_axis + points.imag * y_axis + origin


def scale_of(matrix: Matrix) -> float:
    return math.sqrt(abs(matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0]))


def view_box(element: Element) -> Box | None:
    """None also if it cannot be read."""
    try:
        values = numbers(element.get("viewBox", ""))
    except ValueError:
        return None
    is_box = len(values) == 4 and min(values[2:]) > 0 and max(map(abs, values)) <= limits.COORDINATE
    return Box(*values) if is_box else None


def fit(view: Box, port: Box, aspect: str) -> Matrix:
    """The transform that shows a viewBox in a viewport, by `preserveAspectRatio`."""
    x_scale, y_scale = port.width / view.width, port.height / view.height
    if "none" not in aspect:
        x_scale = y_scale = (max if "slice" in aspect else min)(x_scale, y_scale)
    x_share = 0 if "xMin" in aspect else 1 if "xMax" in aspect else 0.5
    y_share = 0 if "YMin" in aspect else 1 if "YMax" in aspect else 0.5
    x = port.x - view.x * x_scale + x_share * (port.width - view.width * x_scale)
    y = port.y - view.y * y_scale + y_share * (port.height - view.height * y_scale)
    return affine(x_scale, 0, 0, y_scale, x, y)


def page_box(root: Element) -> Box | None:
    """The page in user units, if the document gives it a size."""
    if box := view_box(root):
        return box
    width, height = root_length(root, "width"), root_length(root, "height")
    return Box(0, 0, width, height) if width > 0 and height > 0 else None


def pixel_size(root: Element) -> float:
    """A CSS pixel, of which 96 make an inch, in user units."""
    page, width = page_box(root), root_length(root, "width")
    return page.width / width if page and width > 0 else 1.0
