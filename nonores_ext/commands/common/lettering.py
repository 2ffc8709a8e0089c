"""Roughly where the designer's texts stand. Their fonts are not known here."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from ...geometry.polyline import xy
from ...svg import marks
from ...svg.document import Element
from ...svg.reading.reader import Reader

_LETTER, _CAPITAL = 0.5, 0.7
"""A letter's mean width and a capital's height in common fonts, in font sizes."""

_BEFORE_ANCHOR = {"middle": 0.5, "end": 1.0}


def lettering(root: Element, reader: Reader) -> Iterator[tuple[Element, shapely.Polygon]]:
    """Each visible text that never was ours, with the area of its first line."""
    for text in root.iter("{*}text"):
        probe = None if text.get(marks.MADE) or text.get(marks.KEPT) else reader.probe(text)
        if probe and probe.shown and probe.words:
            (ahead, *_, origin), (*_, above) = probe.paths[0]
            first_line = next(filter(None, (str(words).strip() for words in text.itertext())))
            along = np.array([0, 1, 1, 0]) - _BEFORE_ANCHOR.get(probe.anchor, 0.0)
            corners = origin + along * (ahead - origin) * _LETTER * len(first_line)
            corners += np.array([0, 0, _CAPITAL, _CAPITAL]) * (above - origin)
            yield text, shapely.Polygon(xy(corners))
