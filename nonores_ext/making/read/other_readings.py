"""The readings in black and white that a designer may prefer to the usual one."""

from __future__ import annotations

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Labels
from . import inner_lines
from .edges import STRONG
from .patches import Patches
from .penwork import DARK, Penwork


def as_silhouette(patches: Patches) -> Labels:
    return (patches.labels > 0).astype(np.uint8)


def as_lines(patches: Patches, penwork: Penwork) -> Labels:
    """The figure's outline, its strong edges and its drawn lines, with what is dark filled in."""
    is_dark = patches.colours[:, 0] < DARK
    labels = is_dark.take(patches.labels) | inner_lines.rims(patches, ~is_dark)
    is_light = ~is_dark & (np.arange(len(is_dark)) > 0)
    is_drawn = (patches.contrasts > STRONG) & is_light & is_light[:, None]
    lines = inner_lines.between(patches, is_drawn)
    lines |= inner_lines.hidden_penwork(penwork, labels.astype(np.uint8), patches)
    labels |= inner_lines.affordable(lines, labels, patches.size)
    # What is too thin to be empty within its outline, such as a whisker, is a line itself.
    labels |= (patches.labels > 0) & ~masks.opened(
        patches.labels > 0, inner_lines.WIDTH * patches.size
    )
    marks = inner_lines.hidden_marks(penwork, labels.astype(np.uint8), patches)
    return (labels | marks).astype(np.uint8)


def swapped(black: Labels, patches: Patches) -> Labels:
    """Light and dark swapped within the figure, which keeps a rim where it is now empty."""
    body = patches.labels > 0
    rim = masks.rim(body, round(inner_lines.WIDTH * patches.size))
    return ((body & (black == 0)) | rim).astype(np.uint8)
