"""From a computed style to the pen and the paint of a shape."""

from __future__ import annotations

import re
from collections.abc import Mapping

import numpy as np
from tinycss2.color3 import parse_color

from ...geometry.shapes import Paint, Pen
from ..document import Element, tag_of
from ..values import Box, length
from .references import link_of, referred_id
from .styles import INITIAL, Cascade, Style

Colour = tuple[float, ...]
"""Red, green, blue and alpha, each from 0 to 1."""

_BLACK = (0.0, 0.0, 0.0, 1.0)
_LUMA = (0.299, 0.587, 0.114)


def fraction(value: str) -> float:
    try:
        return min(1.0, max(0.0, length(value, 1)))
    except ValueError:
        return 1.0


class Palette:
    def __init__(self, by_id: Mapping[str, Element], cascade: Cascade) -> None:
        self._by_id, self._cascade = by_id, cascade
        self._known: dict[str, Colour | None] = {"none": None}

    def pen(self, style: Style, opacity: float, scale: float, viewport: Box) -> Pen | None:
        colour = self._colour(style["stroke"], style)
        if colour is None:
            return None
        base = viewport.percent_base("stroke-width")
        width = length(style["stroke-width"], base) * scale
        opacity *= colour[3] * fraction(style["stroke-opacity"])
        try:
            dashes = tuple(
                length(d, base) * scale for d in style["stroke-dasharray"].replace(",", " ").split()
            )
        except ValueError:
            dashes = ()
        cap = style["stroke-linecap"] if style["stroke-linecap"] in ("round", "square") else "butt"
        return Pen(_hex(colour), width, opacity, cap, dashes) if width > 0 and opacity > 0 else None

    def paint(self, style: Style, opacity: float) -> Paint | None:
        colour = self._colour(style["fill"], style)
        if colour is None or not (opacity := opacity * colour[3] * fraction(style["fill-opacity"])):
            return None
        return Paint(
            _hex(colour), float(np.dot(colour[:3], _LUMA)), opacity, style["fill-rule"] == "evenodd"
        )

    def _colour(self, value: str, style: Style) -> Colour | None:
        value = style["color"] if value == "currentcolor" else value
        if value not in self._known:
            self._known[value] = None  # a gradient may name itself
            server = referred_id(value)
            if server is None:
                colour = parse_color(re.sub(r"\s+icc-color.*", "", value))
                found = tuple(colour) if isinstance(colour, tuple) else _BLACK
                self._known[value] = tuple(np.clip(found, 0, 1).tolist())
            elif server in self._by_id:
                self._known[value] = self._average(self._by_id[server])
            else:
                self._known[value] = self._colour(value.partition(")")[2].strip() or "none", style)
        return self._known[value]

    def _average(self, server: Element) -> Colour | None:
        """A gradient counts as the mean of its stops, a pattern as black."""
        stops = [self._cascade.style(stop, INITIAL) for stop in server if tag_of(stop) == "stop"]
        if not stops:
            link = link_of(server)
            return self._colour(f"url({link})", INITIAL) if link.startswith("#") else _BLACK
        colours = np.array([self._colour(stop["stop-color"], stop) or _BLACK for stop in stops])
        colours[:, 3] *= [fraction(stop["stop-opacity"]) for stop in stops]
        return tuple(colours.mean(axis=0).tolist())


def _hex(colour: Colour) -> str:
    return "#" + "".join(f"{round(255 * part):02x}" for part in colour[:3])
