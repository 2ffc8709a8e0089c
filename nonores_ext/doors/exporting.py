"""Run a command that writes a file of another kind, and leaves the document as it is."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..files.disk import STDIN, check_output
from ..publishing.editions.language import load_language
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..reporting.wording import worded_for_dialogs
from ..steps.entries import Entry, read_entries
from ..svg import document
from .call import Call, Source
from .process import unexpected
from .workers import results_of


@dataclass(frozen=True)
class _Task:
    """The reading of one of so many `shares` of a document's puzzles."""

    call: Call
    source: Source | bytes
    share: int = 0
    shares: int = 1


def export(call: Call, sources: Sequence[Source], output: Path | None) -> Report:
    """Write the puzzles of all sources to the output. One that cannot be used stops no other.

    An open document is spoilt by being read, so give a copy.
    """
    if output is None:
        raise InputError(problem_at("usage", "There is no file to write to", "Name an output."))
    _check_sources(sources, output)
    if call.command.has_cover and (cover := call.settings.printing.cover):
        _check_cover(call, sources, output, cover)
    words = call.settings.words
    language = load_language(words.language, words.language_file)
    work = call.command.load_work()
    if call.command.checks_first:
        work.check(call.settings, language, len(sources))
    try:
        entries = list(_entries(call, sources))
    except BrokenExecutor as error:
        return refusal(call.command.name, unexpected(error))
    if call.caller.progress:
        call.caller.progress("writing", 0)
    return work.run(entries, output, call.settings, language)


def _check_sources(sources: Sequence[Source], output: Path) -> None:
    if not sources:
        raise InputError(problem_at("usage", "There are no puzzles to put in it"))
    files = [source for source in sources if isinstance(source, Path) and os.path.isfile(source)]
    if output.is_file() and any(os.path.samefile(file, output) for file in files):
        what = f"{output} is one of the inputs"
        raise InputError(problem_at("usage", what, "Name another output."))


def _check_cover(call: Call, sources: Sequence[Source], output: Path, cover: Path) -> None:
    check_output(call.command, cover)
    _check_sources(sources, cover)
    exist = cover.is_file() and output.is_file()
    names = {os.path.normcase(os.path.realpath(path)) for path in (cover, output)}
    if len(names) == 1 or (exist and os.path.samefile(cover, output)):
        what = f"The cover would replace the inside of the book, {output}"
        raise InputError(problem_at("usage", what, "Give it a name of its own."))


def _entries(call: Call, sources: Sequence[Source]) -> Iterator[Entry[Any]]:
    """The entries of all sources in their order, however many processes read them."""
    tasks, progress = _tasks(call, sources), call.caller.progress
    names_files = call.command.binds_all or len(sources) > 1
    with closing(results_of(_read, tasks, call.settings.processes)) as results:
        for done, (task, entries) in enumerate(zip(tasks, results, strict=True), 1):
            if progress and len(tasks) > 1:
                progress("reading the puzzles", done / len(tasks))
            file = str(task.source) if isinstance(task.source, Path) and names_files else None
            yield from (replace(each, report=replace(each.report, file=file)) for each in entries)


def _tasks(call: Call, sources: Sequence[Source]) -> list[_Task]:
    """A task for each document. A single one is shared out, if several processes are to work."""
    quiet = replace(call, caller=replace(call.caller, progress=None))
    if len(sources) > 1:
        return [_Task(quiet, source) for source in sources]
    source, shares = sources[0], call.settings.processes
    if shares == 1 or source == STDIN:
        return [_Task(call, source)]
    sent = source if isinstance(source, Path) else document.serialise(source)
    return [_Task(quiet, sent, share, shares) for share in range(shares)]


def _read(task: _Task) -> list[Entry[Any]]:
    command, settings, caller = task.call.command, task.call.settings, task.call.caller
    prepare = partial(command.load_work().prepare, settings=settings)
    with worded_for_dialogs() if caller.is_dialog else nullcontext():
        try:
            root, share = _root_of(task.source), (task.share, task.shares)
            return read_entries(command, root, settings, caller, prepare, share)
        except InputError as error:
            # Every share of the document meets the same fault.
            return [Entry(refusal(command.name, *error.problems))] if task.share == 0 else []


def _root_of(source: Source | bytes) -> document.Element:
    if isinstance(source, Path):
        return document.load(source)
    return document.parse(source) if isinstance(source, bytes) else source
