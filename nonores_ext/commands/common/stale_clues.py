"""Whether the clues in the document still are those of the curves and the picture."""

from __future__ import annotations

from collections.abc import Sequence

from nonores_core import Clue, make_clues

from ...arrangement.arrangement import Arrangement
from ...arrangement.picture import filled_faces
from ...problems import Problem, problem_at
from ...publishing.written_clues import WrittenPair, read_pairs
from ...svg import marks
from ...svg.reading.reader import Drawing
from .census import picture_of
from .job import Job

_AT_THE_END = 0.005
"""As a share of the frame. A leader farther than this from its curve's end visibly misses it."""


def stale_clues(
    job: Job, arrangement: Arrangement, drawing: Drawing | None = None
) -> list[Problem]:
    """The drawing is the job's own, unless it has been changed."""
    if not (pairs := read_pairs(job.holdings.of_role(marks.CLUES))):
        return []
    picture = picture_of(drawing or job.site.drawing, arrangement, job.options)
    filled = filled_faces(picture, arrangement, arrangement.pen.width)[0]
    places = misfits(pairs, arrangement, make_clues(arrangement.map, filled))
    if not places:
        return []
    what = "The clues no longer fit the curves or the picture"
    return [problem_at("stale-clues", what, "Add the clues again.", places[0])]


def misfits(
    pairs: Sequence[WrittenPair], arrangement: Arrangement, clues: Sequence[Clue]
) -> list[complex | None]:
    """The places of wrong clues, and of curves that have none."""
    reach = _AT_THE_END * arrangement.frame.size
    readings = {}
    for left, right in zip(clues[::2], clues[1::2], strict=True):
        start, stop = arrangement.curve_points(left.curve)[[0, -1]].tolist()
        readings[left.curve] = [
            (start, stop, left.runs, right.runs),
            (stop, start, right.runs[::-1], left.runs[::-1]),
        ]

    def fits(pair: WrittenPair, curve: int) -> bool:
        return any(
            pair.says(left, right)
            and (pair.at is None or abs(pair.at - (start if pair.starts_here else stop)) <= reach)
            for start, stop, left, right in readings[curve]
        )

    places = []
    for pair in pairs:
        if (curve := next((curve for curve in readings if fits(pair, curve)), None)) is None:
            places.append(pair.at)
        else:
            del readings[curve]
    return places + [ways[0][0] for ways in readings.values()]
