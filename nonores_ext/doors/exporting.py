"""Run the commands that write something else than the document: play and book."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import closing, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from ..caller import Caller
from ..files.disk import STDIN, check_output
from ..options import Options
from ..publishing.editions.language import load_language
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report, refusal
from ..reporting.wording import worded_for_dialogs
from ..steps.entries import Entry, read_entries
from ..svg import document
from .process import unexpected
from .workers import results_of

Source = Path | document.Element


@dataclass(frozen=True)
class _Task:
    """To read one of so many `shares` of a document's puzzles."""

    command: str
    source: Source | bytes
    options: Options
    caller: Caller
    share: int = 0
    shares: int = 1


def export(
    command: str, sources: Sequence[Source], output: Path, options: Options, caller: Caller
) -> Report:
    """A source that cannot be used does not stop the rest. A document given as such may change."""
    try:
        _check_files(command, sources, output)
        language = load_language(options.language, options.language_file)
        module = _module(command)
        entries = list(_entries(command, sources, options, caller))
        if caller.progress:
            caller.progress("writing", 0)
        return module.run(entries, output, options, language)
    except InputError as error:
        return refusal(command, *error.problems)
    except BrokenExecutor as error:
        return refusal(command, unexpected(error))


def _module(command: str) -> ModuleType:
    """Only now, since the page needs none of the book's libraries."""
    return import_module(f"..commands.{command}", __package__)


def _check_files(command: str, sources: Sequence[Source], output: Path) -> None:
    check_output(command, output)
    if not sources:
        raise InputError(problem_at("usage", "There are no puzzles to put in it"))
    files = [source for source in sources if isinstance(source, Path) and os.path.isfile(source)]
    if output.is_file() and any(os.path.samefile(file, output) for file in files):
        what = f"{output} is one of the inputs"
        raise InputError(problem_at("usage", what, "Name another output."))


def _entries(
    command: str, sources: Sequence[Source], options: Options, caller: Caller
) -> Iterator[Entry[Any]]:
    """In their order, however many processes read them."""
    tasks = _tasks(command, sources, options, caller)
    names_files = command == "book" or len(sources) > 1
    with closing(results_of(_read, tasks, options.jobs)) as results:
        for done, (task, entries) in enumerate(zip(tasks, results, strict=True), 1):
            if caller.progress and len(tasks) > 1:
                caller.progress("reading the puzzles", done / len(tasks))
            file = str(task.source) if isinstance(task.source, Path) and names_files else None
            yield from (replace(each, report=replace(each.report, file=file)) for each in entries)


def _tasks(
    command: str, sources: Sequence[Source], options: Options, caller: Caller
) -> list[_Task]:
    """One for each document. A single document is shared out, if several processes are to work."""
    quiet = replace(caller, progress=None)
    if len(sources) > 1:
        return [_Task(command, source, options, quiet) for source in sources]
    source, shares = sources[0], options.jobs
    if shares == 1 or source == STDIN:
        return [_Task(command, source, options, caller)]
    sent = source if isinstance(source, Path) else document.serialise(source)
    return [_Task(command, sent, options, quiet, share, shares) for share in range(shares)]


def _read(task: _Task) -> list[Entry[Any]]:
    prepare = partial(_module(task.command).prepare, options=task.options)
    with worded_for_dialogs() if task.caller.is_dialog else nullcontext():
        try:
            root, share = _root_of(task.source), (task.share, task.shares)
            return read_entries(task.command, root, task.options, task.caller, prepare, share)
        except InputError as error:
            # Every share of the document meets the same fault.
            return [Entry(refusal(task.command, *error.problems))] if task.share == 0 else []


def _root_of(source: Source | bytes) -> document.Element:
    if isinstance(source, Path):
        return document.load(source)
    return document.parse(source) if isinstance(source, bytes) else source
