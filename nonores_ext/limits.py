"""Limits far above real use, so that an absurd file is refused before it fills the memory."""

from __future__ import annotations

from .reporting.problems import InputError, problem_at

FILE_BYTES = 64 << 20
"""Also after unzipping."""

ELEMENTS = 200_000
"""Also with every clone expanded."""

NESTING = 200
NUMBERS = 1_000_000
"""In the data of one element."""

PATH_PIECES = 500_000
POINTS = 2_000_000
FACES = 100_000
COORDINATE = 1e12


def check_limit(amount: float, limit: int, what: str) -> None:
    if amount > limit:
        raise too_large(f"more than {limit:,} {what}")


def too_large(excess: str) -> InputError:
    mend = "Put the puzzle in a file of its own, or simplify it."
    return InputError(problem_at("too-large", f"The drawing has {excess}", mend))
