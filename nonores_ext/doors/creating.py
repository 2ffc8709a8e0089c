"""Run a command that starts from a picture."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from nonores_core.clock import Clock

from ..files.disk import STDIN, read_file
from ..options import takes_option
from ..reporting.findings.reasons import cut_short
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..steps.old_notes import without_notes
from ..svg import document
from .call import Call, Outcome


def run_on_files(call: Call, sources: Sequence[Path], output: Path | None) -> Report:
    """Write the result as a document of its own, which must not take a picture's place."""
    _check_sources(call, sources, output)
    work, clock = call.command.load_work(), Clock(call.settings.time_limit, call.caller.progress)
    if len(sources) > 1:
        report, root = _from_many_files(call, sources)
    elif sources:
        name = sources[0].stem if sources[0] != STDIN else ""
        report, root = work.from_file(
            read_file(sources[0]), name, call.settings.on_ramp(0, 1), clock
        )
    else:
        report, root = work.from_text(call.settings.on_ramp(0, 1), clock)
    if output and root is not None:
        document.save(root, output)
    return report.warning_of(*cut_short(clock))


def _from_many_files(call: Call, files: Sequence[Path]) -> tuple[Report, document.Element | None]:
    # Only now, as these bring the reading of pictures.
    from ..steps import many_pictures
    from .commissioning import deliveries_of

    commissions = many_pictures.commissions_of_files(files, call.settings)
    deliveries = deliveries_of(call, commissions)
    return many_pictures.report_on(commissions, deliveries), many_pictures.gathered_anew(deliveries)


def _from_many_selected(call: Call, root: document.Element) -> Report | None:
    """Add a puzzle for each selected picture, if there are several."""
    from ..steps import many_pictures
    from .commissioning import deliveries_of

    if not (commissions := many_pictures.commissions_in(root, call.settings, call.caller)):
        return None
    deliveries = deliveries_of(call, commissions)
    many_pictures.gather_into(root, deliveries, call.settings, call.caller)
    return many_pictures.report_on(commissions, deliveries)


def _check_sources(call: Call, sources: Sequence[Path], output: Path | None) -> None:
    has_text = takes_option(call.command.name, "text") and bool(call.settings.message.text)
    if has_text == bool(sources):
        what = "There is both a picture and a text" if sources else "There is no picture or text"
        raise InputError(problem_at("usage", what, "Give one of them."))
    for source in filter(os.path.isfile, sources):
        if output and output.is_file() and os.path.samefile(output, source):
            what = "The result would replace its picture"
            raise InputError(problem_at("usage", what, "Name another output."))


def run_in_document(call: Call, root: document.Element) -> Outcome:
    """Add the result to the document that holds the picture."""
    work, clock = call.command.load_work(), Clock(call.settings.time_limit, call.caller.progress)
    with np.errstate(all="ignore"):
        try:
            settings, warnings = without_notes(root, call.settings)
            call = replace(call, settings=settings)
            if call.command.gathers and (many := _from_many_selected(call, root)):
                return Outcome(many.warning_of(*warnings))
            report, place = work.in_document(root, settings, clock, call.caller)
        except InputError as error:
            return Outcome(refusal(call.command.name, *error.problems))
    return Outcome(report.warning_of(*warnings, *cut_short(clock)), [place] if place else [])
