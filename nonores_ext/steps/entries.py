"""The puzzles of a document, ready to be handed to a solver."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..caller import Caller
from ..documents.contents import Contents
from ..documents.job import Job
from ..documents.locations import Location
from ..documents.selection import reads_whole
from ..options import Options
from ..problems import InputError, problem_at
from ..publishing.clue_layout import lay_out_clues
from ..publishing.edition import Edition
from ..publishing.stale_clues import stale_among
from ..publishing.written_clues import read_pairs
from ..report import Report, refusal
from ..reporting.clues import with_difficulty
from ..reporting.counts import reading_report
from ..stopwatch import Stopwatch
from ..svg import marks
from ..svg.document import Element, title_of
from ..time_limit import TimeLimit
from .clues import work_out_clues


@dataclass(frozen=True, eq=False)
class Entry:
    """There is no edition if the report is a refusal."""

    report: Report
    edition: Edition | None = None


def read_entries(command: str, root: Element, options: Options, caller: Caller) -> list[Entry]:
    """The clues are worked out anew, so they fit; those that the document leaves out stay out."""
    if root.get(marks.BOOK):
        problem = problem_at("book", "This is a book", "Give the files that it was made from.")
        return [Entry(refusal(command, problem))]
    with np.errstate(all="ignore"):
        try:
            contents = Contents(root, options, reads_whole(command, caller))
        except InputError as error:
            return [Entry(refusal(command, *error.problems))]
        limit = TimeLimit(options.time_limit, caller)
        jobs = (
            Job(
                contents,
                location,
                options,
                limit.next_clock(location is contents.chosen[-1]),
                Stopwatch(),
            )
            for location in contents.chosen
        )
        return [_entry(command, job) for job in jobs]


def _entry(command: str, job: Job) -> Entry:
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
    report = report.warning_of(*stale_among(written, arrangement, given.clues, puzzle.palette))
    layout = lay_out_clues(arrangement, given.clues, given.left_out)
    title = _title(job.location, job.contents)
    return Entry(
        replace(report, bounds=bounds),
        Edition(puzzle, layout, title, given.difficulty),
    )


def _title(location: Location, contents: Contents) -> str:
    """Of the innermost group round the frame that has one and holds no other puzzle."""
    sources = location.drawing.sources
    shared = {
        e
        for other in contents.locations
        if other is not location
        for s in other.members
        for e in sources[s].chain
    }
    chains = (
        sources[shape].chain[-2::-1]
        for shape in location.drawing.shapes
        if shape in location.members
    )
    return next(
        filter(None, (title_of(e) for chain in chains for e in chain if e not in shared)), ""
    )
