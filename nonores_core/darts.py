"""A dart is a segment with a direction: 2s runs along segment s, and 2s + 1 against it.

Most of these take one dart, or a numpy array of them.
"""

from __future__ import annotations

from typing import Any, TypeVar

from numpy.typing import NDArray

Darts = TypeVar("Darts", int, NDArray[Any])


def segment_of(dart: Darts) -> Darts:
    return dart >> 1


def twin(dart: Darts) -> Darts:
    """The same segment, the other way."""
    return dart ^ 1


def is_backward(dart: Darts) -> Darts:
    """1 if it runs against its segment, else 0."""
    return dart & 1


def direction_of(dart: Darts) -> Darts:
    """1 along its segment, and -1 against it."""
    return 1 - 2 * is_backward(dart)


def darts_of(segment: int) -> tuple[int, int]:
    """Along it, and against it."""
    return 2 * segment, 2 * segment + 1


def in_direction_of(dart: int, items: Any) -> Any:
    """A sequence that follows the dart's segment, such as its points, in the dart's direction."""
    return items[::-1] if dart & 1 else items
