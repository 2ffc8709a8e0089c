"""Run a command. Every door does so by calling `run`."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..caller import Caller
from ..catalogue.command import Command, Kind
from ..files.disk import check_output
from ..options import Options
from ..reporting.problems import InputError
from ..reporting.report import refusal
from . import creating, editing
from .call import Call, Outcome, Source
from .settings import settings_of


def run(
    command: Command,
    sources: Sequence[Source],
    output: Path | None,
    options: Options,
    caller: Caller,
) -> Outcome:
    """Run the command on files, or on an open document, which it changes in place.

    Only a command that exports or gathers takes several sources, and the first needs an output.
    What cannot be used gives a report that is refused.
    """
    try:
        call = Call(command, settings_of(options), caller)
        if output:
            check_output(command, output)
        if command.kind is Kind.EXPORTS:
            from .exporting import export  # Only now, as it brings the pages and the workers.

            return Outcome(export(call, sources, output))
        if command.kind is Kind.CREATES and all(isinstance(each, Path) for each in sources):
            files = [each for each in sources if isinstance(each, Path)]
            return Outcome(creating.run_on_files(call, files, output))
        (source,) = sources
        runner = creating if command.kind is Kind.CREATES else editing
        if isinstance(source, Path):
            return Outcome(editing.run_on_file(call, source, output))
    except InputError as error:
        return Outcome(refusal(command.name, *error.problems))
    # An error that gets out of here has left the document half changed, so the door must see it.
    return runner.run_in_document(call, source)
