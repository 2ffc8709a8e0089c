"""Run the commands that write something else than the document: play and book."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from ..caller import Caller
from ..files import check_output
from ..options import Options
from ..problems import InputError, problem_at
from ..report import Report, refusal
from ..steps.entries import Entry, read_entries
from ..svg import document


def export(
    command: str,
    sources: Sequence[Path | document.Element],
    output: Path,
    options: Options,
    caller: Caller,
) -> Report:
    """A source that cannot be used does not stop the rest. A document given as such may change."""
    try:
        check_output(command, output)
        if not sources:
            raise InputError(problem_at("usage", "There are no puzzles to put in it"))
        if output.is_file() and any(
            isinstance(s, Path) and s.is_file() and os.path.samefile(s, output) for s in sources
        ):
            raise InputError(
                problem_at("usage", f"{output} is one of the inputs", "Name another output.")
            )
        entries = [
            entry for source in sources for entry in _entries(command, source, options, caller)
        ]
        if command == "play":
            from ..commands.play import run
        else:
            from ..commands.book import run
        return run(entries, output, options)
    except InputError as error:
        return refusal(command, *error.problems)


def _entries(
    command: str, source: Path | document.Element, options: Options, caller: Caller
) -> Iterator[Entry]:
    try:
        entries = read_entries(
            command,
            document.load(source) if isinstance(source, Path) else source,
            options,
            caller,
        )
    except InputError as error:
        entries = [Entry(refusal(command, *error.problems))]
    file = str(source) if isinstance(source, Path) and command == "book" else None
    return (replace(entry, report=replace(entry.report, file=file)) for entry in entries)
