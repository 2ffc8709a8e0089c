"""The make command: a whole puzzle from a picture, checked as it is written."""

from __future__ import annotations

import json
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace

import numpy as np

from nonores_core.clock import Clock

from ..caller import Caller
from ..documents import stacking
from ..documents.contents import Contents
from ..documents.job import Job
from ..documents.made_puzzles import is_made, record_making
from ..documents.provenance import recipe_of, record_dialog
from ..documents.settings import Settings
from ..making.stages import Stages
from ..making.values.failures import Failure, Misread, TooEasy
from ..making.values.framing import Ground
from ..making.values.picture import Picture
from ..operations.giving import Given
from ..operations.stopwatch import Stopwatch
from ..publishing.sheets.made_page import (
    PagePlacement,
    a4_document,
    add_a4_page,
    draw_on_page,
    page_in_place_of,
)
from ..puzzle.legibility import measure_legibility
from ..puzzle.puzzle import Puzzle
from ..reporting.findings.counts import with_legibility
from ..reporting.findings.making import not_made, with_making
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report
from ..steps.clues import write_clues
from ..steps.make_request import Request, request_in, request_of_file
from ..svg import layers, marks
from ..svg.document import Element
from ..svg.values import Box

_MOST_WEAVES = 3
"""How many puzzles are tried for the stars that were asked for, before the nearest is taken."""


@dataclass(frozen=True, eq=False)
class _Written:
    """A puzzle on its page. `report` is on what reading it again gave."""

    puzzle: Puzzle
    stages: Stages
    on_page: PagePlacement
    job: Job
    report: Report
    given: Given


def from_file(
    data: bytes, name: str, settings: Settings, clock: Clock
) -> tuple[Report, Element | None]:
    """Make a puzzle in a new document, which is None if no puzzle passed the check."""
    request = request_of_file(data, name, settings, clock)
    found = _search(request, clock)
    if isinstance(found, Report):
        return found, None
    root = found.job.contents.root
    layers.make_current(root, found.on_page.layer)
    return _sealed(found, request), root


def in_document(
    root: Element, settings: Settings, clock: Clock, caller: Caller
) -> tuple[Report, Box | None]:
    """Make a puzzle on a new page of the document, or in the place of an earlier puzzle.

    The document is untouched unless a puzzle passed the check. Also gives the place, if that is an
    old one.
    """
    request = request_in(root, settings, clock, caller)
    # The search does not pay for the reading of a whole book.
    report, place = _make_in(root, request, clock.at_least(settings.time_limit))
    if caller.is_dialog and report.status == "finished":
        record_dialog(root, recipe_of(settings))
    return report, place


def _make_in(root: Element, request: Request, clock: Clock) -> tuple[Report, Box | None]:
    found = _search(request, clock)
    if isinstance(found, Report):
        return found, None
    before, earlier = deepcopy(root), request.earlier
    replaced_ids = earlier.own_layer_ids if earlier else []
    try:
        warnings = earlier.give_way() if earlier else []
    except InputError:
        root[:] = before
        raise
    page = page_in_place_of(earlier.job) if earlier else add_a4_page(root)
    with suppress(Failure):
        written = _write(found.puzzle, found.stages, request, root, page, Clock(), found.given)
        report = _sealed(written, request).warning_of(*warnings)
        _stack(written, replaced_ids)
        return report, page if earlier else None
    root[:] = before
    what = "The document's styles or objects would spoil the puzzle"
    problem = problem_at("not-made", what, "Paste the picture into a new document.")
    return Report(command="make", status="impossible", problems=(problem,)), None


def _search(request: Request, clock: Clock) -> _Written | Report:
    """The first puzzle that passes the check in a document of its own, or else why none did.

    If none has the stars that were asked for, it is the one that comes nearest.
    """
    settings, candidates = request.settings, list[_Written]()
    with np.errstate(all="ignore"):
        colours = settings.paint.colours
        picture = request.source.picture(1 if colours == "keep" else colours)
        _check_in_frame(picture, request.ground)
        stages = Stages(picture, request.ground, settings.making)

        def accept(puzzle: Puzzle) -> None:
            written = _write(puzzle, stages, request, *a4_document(), clock)
            given = written.given
            if given.is_as_wished or (isinstance(given.wish, int) and given.rating.stars):
                candidates.append(written)
            if not given.is_as_wished and len(candidates) < _MOST_WEAVES:
                clock.check()
                raise TooEasy(given.difficulty or "not solvable")

        history = stages.make(accept, clock)
        if candidates:
            return min(candidates, key=lambda written: written.given.stars_off)
        return not_made(stages, history, settings.limits, str(settings.clues.difficulty))


def _check_in_frame(picture: Picture, ground: Ground | None) -> None:
    if ground and not picture.silhouette.intersection(ground.frame.polygon).area:
        mend = "Move the picture into it."
        raise InputError(problem_at("bad-frame", "The picture lies outside the frame", mend))


def _for_reading_again(settings: Settings, on_page: PagePlacement) -> Settings:
    """A new puzzle has its colours marked on it, and no difficulty to keep."""
    clues = settings.clues
    if clues.difficulty == "keep":
        clues = replace(clues, difficulty="easy")
    placed = settings.with_scope(ids=(on_page.layer.get("id", ""),), frame=on_page.frame_id)
    return replace(placed, paint=replace(settings.paint, colours="keep"), clues=clues)


def _write(
    puzzle: Puzzle,
    stages: Stages,
    request: Request,
    root: Element,
    page: Box,
    clock: Clock,
    known: Given | None = None,
) -> _Written:
    """Draw the puzzle, read it again and add its clues. Raises a Failure if it differs."""
    settings = request.settings
    on_page = draw_on_page(root, page, puzzle, request.title, request.label)
    reading = _for_reading_again(settings, on_page)
    try:
        contents = Contents(root, reading.scope)
        job = Job(contents, contents.chosen[0], reading, clock, Stopwatch())
        arrangement = job.read()
        report, given = write_clues(job, arrangement, known)
    except InputError as error:
        raise Misread(str(error)) from None
    report = with_legibility(report, measure_legibility(arrangement, settings.limits))
    is_as_planned = (report.faces, report.filled_faces) == (len(puzzle.fills), len(puzzle.filled))
    if not (is_as_planned and report.legible and report.level == settings.design.level):
        raise Misread(f"it has {report.faces} cells, and is {report.level}")
    if known and given.difficulty != known.difficulty:
        raise Misread(f"it is {given.difficulty}")
    return _Written(puzzle, stages, on_page, job, report, given)


def _stack(written: _Written, replaced_ids: list[str | None]) -> None:
    """Put the puzzle where the designer's next stroke will land on top of it."""
    layer, root, location = written.on_page.layer, written.job.contents.root, written.job.location
    stacking.take_over_as_current(layer, replaced_ids)
    floor = stacking.topmost_paint(root, location.home.polygon, [layer])
    hers = [each for each in root if layers.is_layer(each) and not is_made(each)]
    stacking.sink(layer, hers, floor, may_nest=False)
    stacking.leave_annotation_layer(root, location)


def _sealed(written: _Written, request: Request) -> Report:
    """Record what later runs need to know of the puzzle, and report on it beside its source."""
    job, layer, stages = written.job, written.on_page.layer, written.stages
    job.canvas.seal(job.location.home)
    record_making(job.contents.root, layer, request.provenance, job.location.home)
    if request.source.lines and request.provenance.ids is not None:
        layer.set(marks.PICTURE, json.dumps(request.source.lines))
    to_page = stages.framed.placement.then(written.on_page.placement)
    settings = request.settings
    report = with_making(
        written.report,
        written.puzzle,
        stages,
        request.source,
        to_page,
        settings.making,
        settings.paint,
    )
    return report.warning_of(*request.warnings)
