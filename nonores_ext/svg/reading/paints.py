"""From a computed style to the pen and the paint of a shape."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ...geometry.bezier import flatten_all
from ...geometry.polyline import as_lines, xy
from ...geometry.regions import filled_region
from ...geometry.shapes import Paint, Pen, Shape, channels, lightness_of
from .. import values
from ..document import Element, tag_of
from ..values import Box
from .properties import Colour, colour_of
from .references import linked_elements, referred_id
from .styles import Cascade, Style, font_size

_STEPS = np.linspace(0, 1, 101)
"""Where a gradient is sampled."""


def fraction(value: str) -> float:
    """Inkscape overlooks a percent sign."""
    return min(1.0, max(0.0, float(value.removesuffix("%"))))


class PaintReader:
    """A gradient or a pattern counts as its mean colour. `read_tile` gives a pattern's shapes."""

    def __init__(
        self,
        by_id: Mapping[str, Element],
        cascade: Cascade,
        read_tile: Callable[[Element], Sequence[Shape]],
    ) -> None:
        self._by_id, self._cascade, self._read_tile = by_id, cascade, read_tile
        self._known: dict[str, Colour | None] = {}

    def pen(self, style: Style, opacity: float, scale: float, viewport: Box) -> Pen | None:
        colour = self._colour(style["stroke"])
        if colour is None:
            return None

        def size(text: str) -> float:
            return scale * values.length(text, viewport.percent_base(""), font_size(style))

        width, cap = size(style["stroke-width"]), style["stroke-linecap"]
        opacity *= colour[3] * fraction(style["stroke-opacity"])
        pattern = style["stroke-dasharray"].replace(",", " ").replace("none", "").split()
        dashes = tuple(map(size, pattern))
        is_all_gaps = cap == "butt" and any(dashes) and not any((dashes * 2)[::2])
        if width <= 0 or opacity <= 0 or is_all_gaps:
            return None
        return Pen(_hex(colour), width, opacity, cap, dashes)

    def paint(self, style: Style, opacity: float) -> Paint | None:
        colour = self._colour(style["fill"])
        if colour is None or not (opacity := opacity * colour[3] * fraction(style["fill-opacity"])):
            return None
        return Paint(_hex(colour), lightness_of(colour), opacity, style["fill-rule"] == "evenodd")

    def server_of(self, value: str) -> Element | None:
        server = self._by_id.get(referred_id(value) or "")
        is_paint = server is not None and tag_of(server).endswith(("Gradient", "pattern"))
        return server if is_paint else None

    def _colour(self, value: str) -> Colour | None:
        if not value.startswith("url("):
            return colour_of(value)
        if value not in self._known:
            self._known[value] = None  # a pattern may be painted with itself
            if (server := self.server_of(value)) is None:
                self._known[value] = colour_of(value.partition(")")[2].strip().lower())
            else:
                mean = self._of_pattern if tag_of(server) == "pattern" else self._of_gradient
                self._known[value] = mean(linked_elements(server, self._by_id))
        return self._known[value]

    def _of_gradient(self, chain: list[Element]) -> Colour | None:
        lists = ([stop for stop in each if tag_of(stop) == "stop"] for each in chain)
        if not (stops := next(filter(None, lists), None)):
            return None
        styles = [self._cascade.in_place(stop) for stop in stops]
        colours = np.array(
            [colour_of(style["stop-color"]) or (0, 0, 0, 0) for style in styles], float
        )
        colours[:, 3] *= [fraction(style["stop-opacity"]) for style in styles]
        offsets = np.maximum.accumulate([_number(stop.get("offset")) for stop in stops])
        samples = np.array([np.interp(_STEPS, offsets, channel) for channel in colours.T]).T
        return _mean(samples, np.full(len(samples), 1 / len(samples)))

    def _of_pattern(self, chain: list[Element]) -> Colour | None:
        content = next((each for each in chain if len(each)), None)
        if content is None or not (shapes := self._read_tile(content)):
            return None

        def inherited(name: str) -> str:
            return next(filter(None, (each.get(name) for each in chain)), "")

        tile = Box.round(np.concatenate([path.ravel() for s in shapes for path in s.subpaths]))
        if inherited("patternUnits") == "userSpaceOnUse" and not inherited("viewBox"):
            tile = Box(0, 0, _number(inherited("width")), _number(inherited("height")))
        free: BaseGeometry = shapely.Polygon(xy(tile.corners))
        tolerance = max(tile.width, tile.height) / 200
        if not (area := free.area):
            return None
        colours, shares = [], []
        for shape in reversed(shapes):
            coats: list[tuple[Pen | Paint, shapely.Geometry]] = []
            if shape.pen and shape.strokes:
                lines = shapely.MultiLineString(
                    list(as_lines(flatten_all(shape.strokes, tolerance)))
                )
                coats.append((shape.pen, shapely.buffer(lines, shape.pen.width / 2)))
            if shape.paint:
                region = filled_region(shape.subpaths, shape.paint.even_odd, tolerance)
                coats.append((shape.paint, region))
            for coat, covered in coats:
                colours.append((*channels(coat.colour), coat.opacity))
                shares.append(free.intersection(covered).area / area)
                free = shapely.difference(free, covered)
        return _mean(np.array(colours), np.array(shares)) if colours else None


def _mean(colours: np.ndarray, shares: np.ndarray) -> Colour | None:
    weights = colours[:, 3] * shares
    if not (alpha := float(weights.sum())):
        return None
    return (*(weights @ colours[:, :3] / alpha).tolist(), min(1.0, round(alpha, 6)))


def _number(text: str | None) -> float:
    try:
        return values.length(text or "0", 1)
    except ValueError:
        return 0.0


def _hex(colour: Colour) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in colour[:3])
