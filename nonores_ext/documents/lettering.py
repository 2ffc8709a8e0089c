"""Roughly where the designer's texts stand. Their fonts are not known here."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ..geometry.polyline import xy
from ..svg import marks
from ..svg.document import Element, tag_of
from ..svg.reading.reader import Reader

_LETTER = 0.5
"""A letter's mean width in common fonts, in font sizes."""

_CAPITAL = 0.7
"""A capital's height in common fonts, in font sizes."""

_BEFORE_ANCHOR = {"middle": 0.5, "end": 1.0}
"""The share of a line's width that lies before its place, for each `text-anchor`."""


def lettering(root: Element, reader: Reader) -> Iterator[tuple[Element, shapely.Polygon]]:
    """The area of each line of text, with its element.

    Left out are texts that are or were ours, and lines whose place is not written down, as on a
    path.
    """
    for text in root.iter("{*}text"):
        if text.get(marks.MADE) or text.get(marks.KEPT) or text.find("{*}textPath") is not None:
            continue
        for line in [span for span in text.iterchildren("{*}tspan") if span.get("y")] or [text]:
            probe, letters = reader.probe(line), len(" ".join(_words(line).split()))
            if not (probe and probe.shown):
                continue
            (ahead, *_, origin), (*_, above) = probe.paths[0]
            along = np.array([0, 1, 1, 0]) - _BEFORE_ANCHOR.get(probe.anchor, 0.0)
            corners = origin + along * (ahead - origin) * _LETTER * letters
            corners += np.array([0, 0, _CAPITAL, _CAPITAL]) * (above - origin)
            if (area := shapely.Polygon(xy(corners))).area > 0:
                yield text, area


def _words(line: Element) -> str:
    parts = ((_words(each) if tag_of(each) == "tspan" else "") + (each.tail or "") for each in line)
    return (line.text or "") + "".join(parts)
