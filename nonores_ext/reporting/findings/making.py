"""Put a made puzzle, or the reason why there is none, into a report."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ...documents.picture_finding import SourcePicture
from ...geometry.placement import Placement
from ...making.attempts import Made, Maker, Setback
from ...making.judge.exposure import exposure
from ...making.values.picture import Picture
from ...options import LEAST_CELLS, Options, option_name, option_set_to
from ...puzzle.capacity import eased, easy_cell_count
from ...puzzle.frame import Frame
from ...puzzle.legibility import Limits
from ..problems import problem_at
from ..report import Report
from ..wording import counted
from .likeness import likeness
from .picture_changes import cut_by_frame
from .reasons import allow_more_time, limits_set_to


def with_making(
    report: Report, made: Made, source: SourcePicture, to_page: Placement, options: Options
) -> Report:
    puzzle, back = made.puzzle, made.placement.inverse
    answer = Picture(tuple(puzzle.regions_in(made.palette)), made.palette)
    answer = answer.placed(back)
    side = puzzle.frame.shorter_side * back.scale
    kept, warnings = likeness(source, answer, side, made.with_more_cells)
    if puzzle.frame.lines:
        warnings += cut_by_frame(
            source.picture(1).silhouette, Frame(back.of_region(puzzle.frame.polygon))
        )
    if options.colours in ("keep", 1) and source.colour_count > 1:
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


def not_made(maker: Maker, options: Options, is_late: bool, too_easy: Sequence[str]) -> Report:
    """`too_easy` has the difficulty of each puzzle that lacked only the one asked for."""
    problem = problem_at(
        "timeout" if is_late else "not-made", *_cause(maker, options, is_late, too_easy)
    )
    return Report(
        command="make", status="timeout" if is_late else "impossible", problems=(problem,)
    )


def _cause(
    maker: Maker, options: Options, is_late: bool, too_easy: Sequence[str]
) -> tuple[str, str]:
    """What went wrong, and what would mend it."""
    if too_easy:
        return (
            f"{counted(len(too_easy), 'puzzle')} came out too easy to be {options.difficulty}",
            f"A plain, round picture seldom is. Use {option_set_to('difficulty', too_easy[0])}, "
            "or a picture with more parts.",
        )
    setbacks = maker.setbacks
    # Such an attempt had passed every other check, so it says the most.
    if setbacks[Setback.LIMITS]:
        return _too_many_cells(maker, options)
    if is_late:
        return "No puzzle was finished in time", allow_more_time()
    if setbacks[Setback.THIN_LINES]:
        return (
            "The picture's lines are too thin and too close together for cells to show",
            "Use a bolder picture, or crop this one to its most telling part.",
        )
    if setbacks[Setback.DETAIL] > setbacks[Setback.CHANCE]:
        return _too_few_cells(maker, options)
    return "No finished puzzle of this size was found", f"Try another {option_name('seed')}."


def _too_many_cells(maker: Maker, options: Options) -> tuple[str, str]:
    limits = _limits(options)
    mend = f"Use {limits_set_to(eased(limits, maker.frame, maker.cells), limits)}"
    fewer = easy_cell_count(limits, maker.frame)
    if fewer >= LEAST_CELLS and maker.can_carry_outline(fewer):
        mend += f", or {option_set_to('cells', fewer)}"
    what = f"The frame has no room for {maker.cells} cells with these limits for cells and gaps"
    return what, f"{mend}."


def _too_few_cells(maker: Maker, options: Options) -> tuple[str, str]:
    what = "The picture has too many parts or details for so few cells"
    if (needed := maker.cells_needed()) is None:
        return what, "Use a simpler one."
    limits, mend = _limits(options), f"Try {option_set_to('cells', needed)}"
    if lower := limits_set_to(eased(limits, maker.frame, needed), limits):
        mend += f" and {lower}"
    return what, f"{mend}."


def _limits(options: Options) -> Limits:
    return Limits(options.min_cell, options.min_angle, options.min_gap)
