"""How objects were moved, found from where some of their points were and are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ...geometry.arrays import Matrix, Points
from ...svg import values

_FLAT = 1e-3
"""Points that spread less than this share as far across as along lie on one line."""


def motion_between(before: Points, after: Points, tolerance: float) -> Matrix | None:
    """The simplest affine map that takes the points there, if any does."""
    return next((m for m in _fits(before, after) if _error(m, before, after) <= tolerance), None)


def common_motion(pairs: Sequence[tuple[Points, Points]], tolerance: float) -> Matrix | None:
    """The motion of most of the objects, each given by its points before and after."""
    kept = list(pairs)
    while 2 * len(kept) > len(pairs):
        before, after = (np.concatenate(side) for side in zip(*kept, strict=True))
        if (motion := motion_between(before, after, tolerance)) is not None:
            return motion
        *_, loosest = _fits(before, after)
        kept.sort(key=lambda pair: _error(loosest, *pair))
        del kept[-1 - len(kept) // 20 :]
    return None


def is_still(motion: Matrix) -> bool:
    return motion is values.IDENTITY


def similarity(factor: complex, before: complex, after: complex) -> Matrix:
    """Turns and scales by the factor, and takes one point to another."""
    shift = after - factor * before
    return values.affine(
        factor.real, factor.imag, -factor.imag, factor.real, shift.real, shift.imag
    )


def _fits(before: Points, after: Points) -> Iterator[Matrix]:
    yield values.IDENTITY
    start, stop = complex(before.mean()), complex(after.mean())
    yield similarity(1, start, stop)
    old, new = before - start, after - stop
    if not old.any() or not new.any():
        return
    if factor := complex(np.vdot(old, new) / np.vdot(old, old)):
        yield similarity(factor, start, stop)
    columns = np.column_stack([old.real, old.imag]).astype(complex)
    (x_axis, y_axis), _, rank, _ = np.linalg.lstsq(columns, new, rcond=_FLAT)
    shift = stop - start.real * x_axis - start.imag * y_axis
    motion = values.affine(
        x_axis.real, x_axis.imag, y_axis.real, y_axis.imag, shift.real, shift.imag
    )
    if rank == 2 and values.scale_of(motion) > _FLAT * abs(x_axis):
        yield motion


def _error(motion: Matrix, before: Points, after: Points) -> float:
    return float(abs(values.apply(motion, before) - after).max())
