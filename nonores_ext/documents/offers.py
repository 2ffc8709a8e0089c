"""Other curves in place of those that nonores added: ones that the designer can tell from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from ..geometry.bezier import flatten
from ..geometry.polyline import as_lines, as_points, at_distance, length
from ..geometry.shapes import Array
from ..operations.resolve import Resolution, resolve_arrangement
from ..options import option_name
from ..problems import Problem, problem_at
from ..publishing.stale_clues import stale_clues
from ..puzzle.arrangement import Arrangement
from ..report import Report
from ..reporting.counts import census
from ..svg import marks, values
from ..svg.document import classes_of
from ..svg.path_data import number_text
from .job import Job
from .ownership.items import Item
from .ownership.seal import outline_of
from .selection import read_location
from .writing import highlights
from .writing.resolved import write_curves

_DECLINED = "data-nonores-declined"
_POINTS = 16
"""Enough to remember a declined curve's course by."""

_REMEMBERED = 6
"""How many declined curves are not offered again."""

_VISIBLE = 0.07
"""As a share of the frame: a curve that strays this far somewhere passes other faces."""

_TRIES = 8
"""With more, the added routes get too long to be wanted."""


def replaceable(job: Job) -> list[Item]:
    items = job.holdings.of_role(marks.CURVES, marks.CURVES_AFTER_UNCROSSING)
    shown = {
        job.location.drawing.sources[shape].owner for shape in job.location.members if shape.strokes
    }
    return [item for item in items if item.element in shown]


def none_to_replace(job: Job) -> Problem:
    if any(marks.CURVE_CLASS in classes_of(i.element) for i in job.holdings.of_role(marks.TIDIED)):
        what = "The added curves cannot be replaced, since tidying has fitted the others round them"
        mend = (
            f"Restore the originals, then finish with another {option_name('seed')} or ask again."
        )
        return problem_at("no-other-curve", what, mend)
    return problem_at("no-other-curve", "There is no added curve to replace")


def replace_curves(job: Job, ours: list[Item]) -> Report:
    """The curves stay if no others resolve the puzzle."""
    location, home = job.location, job.location.home
    elements = {item.element for item in ours}
    shapes = tuple(
        s for s in location.drawing.shapes if location.drawing.sources[s].owner not in elements
    )
    drawing = replace(location.drawing, shapes=shapes)
    arrangement = read_location(replace(location, drawing=drawing), job.options)
    before = census("resolve", arrangement, drawing)
    present = [[_course(outline_of(item.probe)) for item in ours]]
    declined = present + [
        [home.centre + home.size * course for course in offer] for offer in _declined(ours)
    ]
    offers = list(_offers(job, arrangement, before, declined))
    # Once all have been seen, they come round again.
    best = next(
        (
            offer
            for earlier in (declined, present)
            for offer in offers
            if _distance(offer, earlier) >= _VISIBLE * home.size
        ),
        None,
    )
    if best is None:
        return _keep(job)

    report = best.report.warning_of(*stale_clues(job, best.final))
    job.holdings.retire_items(ours)
    job.begin_writing(marks.POPULAR)
    highlights.mark_popular_faces(job.canvas, arrangement)
    remembered = [
        [(c - home.centre) / home.size for c in offer] for offer in declined[:_REMEMBERED]
    ]
    for element in write_curves(job.canvas, best, ours[0].role)[:1]:
        element.set(_DECLINED, ";".join("/".join(map(_text, offer)) for offer in remembered))
    job.mark_warnings(report.warnings)
    return report


def _offers(
    job: Job, arrangement: Arrangement, before: Report, declined: list[list[Array]]
) -> Iterator[Resolution]:
    """First routes as short as the old, then ones that are kept off a segment that it crossed."""
    lines = arrangement.segment_lines
    crossed = [
        segment
        for offer in declined
        for course in offer
        for segment in np.flatnonzero(shapely.intersects(as_lines([course])[0], lines)).tolist()
    ]
    rng = np.random.default_rng([job.options.seed, len(declined)])
    closable = rng.permutation(sorted(set(crossed))).tolist()
    for attempt in range(_TRIES):
        if job.clock.expired or not before.popular_faces:
            return
        closed = closable[attempt - 2 :: _TRIES - 2][: 1 + attempt // 4] if attempt > 1 else []
        options = replace(
            job.options, uncross=False, seed=job.options.seed + len(declined) + attempt
        )
        offer = resolve_arrangement(
            arrangement,
            job.location.drawing,
            before,
            options,
            job.clock,
            job.watch,
            crossed,
            closed,
        )
        if offer.report.status != "resolved":
            continue
        if closed:
            offer = replace(
                offer,
                report=replace(
                    offer.report, fewest_crossings=False, fewest_curves=len(offer.added) == 1
                ),
            )
        yield offer
        if _distance(offer, declined) >= _VISIBLE * job.location.home.size:
            return


def _keep(job: Job) -> Report:
    arrangement, drawing = job.read(), job.location.drawing
    report = census("resolve", arrangement, drawing)
    what = "Found no other curve that resolves the puzzle, so the present one stays"
    report = replace(
        report,
        status="partial" if report.popular_faces else "already-basic",
        popular_faces_left=report.popular_faces,
    ).warning_of(problem_at("no-other-curve", what), *stale_clues(job, arrangement))
    job.begin_writing()
    job.mark_warnings(report.warnings)
    return report


def _distance(offer: Resolution, earlier: Sequence[Sequence[Array]]) -> float:
    """How far the offer strays from the earlier one that is most like it."""
    tolerance = offer.final.frame.size / 1000
    courses = [_course(flatten(new.curve.pieces, tolerance)) for new in offer.added]

    def strays(one: Sequence[Array], other: Sequence[Array]) -> float:
        lines = shapely.multilinestrings(as_lines(other))
        return float(shapely.distance(as_points(np.concatenate(one)), lines).max())

    return min(max(strays(courses, other), strays(other, courses)) for other in earlier)


def _course(points: Array) -> Array:
    return at_distance(points, np.linspace(0, length(points), _POINTS))


def _text(course: Array) -> str:
    return " ".join(map(number_text, np.round(course, 3).view(float).tolist()))


def _declined(ours: list[Item]) -> list[list[Array]]:
    text = next(filter(None, (item.element.get(_DECLINED) for item in ours)), "")
    try:
        return [
            [
                np.array(values.numbers(part)).reshape(_POINTS, 2) @ [1, 1j]
                for part in offer.split("/")
            ]
            for offer in filter(None, text.split(";"))
        ]
    except ValueError:
        return []
