"""Put lines, areas and text on our layers, sized to the puzzle."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict

import numpy as np
import shapely
from lxml import etree
from shapely.geometry.base import BaseGeometry

from ...geometry.arrays import Beziers, Geometries, Points
from ...geometry.polyline import as_lines, as_polylines, simplified, unit
from ...geometry.regions import polygons_of
from ...geometry.shapes import Paint, Pen
from ...svg.document import Element
from ...svg.path_data import curve_data, number_text, polyline_data
from ...svg.text import xml_text
from ...svg.values import Box
from .layers import Layers

_TYPE_SIZE = 10
"""Text is set at this size and scaled, because renderers mangle very small font sizes."""

_DIGITS = 6
"""Of the puzzle's size: far more than shows."""

_UNSEEN = 1e-4
"""How far a mark's outline may stray, as a share of the puzzle's size: a 25th of a line's width."""


class Canvas(Layers):
    """Draws marks and lines into a document.

    Every style is written in full, so that nothing of the user's CSS shows through.
    """

    def __init__(self, root: Element, bounds: Box) -> None:
        super().__init__(root)
        self.bounds = bounds

    @property
    def size(self) -> float:
        return max(self.bounds.width, self.bounds.height)

    @property
    def digits(self) -> int:
        """The decimals that a coordinate needs."""
        return _DIGITS - math.ceil(math.log10(self.size))

    def curve(
        self, parent: Element, pieces: Beziers, pen: Pen, css_class: str | None = None
    ) -> Element:
        attributes = {"class": css_class} if css_class else {}
        return self.add(
            parent, "path", {**attributes, "style": _stroke(pen), "d": curve_data(pieces)}
        )

    def fill(self, parent: Element, outlines: Sequence[Beziers], paint: Paint) -> None:
        data = " ".join(map(curve_data, outlines))
        self.add(parent, "path", {"style": _fill(paint.colour, paint.opacity), "d": data})

    def patches(self, parent: Element, outlines: Sequence[Beziers], colour: str) -> Element:
        """Draw a fill that is no part of the puzzle, and so needs few digits."""
        data = " ".join(curve_data(pieces.round(self.digits)) for pieces in outlines)
        return self.add(parent, "path", {"style": _fill(colour, 1), "d": data})

    def chips(self, parent: Element, boxes: Sequence[Box], corner: float, colour: str) -> Element:
        """Draw boxes as one fill. The rounding begins so far from each corner."""
        parts = []
        for box in boxes:
            lengths = box.x + corner, box.y, box.width - 2 * corner, box.height - 2 * corner, corner
            x, y, width, height, c = (number_text(round(each, self.digits - 1)) for each in lengths)
            parts.append(
                f"M{x},{y}h{width}q{c},0 {c},{c}v{height}q0,{c}-{c},{c}"
                f"h-{width}q-{c},0-{c}-{c}v-{height}q0-{c} {c}-{c}z"
            )
        return self.add(parent, "path", {"style": _fill(colour, 1), "d": "".join(parts)})

    def rectangle(self, parent: Element, box: Box, pen: Pen) -> Element:
        place = {name: number_text(value) for name, value in asdict(box).items()}
        return self.add(parent, "rect", {**place, "style": _stroke(pen)})

    def line(self, parent: Element, points: Points, pen: Pen) -> None:
        self.add(parent, "path", {"style": _stroke(pen), "d": self._data(as_lines([points]))})

    def area(self, parent: Element, region: BaseGeometry, colour: str, opacity: float = 1) -> None:
        rings = shapely.get_rings(np.array(polygons_of(region), object))
        if len(rings):
            self.add(parent, "path", {"style": _fill(colour, opacity), "d": self._data(rings)})

    def ribbons(self, parent: Element, polylines: Sequence[Points], pen: Pen) -> Element:
        """Draw lines that are no curves.

        They are fills, because an export to PDF keeps no mark that could say so. The path starts
        where the first line does.
        """
        outlines = []
        for points in as_polylines(simplified(as_lines(polylines), pen.width / 20)):
            edges = unit(np.diff(points))
            across = (
                0.5j * pen.width * unit(np.append(edges[0], edges) + np.append(edges, edges[-1]))
            )
            outlines.append(np.r_[points[0], points + across, (points - across)[::-1], points[0]])
        data = polyline_data(outlines, self.size)
        return self.add(parent, "path", {"style": _fill(pen.colour, 1, "nonzero"), "d": data})

    def ring(
        self, parent: Element, centre: complex, radius: float, colour: str, width: float | None
    ) -> Element:
        """Draw a ring as a fill; with no width, a disc."""
        radii = [radius] if width is None else [radius + width / 2, radius - width / 2]
        circles = [centre + r * np.exp(2j * np.pi * (np.arange(33) % 32) / 32) for r in radii]
        data = polyline_data(circles, self.size * 10)
        return self.add(parent, "path", {"style": _fill(colour, 1), "d": data})

    def discs(
        self, parent: Element, circles: Iterable[tuple[complex, float]], colour: str
    ) -> Element:
        """Draw circles, given by centre and radius, as one fill. One in another makes a ring."""
        digits, parts = self.digits, []
        for centre, radius in circles:
            x, y, r = (round(n, digits) for n in (centre.real - radius, centre.imag, radius))
            x_text, y_text, r_text, across = map(number_text, (x, y, r, 2 * r))
            half = f"a{r_text},{r_text} 0 0 0 "
            parts.append(f"M{x_text},{y_text}{half}{across},0{half}-{across},0z")
        return self.add(parent, "path", {"style": _fill(colour, 1), "d": "".join(parts)})

    def text(
        self,
        parent: Element,
        words: str,
        at: complex,
        size: float,
        colour: str = "#000000",
        anchor: str = "start",
        letter_spacing: float = 0,
        word_spacing: float = 0,
    ) -> Element:
        """Write a line of text. `at` is on the baseline, and the spacings are in font sizes."""
        scale = float(f"{size / _TYPE_SIZE:.{_DIGITS}g}")
        matrix = (scale, 0, 0, scale, round(at.real, self.digits), round(at.imag, self.digits))
        style = (
            f"font-family:sans-serif;font-size:{_TYPE_SIZE}px;font-weight:normal;"
            f"letter-spacing:{_TYPE_SIZE * letter_spacing:g}px;"
            f"word-spacing:{_TYPE_SIZE * word_spacing:g}px;"
            f"text-anchor:{anchor};fill:{colour};fill-opacity:1;stroke:none"
        )
        transform = f"matrix({','.join(map(number_text, matrix))})"
        return self.add(parent, "text", {"transform": transform, "style": style}, xml_text(words))

    def words(
        self,
        parent: Element,
        words: Sequence[str],
        starts: Points,
        size: float,
        colour: str,
        letter_spacing: float,
    ) -> Element:
        """Write one text, with each word beginning at its own place."""
        text = self.text(
            parent, words[0], complex(starts[0]), size, colour, "start", letter_spacing
        )
        if len(words) > 1:
            text.text = None
            for word, start in zip(words, (starts - starts[0]) * _TYPE_SIZE / size, strict=True):
                span = etree.SubElement(
                    text, self._tag("tspan"), x=f"{start.real:.4g}", y=f"{start.imag:.4g}"
                )
                span.text, span.tail = word, " "
            span.tail = None
        return text

    def centred_words(
        self,
        parent: Element,
        words: Sequence[str],
        middles: Points,
        size: float,
        colours: Sequence[str],
    ) -> Element:
        """Write one text, with each word in its own colour and centred on its own place.

        The places are on the baseline.
        """
        text = self.text(parent, "", complex(middles[0]), size, colours[0], "middle")
        places = (middles - middles[0]) * _TYPE_SIZE / size
        for word, at, colour in zip(words, places, colours, strict=True):
            place = {"x": f"{at.real:.4g}", "y": f"{at.imag:.4g}"}
            if len(set(colours)) > 1:
                place["style"] = f"fill:{colour}"
            etree.SubElement(text, self._tag("tspan"), place).text = word
        return text

    def _data(self, lines: Geometries) -> str:
        return polyline_data(as_polylines(simplified(lines, _UNSEEN * self.size)), self.size)


def _fill(colour: str, opacity: float, rule: str = "evenodd") -> str:
    return f"fill:{colour};fill-opacity:{opacity:g};fill-rule:{rule};stroke:none"


def _stroke(pen: Pen) -> str:
    dashes = ",".join(f"{dash:.6g}" for dash in pen.dashes) or "none"
    return (
        f"fill:none;stroke:{pen.colour};stroke-width:{pen.width:.6g};stroke-opacity:{pen.opacity:.6g};"
        f"stroke-linecap:{pen.cap};stroke-linejoin:round;stroke-dasharray:{dashes}"
    )
