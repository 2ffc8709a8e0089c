"""Other curves in place of some that were declined: ones that the designer can tell from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from nonores_core.clock import Clock

from ..geometry.arrays import Points
from ..geometry.bezier import flatten
from ..geometry.polyline import as_lines, as_points, at_distance, length
from ..puzzle.puzzle import Puzzle
from .resolve import Resolution, resolve
from .settings import Resolving
from .stopwatch import Stopwatch

COURSE_POINTS = 16
"""The points by which the course of a declined curve is remembered."""

_VISIBLE = 0.07
"""As a share of the frame: a curve that strays this far somewhere passes other faces."""

_OPEN_TRIES = 2
"""The tries with all segments open. They come first, since their routes are as short as the old."""

_CLOSING_TRIES = 6
"""The tries with some segments closed. With more, the routes get too long to be wanted."""

Offer = Sequence[Points]
"""The courses of the curves that were offered together."""


def course_of(points: Points) -> Points:
    return at_distance(points, np.linspace(0, length(points), COURSE_POINTS))


def resolve_otherwise(
    puzzle: Puzzle, declined: Sequence[Offer], settings: Resolving, clock: Clock, watch: Stopwatch
) -> Resolution | None:
    """Resolve the puzzle with curves that look unlike the declined ones; None if there are none.

    The first of the `declined` is the present one. Once all have been seen, the earlier ones come
    round again."""
    seen = []
    for variant in _variants(puzzle, declined, settings):
        if clock.expired or not puzzle.map.popular_rings:
            break
        resolution = resolve(puzzle, variant, clock, watch)
        if resolution.additions.popular_left:
            continue
        if _differs(resolution, declined):
            return resolution
        seen.append(resolution)
    return next((each for each in seen if _differs(each, declined[:1])), None)


def _variants(
    puzzle: Puzzle, declined: Sequence[Offer], settings: Resolving
) -> Iterator[Resolving]:
    """Settings that lead to other routes.

    First come routes as short as the old, then ones that are kept off a segment that it crossed."""
    courses = as_lines([course for offer in declined for course in offer])
    crossed = np.nonzero(shapely.intersects(courses[:, None], puzzle.plane.segment_lines))[
        1
    ].tolist()
    rng = np.random.default_rng([settings.planning.seed, len(declined)])
    closable = rng.permutation(sorted(set(crossed))).tolist()
    settings = replace(settings, uncross=False, shunned=crossed).varied(len(declined))
    for attempt in range(_OPEN_TRIES):
        yield settings.varied(attempt)
    for attempt in range(_CLOSING_TRIES):
        count = 1 if attempt < _OPEN_TRIES else 2
        closed = closable[attempt::_CLOSING_TRIES][:count]
        yield replace(settings.varied(_OPEN_TRIES + attempt), closed=closed)


def _differs(resolution: Resolution, earlier: Sequence[Offer]) -> bool:
    size = resolution.puzzle.frame.size
    offer = [course_of(flatten(curve.pieces, size / 1000)) for curve in resolution.additions.curves]
    return all(
        max(_strays(offer, other), _strays(other, offer)) >= _VISIBLE * size for other in earlier
    )


def _strays(offer: Offer, other: Offer) -> float:
    lines = shapely.multilinestrings(as_lines(other))
    return float(shapely.distance(as_points(np.concatenate(offer)), lines).max())
