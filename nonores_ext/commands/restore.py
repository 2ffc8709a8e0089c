"""The restore command: show again what a sheet, an uncrossing or tidying has hidden."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import dropwhile

import numpy as np

from ..documents import stacking
from ..documents.covered_paint import buried_paint_warnings
from ..documents.job import Job
from ..documents.locations import Location
from ..documents.ownership import format_1, hiding
from ..documents.ownership.items import Item, motion_of, read_items
from ..documents.ownership.motion import similarity
from ..documents.ownership.originals import Original, bring_back, find_originals
from ..documents.ownership.seal import anchors_of
from ..documents.selection import read_location
from ..geometry.arrays import Matrix
from ..publishing.sheets.stale_clues import stale_clues
from ..puzzle.arrangement import Arrangement
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.report import Report
from ..steps.clues import add_clues
from ..svg import marks, values
from ..svg.document import Element, name_of, tag_of
from ..svg.reading.reader import Reader

_REPLACING = (marks.RECONNECTED, marks.TIDIED)
_STAND_INS = (*_REPLACING, marks.CURVES_AFTER_UNCROSSING)


@dataclass(frozen=True)
class _Step:
    """What one run hid, and what it drew instead."""

    originals: list[Original]
    stand_ins: list[Item]


@dataclass(frozen=True)
class _Result:
    location: Location
    arrangement: Arrangement | None
    faults: tuple[Problem, ...]


def run(job: Job) -> Report:
    steps = _steps(job) if job.settings.undo == "all" else []
    result = _read(job, job.location)
    by_frame, before = False, result.arrangement
    has_fitting_clues = bool(
        steps and before and job.holdings.of_role(marks.CLUES) and not stale_clues(job, before)
    )
    if steps:
        by_frame, result = _sound_way(job, steps, result.faults)
    restored = job.begin_writing(
        marks.POPULAR, marks.ILLEGIBLE, *([marks.SPOTS, marks.AMBIGUOUS] if steps else [])
    )
    buried = []
    if steps:
        painted_since = _painted_since(steps[-1])
        _undo(job, steps, by_frame)
        job.holdings.retire(*_STAND_INS)
        _uncover_paint(steps)
        location = job.contents.read_again(job.location, job.settings.scope)
        first = {original.element for original in steps[-1].originals}
        buried = buried_paint_warnings(location, painted_since, first)
    report = Report(command="restore", restored=restored + sum(len(s.originals) for s in steps))
    report = report.warning_of(*buried)
    if result.arrangement:
        stale = stale_clues(job, result.arrangement, result.location.drawing)
        # As after tidying: the puzzle is the same, but the ends that its clues stand at have moved.
        if stale and has_fitting_clues and before and _size(before) == _size(result.arrangement):
            job = job.successor()
            return report.warning_of(*add_clues(job, job.read()).warnings)
        return report.warning_of(*stale)
    return report.warning_of(*(result.faults[:5] if report.restored else ()))


def _painted_since(step: _Step) -> set[Element]:
    """All that lies above the step's stand-ins, but for what it hid."""
    if not step.stand_ins:
        return set()
    lowest = step.stand_ins[0].element
    above = dropwhile(lambda each: each is not lowest, lowest.getroottree().iter())
    return set(above) - {original.element for original in step.originals}


def _uncover_paint(steps: list[_Step]) -> None:
    """Raise the tidied layers that the designer has painted on above the fills that are back."""
    restored = {each.element for step in steps for each in step.originals}
    for layer in dict.fromkeys(item.layer for step in steps for item in step.stand_ins):
        if layer is None or layer.getparent() is None:
            continue
        *_, topmost = (e for e in layer.getroottree().iter() if e is layer or e in restored)
        if layer is not topmost and layer not in topmost.iterancestors():
            stacking.put_above(layer, topmost)


def _size(arrangement: Arrangement) -> tuple[int, int]:
    return len(arrangement.map.faces), len(arrangement.map.curves)


def _steps(job: Job) -> list[_Step]:
    """The runs to undo, the latest first: a later one may have hidden what an earlier drew."""
    reader = job.contents.reader()
    by_batch: dict[str | None, list[Original]] = {}
    reasons = hiding.UNCROSSED, hiding.TIDIED
    for original in (
        each for reason in reasons for each in find_originals(job.contents.root, reason)
    ):
        if _is_at_home(job, original, reader):
            by_batch.setdefault(original.batch, []).append(original)
    held = job.holdings.of_role(*_REPLACING)
    waiting = [
        _Step(originals, [item for item in held if (item.seal and item.batch) == batch])
        for batch, originals in by_batch.items()
    ]
    steps = []
    while waiting:
        hidden = {each.element for step in waiting for each in step.originals}
        # Tidying may hide what an uncrossing has left of a filled original, but never the reverse.
        waiting.sort(
            key=lambda step: (
                any(item.element in hidden for item in step.stand_ins),
                step.originals[0].reason != hiding.TIDIED,
            )
        )
        steps.append(waiting.pop(0))
    return steps


def _is_at_home(job: Job, original: Original, reader: Reader) -> bool:
    """Whether an original belongs to this puzzle.

    It belongs to the puzzle that has its stand-ins; if they were copied too, to the nearer.
    """
    contents, probe = job.contents, reader.probe(original.element)
    if not probe:
        return len(contents.locations) == 1
    place = complex(anchors_of(probe)[2])
    if original.seal and (own := original.own_motion(reader)) is not None:
        place = complex(values.apply(own, np.array(original.seal.centre)))
    holders = {
        contents.homes.of(item)
        for item in contents.items
        if item.role in _REPLACING and (item.seal and item.batch) == original.batch
    }
    homes = [location.home for location in contents.locations if location.home in holders]
    if holders:
        return (
            min(homes, key=lambda home: abs(home.centre - place), default=None) is job.location.home
        )
    return contents.homes.at(place) is job.location.home


def _sound_way(job: Job, steps: list[_Step], known: tuple[Problem, ...]) -> tuple[bool, _Result]:
    """Choose how the originals are moved when they come back.

    They follow the curves that stood in for them. If those were left behind when the puzzle moved,
    they follow the frame. Either way they must add no fault to the `known` ones.
    """
    old = {(fault.kind, fault.ids) for fault in known}
    stand_ins = [item.element for item in job.holdings.of_role(*_STAND_INS)]
    hidden = [each for step in steps for each in step.originals] + job.contents.under_sheet(
        job.location
    )
    reasons: list[Problem] = []
    for by_frame in (False, True):
        with hiding.on_trial([*stand_ins, *(each.element for each in hidden)]):
            job.contents.lift_sheet(job.location)
            _undo(job, steps, by_frame)
            for element in stand_ins:
                hiding.switch_off(element)
            result = _read(job, job.contents.read_again(job.location, job.settings.scope))
            faults = [fault for fault in result.faults if (fault.kind, fault.ids) not in old]
            faults += _missing(result.location, steps, job.contents.reader())
        if not faults:
            return by_frame, result
        reasons = reasons or faults
    what = "Nothing was restored, because the originals no longer fit the rest of the drawing"
    raise InputError(problem_at("cannot-restore", what, "With them back:"), *reasons)


def _undo(job: Job, steps: list[_Step], by_frame: bool) -> None:
    for step in steps:
        reader = job.contents.reader()
        motion = _motion(job, step, reader, by_frame)
        for original in step.originals:
            # In format 1, an original that had kept its fill could be selected, and moved along.
            stays = not original.seal and original.element.get(
                hiding.record(original.reason), ""
            ).startswith("stroke")
            bring_back(original, None if stays else motion, reader)


def _motion(job: Job, step: _Step, reader: Reader, by_frame: bool) -> Matrix | None:
    stand_ins = read_items(reader, [item.element for item in step.stand_ins])
    if not (seal := step.originals[0].seal):
        probes = (reader.probe(each.element) for each in step.originals)
        return format_1.motion_onto([p for p in probes if p and not p.shown], stand_ins)
    home = job.location.home
    if by_frame:
        return similarity(home.size / seal.size, seal.centre, home.centre)
    return motion_of(stand_ins)


def _missing(location: Location, steps: list[_Step], reader: Reader) -> Iterator[Problem]:
    """The originals that would come back outside the puzzle, or with no pen."""
    inside = {
        location.drawing.sources[shape].owner
        for shape in location.members
        if shape.strokes or shape.paint
    }
    for original in (each for step in steps for each in step.originals):
        probe = reader.probe(original.element)
        is_drawn = (
            probe
            and probe.shown
            and original.element in inside
            and (probe.pen or original.reason == hiding.TIDIED or tag_of(original.element) == "use")
        )
        if probe and probe.shown and not is_drawn:
            at = complex(probe.paths[0][0, 0])
            what = "An object would be missing from the puzzle"
            yield problem_at("cannot-restore", what, "", at, [name_of(original.element)])


def _read(job: Job, location: Location) -> _Result:
    try:
        return _Result(location, read_location(location, replace(job.settings.scope, ids=())), ())
    except InputError as error:
        return _Result(location, None, error.problems)
