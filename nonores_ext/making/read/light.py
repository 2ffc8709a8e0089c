"""A photograph of paper in even, white light: without its tint, and without the phone's shadow."""

from __future__ import annotations

import numpy as np
from PIL import Image

from ...geometry import masks
from ...geometry.arrays import Colours, Mask
from ...geometry.lab import WHITE, chroma, distance, in_white_light
from .decoding import RESAMPLING

_STEP = 4  # pixels between samples of the light, which changes slowly
_BOLDEST = 0.04  # of the image's size: the widest stroke through which the paper's light is guessed
_DEEPEST_SHADOW = 0.5  # of the paper's lightness: what is darker is ink, or a table
_TINT = 6.0  # chroma by which a shadow may differ from the paper: the sky lights it, not the lamp


def evenly_lit(colours: Colours, area: Mask, paper: Colours) -> Colours:
    """The colours as they are if the paper is white. `paper` is how it looks out of the shadow."""
    colours = in_white_light(colours, paper)
    broad = _without_strokes(colours)
    is_grey = (chroma(broad) < _TINT) & (broad[..., 0] > _DEEPEST_SHADOW * WHITE[0])
    inside = area[::_STEP, ::_STEP]
    # A shadow comes in from the edge, where a grey that is drawn lies within its outline.
    is_shaded = is_grey & inside & (distance(broad, WHITE) > _TINT)
    is_paper = (is_grey & inside & ~is_shaded) | masks.touching(is_shaded, masks.rim(inside))
    if not is_paper.any():
        return colours
    return in_white_light(colours, _resized(masks.spread(broad, is_paper), area.shape))


def _without_strokes(colours: Colours) -> Colours:
    """Samples of the colours, where those on a dark stroke are taken from beside it."""
    height, width = colours.shape[:2]
    small = _resized(colours, (-(-height // _STEP), -(-width // _STEP)))
    lightness = masks.closed(small[..., 0], _BOLDEST / 2 * max(small.shape))
    is_clear = lightness - small[..., 0] < _TINT
    return np.dstack([lightness, masks.spread(small[..., 1:], is_clear)])


def _resized(colours: Colours, shape: tuple[int, ...]) -> Colours:
    bands = (Image.fromarray(colours[..., band].astype(np.float32)) for band in range(3))
    return np.dstack(
        [np.asarray(band.resize((shape[1], shape[0]), RESAMPLING.BILINEAR)) for band in bands]
    )
