"""The make command: a whole puzzle from a picture, checked as it is written."""

from __future__ import annotations

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import astuple, dataclass, replace

import numpy as np

from nonores_core.clock import Clock

from ..caller import Caller
from ..documents import stacking
from ..documents.contents import Contents, Elsewhere
from ..documents.job import Job
from ..documents.made_puzzles import is_made, record_making, selected_puzzle
from ..documents.provenance import recipe_of, record_dialog
from ..documents.settings import ClueRules, Settings
from ..documents.snapshots import go_back_to, snapshot
from ..making.stages import Stages
from ..making.values.failures import Misread, TooEasy
from ..making.values.framing import Ground
from ..making.values.picture import Picture
from ..operations.giving import Given, give_clues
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
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.report import Report
from ..steps.clues import write_clues
from ..steps.for_paper import fitted_to_paper
from ..steps.make_request import Request, request_of_file, request_of_text, text_or_picture_in
from ..steps.many_pictures import Commission, Delivery
from ..svg import layers, marks
from ..svg.document import Element, serialise
from ..svg.renderer import svg_element
from ..svg.values import Box

_MOST_WEAVES = 3
"""How many puzzles are tried for the stars that were asked for, before the nearest is taken."""


@dataclass(frozen=True, eq=False)
class _Candidate:
    """A finished puzzle, and the clues that are `given` for it."""

    puzzle: Puzzle
    stages: Stages
    given: Given


@dataclass(frozen=True, eq=False)
class _Written:
    """A puzzle on its page. `report` is on what reading it again gave."""

    candidate: _Candidate
    on_page: PagePlacement
    job: Job
    report: Report


class _Spoilt(Exception):
    """A puzzle reads as planned in a document of its own, but not in the designer's."""


def from_file(
    data: bytes, name: str, settings: Settings, clock: Clock
) -> tuple[Report, Element | None]:
    """Make a puzzle in a new document, which is None if no puzzle passed the check."""
    return _in_new_document(request_of_file(data, name, settings, clock), clock)


def from_text(settings: Settings, clock: Clock) -> tuple[Report, Element | None]:
    """Likewise, of the settings' message."""
    return _in_new_document(request_of_text(*settings.message, settings), clock)


def deliver(commission: Commission, clock: Clock) -> Delivery:
    """Make one puzzle of many, at the place and under the styles that it will have among them."""
    request = _for_its_paper(commission.request(clock))

    def write(candidate: _Candidate) -> _Written:
        root, page = a4_document(commission.page)
        for rules in commission.styles:
            svg_element("style", root).text = rules
        return _write(candidate, request, root, page, Elsewhere(), clock)

    found = _search(request, clock, write)
    if isinstance(found, Report):
        return Delivery(found)
    report = replace(_sealed(found, request), bounds=astuple(found.job.location.bounds))
    return Delivery(report, serialise(found.job.contents.root), request.title)


def _for_its_paper(request: Request) -> Request:
    with np.errstate(all="ignore"):
        return fitted_to_paper(request, request.source.picture(_colours_for(request.settings)))


def _in_new_document(request: Request, clock: Clock) -> tuple[Report, Element | None]:
    request = _for_its_paper(request)
    found = _search(request, clock, lambda each: _write_alone(each, request, clock))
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
    request = _for_its_paper(text_or_picture_in(root, settings, clock, caller))
    destination = _Destination(root, request, settings)
    try:
        # The search does not pay for the reading of a whole book.
        found = _search(request, clock.at_least(settings.time_limit), destination.write)
    except _Spoilt:
        what = "The document's styles or objects would spoil the puzzle"
        problem = problem_at("not-made", what, "Paste the picture into a new document.")
        return Report(command="make", status="impossible", problems=(problem,)), None
    if isinstance(found, Report):
        return found, None
    report = _sealed(found, request).warning_of(*destination.warnings)
    _stack(found, destination.replaced_ids)
    if caller.is_dialog:
        record_dialog(root, recipe_of(settings))
    return report, found.on_page.page if request.earlier else None


class _Destination:
    """The designer's document, which is put back as it was if a puzzle fails its check there."""

    def __init__(self, root: Element, request: Request, settings: Settings) -> None:
        self._root, self._request, self._settings = root, request, settings
        self._earlier = request.earlier
        self.replaced_ids = request.earlier.own_layer_ids if request.earlier else []
        self.warnings: list[Problem] = []

    def write(self, candidate: _Candidate) -> _Written:
        root, earlier, before = self._root, self._earlier, snapshot(self._root)
        try:
            self.warnings = earlier.give_way() if earlier else []
            page = page_in_place_of(earlier.job) if earlier else add_a4_page(root)
            # A new page lies apart from all that is there.
            elsewhere = earlier.job.elsewhere if earlier else Elsewhere((), set(root))
            return _write(candidate, self._request, root, page, elsewhere, Clock())
        except InputError:
            go_back_to(before, root)
            raise
        except Misread:
            go_back_to(before, root)
        # The elements that were known of the earlier puzzle have just been replaced.
        if earlier:
            self._earlier = selected_puzzle(root, self._settings, Clock())
        # If the puzzle itself is at fault, it is misread here too, and the search goes on.
        _write_alone(candidate, self._request, Clock())
        raise _Spoilt


def _search(
    request: Request, clock: Clock, write: Callable[[_Candidate], _Written]
) -> _Written | Report:
    """The first puzzle that passes the check once it is written, or else why none did.

    If none has the stars that were asked for, it is the one that comes nearest.
    """
    settings, candidates, written = request.settings, list[_Candidate](), list[_Written]()
    wish = _clue_rules(settings).difficulty

    def write_nearest() -> None:
        nearest = min(candidates, key=lambda candidate: candidate.given.stars_off)
        candidates.remove(nearest)
        written.append(write(nearest))

    def accept(puzzle: Puzzle) -> None:
        given = give_clues(puzzle, wish, None, settings.seed, clock)
        if given.is_as_wished or (isinstance(wish, int) and given.rating.stars):
            candidates.append(_Candidate(puzzle, stages, given))
        if not given.is_as_wished and len(candidates) < _MOST_WEAVES:
            clock.check()
            raise TooEasy(given.difficulty or "not solvable")
        write_nearest()

    with np.errstate(all="ignore"):
        picture = request.source.picture(_colours_for(settings))
        _check_in_frame(picture, request.ground)
        stages = Stages(picture, request.ground, settings.making)
        history = stages.make(accept, clock)
        while candidates and not written:
            with suppress(Misread):
                write_nearest()
        if written:
            return written[0]
        return not_made(stages, history, settings.limits, str(settings.clues.difficulty))


def _colours_for(settings: Settings) -> int | str:
    """A new puzzle has no colours to keep. It is black and white, unless she has named pencils."""
    if settings.paint.colours != "keep":
        return settings.paint.colours
    return "auto" if settings.pencils else 1


def _check_in_frame(picture: Picture, ground: Ground | None) -> None:
    if ground and not picture.silhouette.intersection(ground.frame.polygon).area:
        mend = "Move the picture into it."
        raise InputError(problem_at("bad-frame", "The picture lies outside the frame", mend))


def _clue_rules(settings: Settings) -> ClueRules:
    """The rules for the clues of a new puzzle, which has no difficulty to keep."""
    clues = settings.clues
    return replace(clues, difficulty="easy") if clues.difficulty == "keep" else clues


def _for_reading_again(settings: Settings, on_page: PagePlacement) -> Settings:
    """The settings that read a new puzzle alone, in the colours that are marked on it."""
    placed = settings.with_scope(ids=(on_page.layer.get("id", ""),), frame=on_page.frame_id)
    paint = replace(settings.paint, colours="keep")
    return replace(placed, paint=paint, clues=_clue_rules(settings))


def _write_alone(candidate: _Candidate, request: Request, clock: Clock) -> _Written:
    return _write(candidate, request, *a4_document(), Elsewhere(), clock)


def _write(
    candidate: _Candidate,
    request: Request,
    root: Element,
    page: Box,
    elsewhere: Elsewhere,
    clock: Clock,
) -> _Written:
    """Draw the puzzle, read it again and add its clues. Raises Misread if it differs."""
    settings, puzzle, known = request.settings, candidate.puzzle, candidate.given
    in_pencils = replace(puzzle, pencils=settings.pencils)
    on_page = draw_on_page(root, page, in_pencils, request.title, request.label)
    reading = _for_reading_again(settings, on_page)
    try:
        contents = Contents(root, reading.scope, elsewhere=elsewhere)
        job = Job(contents, contents.chosen[0], reading, clock, Stopwatch())
        arrangement = job.read()
        report, given = write_clues(job, arrangement, known)
    except InputError as error:
        raise Misread(str(error)) from None
    report = with_legibility(report, measure_legibility(arrangement, settings.limits))
    is_as_planned = (report.faces, report.filled_faces) == (len(puzzle.fills), len(puzzle.filled))
    if not (is_as_planned and report.legible and report.level == settings.design.level):
        raise Misread(f"it has {report.faces} cells, and is {report.level}")
    if given.difficulty != known.difficulty or given.stars_off > known.stars_off:
        raise Misread(f"it is {given.difficulty}")
    return _Written(candidate, on_page, job, report)


def _stack(written: _Written, replaced_ids: list[str | None]) -> None:
    """Put the puzzle where the designer's next stroke will land on top of it."""
    layer, root, location = written.on_page.layer, written.job.contents.root, written.job.location
    stacking.take_over_as_current(layer, replaced_ids)
    floor = stacking.topmost_paint(
        root, location.home.polygon, [layer, *written.job.elsewhere.elements]
    )
    hers = [each for each in root if layers.is_layer(each) and not is_made(each)]
    stacking.sink(layer, hers, floor, may_nest=False)
    stacking.leave_annotation_layer(root, location)


def _sealed(written: _Written, request: Request) -> Report:
    """Record what later runs need to know of the puzzle, and report on it beside its source."""
    job, layer, stages = written.job, written.on_page.layer, written.candidate.stages
    job.canvas.seal(job.location.home)
    record_making(job.contents.root, layer, request.provenance, job.location.home)
    if request.source.lines and request.provenance.ids is not None:
        layer.set(marks.PICTURE, json.dumps(request.source.lines))
    to_page = stages.framed.placement.then(written.on_page.placement)
    settings = request.settings
    report = with_making(
        written.report,
        written.candidate.puzzle,
        stages,
        request.source,
        to_page,
        settings.making,
        settings.paint,
    )
    return report.warning_of(*request.warnings)
