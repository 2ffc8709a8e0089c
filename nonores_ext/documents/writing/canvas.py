"""Put lines, areas and text on our layers, sized to the puzzle."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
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
from ...svg.path_data import curve_data, number_text
from ...svg.text import xml_text
from ...svg.values import Box
from .layers import Layers
from .short_paths import box_data, circle_data, stepped_data

_TYPE_SIZE = 10
"""Text is set at this size and scaled, because renderers mangle very small font sizes."""

_DIGITS = 5
"""Of the puzzle's size: a hundredth of a millimetre on A4, which is finer than any print."""

_UNSEEN = 2e-4
"""How far a mark's outline may stray, as a share of the puzzle's size: a 13th of a line's width."""

_SHARED_STYLE = {
    "fill-opacity": "1",
    "fill-rule": "nonzero",
    "stroke-opacity": "1",
    "stroke-linecap": "butt",
    "stroke-dasharray": "none",
    "font-weight": "normal",
    "letter-spacing": "0px",
    "word-spacing": "0px",
    "text-anchor": "start",
}
"""What hundreds of objects have alike. These are SVG's defaults, so each can leave its layer."""


class Canvas(Layers):
    """Draws marks and lines into a document.

    Every style is written in full, so that nothing of the user's CSS shows through, except on a
    layer that has been told to `share_style`.
    """

    def __init__(self, root: Element, bounds: Box) -> None:
        super().__init__(root)
        self.bounds = bounds
        self._sharing: set[Element] = set()

    def share_style(self, layer: Element) -> None:
        """Let what is drawn on the layer inherit what it can, unless a style sheet may overrule."""
        if next(self.root.iter("{*}style"), None) is None:
            layer.set("style", self._style(self.root, _SHARED_STYLE))
            self._sharing.add(layer)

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
        style = self._style(parent, _stroke(pen))
        return self.add(parent, "path", {**attributes, "style": style, "d": curve_data(pieces)})

    def fill(self, parent: Element, outlines: Sequence[Beziers], paint: Paint) -> None:
        data = " ".join(map(curve_data, outlines))
        self._filled(parent, data, paint.colour, paint.opacity)

    def patches(self, parent: Element, outlines: Sequence[Beziers], colour: str) -> Element:
        """Draw a fill that is no part of the puzzle, and so needs few digits."""
        data = " ".join(curve_data(pieces.round(self.digits)) for pieces in outlines)
        return self._filled(parent, data, colour)

    def chips(self, parent: Element, boxes: Sequence[Box], corner: float, colour: str) -> Element:
        """Draw boxes as one fill. The rounding begins so far from each corner."""
        return self._filled(parent, box_data(boxes, corner, self.digits), colour, rule="nonzero")

    def rectangle(self, parent: Element, box: Box, pen: Pen) -> Element:
        place = {name: number_text(value) for name, value in asdict(box).items()}
        return self.add(parent, "rect", {**place, "style": self._style(parent, _stroke(pen))})

    def line(self, parent: Element, points: Points, pen: Pen) -> None:
        style = self._style(parent, _stroke(pen))
        self.add(parent, "path", {"style": style, "d": self._data(as_lines([points]))})

    def area(self, parent: Element, region: BaseGeometry, colour: str, opacity: float = 1) -> None:
        rings = shapely.get_rings(np.array(polygons_of(region), object))
        if len(rings):
            self._filled(parent, self._data(rings), colour, opacity)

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
        data = stepped_data(outlines, self.digits)
        return self._filled(parent, data, pen.colour, rule="nonzero")

    def ring(
        self, parent: Element, centre: complex, radius: float, colour: str, width: float | None
    ) -> Element:
        """Draw a ring as a fill; with no width, a disc."""
        radii = [radius] if width is None else [radius + width / 2, radius - width / 2]
        return self.discs(parent, [(centre, each) for each in radii], colour)

    def discs(
        self, parent: Element, circles: Iterable[tuple[complex, float]], colour: str
    ) -> Element:
        """Draw circles, given by centre and radius, as one fill. One in another makes a ring."""
        return self._filled(parent, circle_data(circles, self.digits), colour)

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
        scale = float(f"{size / _TYPE_SIZE:.{_DIGITS - 1}g}")
        matrix = (scale, 0, 0, scale, round(at.real, self.digits), round(at.imag, self.digits))
        properties = {
            "font-family": "sans-serif",
            "font-size": f"{_TYPE_SIZE}px",
            "font-weight": "normal",
            "letter-spacing": f"{_TYPE_SIZE * letter_spacing:g}px",
            "word-spacing": f"{_TYPE_SIZE * word_spacing:g}px",
            "text-anchor": anchor,
        }
        style = self._style(parent, properties | _fill(colour))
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
            if colour != colours[0]:
                place["style"] = f"fill:{colour}"
            etree.SubElement(text, self._tag("tspan"), place).text = word
        return text

    def _data(self, lines: Geometries) -> str:
        return stepped_data(as_polylines(simplified(lines, _UNSEEN * self.size)), self.digits)

    def _filled(
        self, parent: Element, data: str, colour: str, opacity: float = 1, rule: str = "evenodd"
    ) -> Element:
        style = self._style(parent, {"fill-rule": rule} | _fill(colour, opacity))
        return self.add(parent, "path", {"style": style, "d": data})

    def _style(self, parent: Element, properties: Mapping[str, str]) -> str:
        is_shared = not self._sharing.isdisjoint([parent, *parent.iterancestors()])
        inherited = _SHARED_STYLE if is_shared else {}
        own = (pair for pair in properties.items() if pair not in inherited.items())
        return ";".join(f"{name}:{value}" for name, value in own)


def _fill(colour: str, opacity: float = 1) -> dict[str, str]:
    return {"fill": colour, "fill-opacity": f"{opacity:g}", "stroke": "none"}


def _stroke(pen: Pen) -> dict[str, str]:
    return {
        "fill": "none",
        "stroke": pen.colour,
        "stroke-width": f"{pen.width:.6g}",
        "stroke-opacity": f"{pen.opacity:.6g}",
        "stroke-linecap": pen.cap,
        "stroke-linejoin": "round",
        "stroke-dasharray": ",".join(f"{dash:.6g}" for dash in pen.dashes) or "none",
    }
