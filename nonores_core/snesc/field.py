"""GF(2^16) by logarithm tables. Addition is exclusive or."""

from __future__ import annotations

import random
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

UNITS = 2**16 - 1
"""How many elements are not zero."""

LOG_ZERO = 2 * UNITS
"""Stands for the logarithm of zero: every sum that includes it indexes a zero of `EXP`."""

_PRIMITIVE_POLYNOMIAL = 0x1100B


def _exp_table() -> Array:
    powers = []
    power = 1
    for _ in range(UNITS):
        powers.append(power)
        power <<= 1
        if power > UNITS:
            power ^= _PRIMITIVE_POLYNOMIAL
    exp = np.zeros(2 * LOG_ZERO + 1, np.uint16)
    exp[:UNITS] = exp[UNITS:LOG_ZERO] = np.array(powers, np.uint16)
    return exp


def _log_table(exp: Array) -> Array:
    log = np.full(UNITS + 1, LOG_ZERO, np.int32)
    log[exp[:UNITS]] = np.arange(UNITS)
    return log


EXP = _exp_table()
"""The element with each logarithm. The powers come twice, so that a sum needs no remainder."""

LOG = _log_table(EXP)
"""The logarithm of each element, and `LOG_ZERO` for zero."""


def scale(values: Array, factor_logs: Array) -> Array:
    """The products of `values` with the elements whose logarithms are given."""
    return EXP.take(LOG.take(values) + factor_logs)


def random_logs(rng: random.Random, count: int) -> Array:
    """The logarithms of uniformly drawn non-zero elements.

    numpy's generators take longer to import than an ordinary puzzle takes to solve.
    """
    return (np.frombuffer(rng.randbytes(8 * count), "<u8") % UNITS).astype(np.int32)
