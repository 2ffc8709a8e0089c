"""Put a made puzzle, or the reason why there is none, into a report."""

from __future__ import annotations

from dataclasses import replace

from ..documents.picture_finding import SourcePicture
from ..geometry.placement import Placement
from ..operations.make import Made, Maker
from ..operations.making.exposure import exposure
from ..options import Options, option_name, option_set_to
from ..pictures.picture import Picture
from ..problems import problem_at
from ..puzzle.frame import Frame
from ..report import Report
from ..wording import counted
from .likeness import likeness
from .picture_changes import cut_by_frame
from .reasons import allow_more_time


def with_making(
    report: Report, made: Made, source: SourcePicture, to_page: Placement, options: Options
) -> Report:
    puzzle, back = made.puzzle, made.placement.inverse
    answer = Picture(tuple(puzzle.regions_in(made.palette)), made.palette)
    answer = answer.placed(back)
    kept, warnings = likeness(source, answer, puzzle.frame.shorter_side * back.scale)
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


def not_made(maker: Maker, options: Options, is_late: bool, too_easy: int) -> Report:
    """`too_easy` is the number of puzzles that lacked only the difficulty."""
    problem = problem_at(
        "timeout" if is_late else "not-made", *_cause(maker, options, is_late, too_easy)
    )
    return Report(
        command="make", status="timeout" if is_late else "impossible", problems=(problem,)
    )


def _cause(maker: Maker, options: Options, is_late: bool, too_easy: int) -> tuple[str, str]:
    if too_easy:
        return (
            f"{counted(too_easy, 'puzzle')} came out too easy to be {options.difficulty}",
            f"A plain, round picture seldom is. Lower {option_name('difficulty')}, "
            "or use one with more parts.",
        )
    if is_late:
        return "No puzzle was finished in time", allow_more_time()
    needed, too_fine = (
        maker.cells_needed(),
        "The picture has too many parts or details for so few cells",
    )
    if needed is None:
        return too_fine, "Use a simpler one."
    if 0 < options.cells < needed:
        return too_fine, f"Try {option_set_to('cells', needed)}."
    if maker.has_lost_picture:
        return (
            "The picture's lines are too thin and too close together for cells to show",
            "Use a bolder picture, or crop this one to its most telling part.",
        )
    mend = f"Try another {option_name('seed')}, or other {option_name('cells')}."
    return "No finished puzzle of this size was found", mend
