"""How much an answer looks like the source as it was painted, whatever we read in that.

Both are cut into squares, and in each square the edges are added up by their direction. Colours
count only by the edges between them, so an answer in black can resemble a source in colours.
"""

from __future__ import annotations

import numpy as np
import shapely

from ...geometry import masks
from ...geometry.arrays import Colours, Mask, Numbers
from ...geometry.lab import WHITE, from_hex
from ...geometry.raster import Raster
from ..read.figure import Figure
from ..values.picture import Picture

_SQUARES = 18  # along the figure with its margin: each is about as large as a cell
_SAMPLES = 8  # along a square
_DIRECTIONS = 6  # that the eye tells apart at a glance
_FULL_EDGE = 8.0  # Lab distance from one sample to the next at which an edge counts in full


def resemblance(figure: Figure, answer: Picture, is_tinted: bool = False) -> float:
    """From 0 to 1: the cosine between their edges. The answer is in the source's units.

    If it `is_tinted`, the source is put on the same ground.
    """
    height, width = figure.ink.shape
    labels = Raster.of(answer.regions, shapely.box(*figure.bounds), figure.pixel).labels
    labels, source = labels[:height, :width], figure.colours
    pencils = np.array([WHITE, *map(from_hex, answer.palette or ["#000000"])])
    if is_tinted:
        labels = np.where(_is_beyond_frame(labels), len(pencils) - 1, labels)
        source = np.where(figure.ink[..., None], source, pencils[-1])
    one, other = _edges(source), _edges(pencils[labels])
    return float((one * other).sum() / max(np.linalg.norm(one) * np.linalg.norm(other), 1))


def _is_beyond_frame(labels: Numbers) -> Mask:
    return masks.touching(labels == 0, masks.rim(np.ones(labels.shape, bool)))


def _edges(colours: Colours) -> Numbers:
    """For each block of four squares and each direction, the root of how much edge runs there."""
    step = max(1, round(max(colours.shape) / _SQUARES / _SAMPLES))
    down, across = np.gradient(_means(colours, step), axis=(0, 1))
    slopes = across + 1j * down
    strengths = np.minimum(np.linalg.norm(slopes, axis=2) / _FULL_EDGE, 1)
    # Doubled angles, so that an edge from dark to light is the same as one from light to dark.
    angles = np.angle((slopes**2).sum(axis=2))[..., None]
    shares = np.cos(angles - np.linspace(0, 2 * np.pi, _DIRECTIONS, endpoint=False)).clip(0) ** 2
    squares = _means(strengths[..., None] * shares, _SAMPLES)
    return np.sqrt(squares[1:, 1:] + squares[:-1, 1:] + squares[1:, :-1] + squares[:-1, :-1])


def _means(values: Numbers, step: int) -> Numbers:
    """The mean of each square of pixels. There are at least two such squares each way."""
    rows, columns = (max(2, -(-side // step)) for side in values.shape[:2])
    more = [(0, rows * step - values.shape[0]), (0, columns * step - values.shape[1]), (0, 0)]
    return np.pad(values, more, "edge").reshape(rows, step, columns, step, -1).mean(axis=(1, 3))
