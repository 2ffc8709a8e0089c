"""Put a made puzzle, or the reason why there is none, into a report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...documents.picture_finding import SourcePicture
from ...documents.settings import PaintRules
from ...geometry.placement import Placement
from ...making import preview
from ...making.judge.exposure import exposure
from ...making.plans import Attempt
from ...making.stages import Stages
from ...making.values import failures
from ...making.values.picture import Picture
from ...operations.settings import Making
from ...options import LEAST_CELLS, option_name, option_set_to
from ...puzzle.capacity import eased, easy_cell_count
from ...puzzle.frame import Frame
from ...puzzle.legibility import Limits
from ...puzzle.puzzle import Puzzle
from ..problems import problem_at
from ..report import Report
from ..wording import counted
from .likeness import likeness
from .picture_changes import cut_by_frame
from .reasons import allow_more_time, limits_set_to

_BY_CHANCE = (
    failures.Tangled,
    failures.TooFewCells,
    failures.Unsolvable,
    failures.Illegible,
    failures.Misread,
)
"""The failures that another seed may not meet."""


def with_making(
    report: Report,
    puzzle: Puzzle,
    stages: Stages,
    source: SourcePicture,
    to_page: Placement,
    wanted: Making,
    paint: PaintRules,
) -> Report:
    back, palette = stages.framed.placement.inverse, stages.framed.picture.palette
    answer = Picture(tuple(puzzle.regions_in(palette)), palette).placed(back)
    side = puzzle.frame.shorter_side * back.scale
    larger = partial(preview.with_more_cells, stages, wanted.cells or len(puzzle.fills))
    kept, warnings = likeness(source, answer, side, larger)
    if puzzle.frame.lines:
        warnings += cut_by_frame(
            source.picture(1).silhouette, Frame(back.of_region(puzzle.frame.polygon))
        )
    if paint.is_black_and_white and not palette and source.colour_count > 1:
        what = f"The picture has {source.colour_count} colours, and the puzzle is black and white"
        mend = f"For a colour puzzle, use {option_set_to('colours', 'auto')}."
        warnings.append(problem_at("has-colours", what, mend))
    factor, shift = complex(to_page.factor), complex(to_page.shift)
    return replace(
        report,
        command="make",
        status="finished",
        overlap=round(kept, 4),
        exposure=round(exposure(puzzle), 3),
        placement=(factor.real, factor.imag, -factor.imag, factor.real, shift.real, shift.imag),
        warnings=(*warnings, *(w for w in report.warnings if w.kind != "outside")),
    )


def not_made(stages: Stages, history: Sequence[Attempt], limits: Limits, difficulty: str) -> Report:
    """The report on attempts that all failed."""
    is_late = any(isinstance(each.failure, failures.OutOfTime) for each in history)
    problem = problem_at(
        "timeout" if is_late else "not-made", *_cause(stages, history, limits, difficulty)
    )
    return Report(
        command="make", status="timeout" if is_late else "impossible", problems=(problem,)
    )


def _cause(
    stages: Stages, history: Sequence[Attempt], limits: Limits, difficulty: str
) -> tuple[str, str]:
    """What went wrong, and what would mend it."""
    cells = history[-1].plan.cells
    if too_easy := [a.failure for a in history if isinstance(a.failure, failures.TooEasy)]:
        easier = option_set_to("difficulty", too_easy[0].difficulty)
        return (
            f"{counted(len(too_easy), 'puzzle')} came out too easy to be {difficulty}",
            f"A plain, round picture seldom is. Use {easier}, or a picture with more parts.",
        )
    kinds = Counter(type(attempt.failure) for attempt in history)
    # Such an attempt had passed every other check, so it says the most.
    if kinds[failures.Illegible] and eased(limits, stages.framed.ground.frame, cells) != limits:
        return _too_many_cells(stages, cells, limits)
    if kinds[failures.OutOfTime]:
        return "No puzzle was finished in time", allow_more_time()
    if kinds[failures.Lost]:
        # More cells make an outline finer, but they do not make a line narrower.
        needed = preview.cells_needed(stages, cells)
        if needed is not None and preview.shows_picture(stages, needed):
            return _too_few_cells(stages, cells, limits)
        return (
            "The picture's lines are too thin and too close together for cells to show",
            "Use a bolder picture, or crop this one to its most telling part.",
        )
    by_detail = kinds[failures.TooManyCells] + kinds[failures.Blank]
    by_chance = sum(kinds[kind] for kind in _BY_CHANCE)
    if by_detail >= by_chance:
        return _too_few_cells(stages, cells, limits)
    return "No finished puzzle of this size was found", f"Try another {option_name('seed')}."


def _too_many_cells(stages: Stages, cells: int, limits: Limits) -> tuple[str, str]:
    frame = stages.framed.ground.frame
    mend = f"Use {limits_set_to(eased(limits, frame, cells), limits)}"
    fewer = easy_cell_count(limits, frame)
    if fewer >= LEAST_CELLS and preview.can_carry_outline(stages, fewer):
        mend += f", or {option_set_to('cells', fewer)}"
    what = f"The frame has no room for {cells} cells with these limits for cells and gaps"
    return what, f"{mend}."


def _too_few_cells(stages: Stages, cells: int, limits: Limits) -> tuple[str, str]:
    what = "The picture has too many parts or details for so few cells"
    if (needed := preview.cells_needed(stages, cells)) is None:
        return what, "Use a simpler one."
    mend = f"Try {option_set_to('cells', needed)}"
    if lower := limits_set_to(eased(limits, stages.framed.ground.frame, needed), limits):
        mend += f" and {lower}"
    return what, f"{mend}."
