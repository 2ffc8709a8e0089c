"""Limits far above real use, so that an absurd file is refused before it fills the memory."""

from __future__ import annotations

from .reporting.problems import InputError, problem_at

FILE_BYTES = 128 << 20
"""The size of a file, also after unzipping."""

ELEMENTS = 400_000
"""The elements of a document, also with every clone expanded."""

NESTING = 200
"""Levels of groups and clones within each other."""

NUMBERS = 1_000_000
"""The numbers in the data of one element."""

PATH_PIECES = 500_000
"""The Béziers of all paths together."""

POINTS = 2_000_000
"""The points of a drawing's lines, once they are flattened."""

FACES = 100_000
"""The faces of one puzzle."""

COORDINATE = 1e12
"""The largest coordinate, in user units. Beyond it too few digits are left for details."""


def check_limit(amount: float, limit: int, what: str) -> None:
    if amount > limit:
        raise too_large(f"more than {limit:,} {what}")


def too_large(excess: str) -> InputError:
    mend = "Split it: move some puzzles to a new document, or simplify the drawing."
    return InputError(problem_at("too-large", f"The drawing has {excess}", mend))
