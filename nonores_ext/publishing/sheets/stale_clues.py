"""Whether the clues in the document still are those of the curves and the picture."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from nonores_core import Clue, make_clues
from nonores_core.darts import segment_of, twin
from nonores_core.solving.clues import Choice

from ...documents.job import Job
from ...documents.painted import read_paint
from ...geometry.polyline import as_points
from ...operations.giving import Wish
from ...puzzle.arrangement import Arrangement
from ...puzzle.plane import Plane
from ...puzzle.puzzle import Puzzle
from ...reporting.problems import Problem, problem_at
from ...svg import marks
from ...svg.reading.reader import Drawing
from ..layout.aids import EVERY
from .written_clues import WrittenPair, check_of, read_pairs, wish_of

_AT_THE_END = 0.005
"""How far a leader may start from its curve's end, as a share of the frame. More would show."""


_ON_THE_CURVE = 0.002
"""How far a bead's centre may lie from its curve, as a share of the frame. More would show."""


class Matching(NamedTuple):
    """The places of wrong clues and of curves that lack theirs, and the choice that is shown.

    `stray_beads` are not on a fifth segment any more. A curve can be bent away from its beads while
    its clues stay right.
    """

    misfits: list[complex | None]
    choice: Choice
    stray_beads: list[complex]


class _Reading(NamedTuple):
    """A curve as followed from one of its ends."""

    start: complex
    stop: complex
    left: Clue
    right: Clue
    darts: Sequence[int]
    is_backwards: bool = False


def stale_clues(
    job: Job, arrangement: Arrangement, drawing: Drawing | None = None
) -> list[Problem]:
    """A warning if the document's clues no longer fit.

    The drawing is the job's own, unless it has been changed.
    """
    if not (pairs := read_pairs(job.holdings.of_role(marks.CLUES))):
        return []
    puzzle = read_paint(drawing or job.location.drawing, arrangement, job.settings.paint).puzzle
    return stale_among(pairs, arrangement, make_clues(puzzle.map, puzzle.colours), puzzle.palette)


def stale_among(
    pairs: Sequence[WrittenPair], plane: Plane, clues: Sequence[Clue], palette: Sequence[str]
) -> list[Problem]:
    """A warning if the pairs do not fit, for a caller that has the right `clues` already."""
    if not pairs:
        return []
    matching = match_pairs(pairs, plane, clues, palette)
    if not (places := matching.misfits or matching.stray_beads):
        return []
    what = "The clues no longer fit the curves or the picture"
    return [problem_at("stale-clues", what, "Add the clues again.", places[0])]


def match_pairs(
    pairs: Sequence[WrittenPair], plane: Plane, clues: Sequence[Clue], palette: Sequence[str] | None
) -> Matching:
    """Find the curve that each written pair describes.

    With no palette, colours are told by their letters alone.
    """
    reach = _AT_THE_END * plane.frame.size
    readings = []
    for left, right in zip(clues[::2], clues[1::2], strict=True):
        darts = plane.map.curves[left.curve].darts
        start, stop = plane.vertex(twin(darts[0])), plane.vertex(darts[-1])
        readings += [
            _Reading(start, stop, left, right, darts),
            _Reading(
                stop, start, right.backwards(), left.backwards(), darts[::-1], is_backwards=True
            ),
        ]

    def miss(pair: WrittenPair, reading: _Reading) -> float:
        end = reading.start if pair.starts_here else reading.stop
        return 0.0 if pair.at is None else abs(pair.at - end)

    misfits: list[complex | None] = []
    shown: dict[Clue, Clue | None] = dict.fromkeys(clues)
    beaded: set[int] = set()
    for pair in pairs:
        fitting = (
            r for r in readings if miss(pair, r) <= reach and pair.says(r.left, r.right, palette)
        )
        if (found := min(fitting, key=partial(miss, pair), default=None)) is None:
            misfits.append(pair.at)
            continue
        readings = [reading for reading in readings if reading.left.curve != found.left.curve]
        from_here = found.darts if pair.starts_here else found.darts[::-1]
        beaded.update(map(segment_of, from_here[EVERY - 1 :: EVERY]))
        for clue in (found.left, found.right):
            own = pair.shown(clue)
            if found.is_backwards:
                clue, own = clue.backwards(), own and own.backwards()
            shown[clue] = own
    choice = tuple(shown.values())
    checks = {pair.check for pair in pairs}
    if checks != {check_of(clues, choice)}:
        misfits.extend(reading.start for reading in readings[::2])
        if any(checks) and not misfits:
            misfits.append(None)
    beads = pairs[0].beads if pairs else ()
    return Matching(misfits, choice, _not_on(plane, sorted(beaded), beads))


def _not_on(plane: Plane, segments: list[int], beads: Sequence[complex]) -> list[complex]:
    if not beads:
        return []
    lines = shapely.STRtree(plane.segment_lines[segments])
    near = lines.query(as_points(beads), "dwithin", _ON_THE_CURVE * plane.frame.size)[0]
    return np.delete(np.array(beads), near).tolist()


def as_written_before(pairs: Sequence[WrittenPair], puzzle: Puzzle) -> tuple[Wish, Choice | None]:
    """The difficulty that the document's clues were written for, and its choice among them.

    The choice is None if it no longer fits, so that another must be made to the same end.
    """
    if (wish := wish_of(pairs)) == "easy":
        return wish, None
    clues = make_clues(puzzle.map, puzzle.colours)
    matching = match_pairs(pairs, puzzle.plane, clues, puzzle.palette)
    if matching.misfits and puzzle.palette:
        # With one colour exchanged for another throughout, it is the same puzzle to solve.
        matching = match_pairs(pairs, puzzle.plane, clues, None)
    return wish, None if matching.misfits else matching.choice
