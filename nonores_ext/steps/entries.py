"""The puzzles of a document, ready to be handed to a solver."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

import numpy as np

from nonores_core.clock import Clock

from ..caller import Caller
from ..catalogue.command import Command
from ..documents.contents import Contents
from ..documents.covered_paint import covered_paint_warnings
from ..documents.job import Job
from ..documents.ownership.items import is_aid
from ..documents.settings import Settings
from ..documents.titles import caption_of
from ..operations.stopwatch import Stopwatch
from ..publishing.editions.edition import Edition
from ..publishing.sheets.stale_clues import stale_among
from ..publishing.sheets.written_clues import read_pairs, with_aids
from ..reporting.findings.clues import with_difficulty
from ..reporting.findings.counts import reading_report
from ..reporting.findings.reasons import cut_short
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.report import Report, refusal
from ..svg import marks
from ..svg.document import Element
from .clues import work_out_clues

Prepared = TypeVar("Prepared")


@dataclass(frozen=True, eq=False)
class Entry(Generic[Prepared]):
    """One puzzle of a page or a book.

    `prepared` is what the command needs of the puzzle; None if the report is a refusal.
    """

    report: Report
    prepared: Prepared | None = None


def read_entries(
    command: Command,
    root: Element,
    settings: Settings,
    caller: Caller,
    prepare: Callable[[Edition], Prepared],
    share: tuple[int, int] = (0, 1),
) -> list[Entry[Prepared]]:
    """Read an entry for each puzzle of the document.

    The clues are worked out anew, so they fit; those that the document leaves out stay out.

    Only what `prepare` makes of each puzzle is kept. `share` says which of how many equal parts of
    the puzzles to read. The document is changed. Raises InputError if it has no puzzles.
    """
    if root.get(marks.BOOK):
        mend = "Give the files that it was made from."
        raise InputError(problem_at("book", "This is a book", mend))
    _drop_what_says_nothing(root)
    with np.errstate(all="ignore"):
        contents = Contents(root, settings.scope, command.reads_whole(caller))
        part, parts = share
        count = len(contents.chosen)
        locations = contents.chosen[count * part // parts : count * (part + 1) // parts]
        entries = []
        for done, location in enumerate(locations):
            if caller.progress:
                caller.progress("reading the puzzles", done / len(locations))
            job = Job(contents, location, settings, Clock(settings.time_limit), Stopwatch())
            entries.append(_entry(command.name, job, prepare))
        return entries


def named(report: Report) -> Report:
    """The report, with the puzzle's name before each message.

    Each message says which puzzle it is about, since the whole run's report joins them all.
    """
    name = f"Puzzle {report.number}" if report.number else "Left out"
    if report.file:
        name += f" ({report.file})"

    def with_name(problems: tuple[Problem, ...]) -> tuple[Problem, ...]:
        return tuple(replace(each, message=f"{name}: {each.message}") for each in problems)

    return replace(report, problems=with_name(report.problems), warnings=with_name(report.warnings))


def _drop_what_says_nothing(root: Element) -> None:
    """Remove written solutions and aids, and all chips but one of each letter and look.

    Finding whose they are would take half of the time. Copies of that one chip stay, for copied
    puzzles.
    """
    kept_chips: dict[tuple[str, str, str], str] = {}
    for element in list(root.iter("{*}path", "{*}text")):
        role, batch, name = [*element.get(marks.SEAL, "").split(maxsplit=3), "", "", ""][:3]
        is_needed = role != marks.SOLUTION and not (role and is_aid(element))
        if role == marks.CLUES and (letter := element.get(marks.CHIP_LETTER)):
            look = element.get("style", "") + element.get("fill", "")
            is_needed = kept_chips.setdefault((batch, letter, look), name) == name
        if not is_needed and (parent := element.getparent()) is not None:
            parent.remove(element)


def _entry(command: str, job: Job, prepare: Callable[[Edition], Prepared]) -> Entry[Prepared]:
    box = job.location.bounds
    bounds = box.x, box.y, box.width, box.height
    try:
        arrangement = job.read()
        puzzle, given, warnings = work_out_clues(job, arrangement)
    except InputError as error:
        return Entry(replace(refusal(command, *error.problems), bounds=bounds))
    report = with_difficulty(
        reading_report(command, arrangement, job.location.drawing).warning_of(*warnings),
        puzzle,
        given,
    )
    written = read_pairs(job.holdings.of_role(marks.CLUES))
    report = report.warning_of(*stale_among(written, arrangement, given.whole, puzzle.palette))
    report = report.warning_of(*covered_paint_warnings(job.location), *cut_short(job.clock))
    title = caption_of(job.location, job.contents)
    has_aids = with_aids(job.settings.clues.aids, written)
    edition = Edition(puzzle, given.clues, given.left_out, title, given.rating, has_aids)
    return Entry(replace(report, bounds=bounds), prepare(edition))
