"""Sort the pixels of a figure into a few tones."""

from __future__ import annotations

import numpy as np

from ...geometry.arrays import Colours, Indices
from ...geometry.lab import distance

_BIN = 4  # in Lab: the side of the cubes in which colours are counted, too small to see
_BINS = 256 // _BIN  # along each axis of Lab
_SPREAD = 11.0  # distance in Lab within which a colour belongs to a tone
_MOST_TONES = 20  # far more than a puzzle has pencils
_RAREST = 3e-4  # share of the pixels that is worth a tone: a small eye's


def tones_of(colours: Colours) -> Indices:
    """For a list of colours, the number of each one's tone, from 1."""
    cubes = (colours / _BIN + _BINS / 2).astype(np.int32).clip(0, _BINS - 1)
    keys = (cubes[:, 0] * _BINS + cubes[:, 1]) * _BINS + cubes[:, 2]
    counts = np.bincount(keys)
    used = np.flatnonzero(counts)
    centres = np.column_stack(np.unravel_index(used, (_BINS,) * 3)) * float(_BIN)
    tones = _commonest(centres, counts[used])
    numbers = np.zeros(len(counts), np.uint8)
    numbers[used] = 1 + distance(centres[:, None], tones[None]).argmin(axis=1)
    return numbers.take(keys)


def _commonest(colours: Colours, counts: Indices) -> Colours:
    """Choose tones one by one, each common and far from those before it."""
    tones = [colours[counts.argmax()]]
    gaps = distance(colours, tones[0])
    while len(tones) < _MOST_TONES and counts[gaps > _SPREAD].sum() > _RAREST * counts.sum():
        tones.append(colours[(counts * gaps**2 * (gaps > _SPREAD)).argmax()])
        gaps = np.minimum(gaps, distance(colours, tones[-1]))
    return np.array(tones)
