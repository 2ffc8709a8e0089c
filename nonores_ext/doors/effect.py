"""The inkex effect behind every dialog, and behind the batch action."""

from __future__ import annotations

import argparse
import json
import os
import re
import shlex
import warnings
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any

import inkex

from .. import limits
from ..caller import Caller
from ..catalogue.command import Command, Kind
from ..catalogue.commands import COMMANDS, RESOLVE
from ..documents.stacking import can_be_drawn_on, keep_drawable
from ..documents.writing.note import remove_notes
from ..files.disk import write_file
from ..options import SPECS, Options
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.report import Report, refusal
from ..reporting.summary import brief
from ..reporting.wording import worded_for_dialogs
from ..svg import document
from ..svg.layers import current_layer_id
from .arguments import Parser, add_options, options_from
from .call import Outcome
from .destinations import (
    check_spares_document,
    chosen_in_dialog,
    cover_from_dialog,
    file_or_name_in_dialog,
    from_dialog,
    in_batch,
)
from .notes import write_note
from .process import unexpected
from .running import run

BATCH = "batch"
"""What the batch action passes in place of a command. NONORES_OPTIONS names the real one."""

_DEFAULT = RESOLVE
"""The command that runs if none is named."""

_LONG_TEXTS = ("introduction", "back_text", "text")

_FILES_TO_READ = [name for name, spec in SPECS.items() if spec.names_a_file]

_FILES_OR_NAMES = [name for name, spec in SPECS.items() if spec.may_name_a_file]


@dataclass
class _Request:
    """What was asked for, as far as it has been read. `warnings` are about the output's name."""

    command: Command
    options: Options = field(default_factory=Options)
    output: Path | None = None
    report_file: Path | None = None
    warnings: list[Problem] = field(default_factory=list)


class NonoresEffect(inkex.EffectExtension):  # type: ignore[misc]
    """The effect that runs any of the commands on Inkscape's document.

    The document is parsed by our own reader, so the answer does not depend on inkex's version. In a
    batch nothing is ever printed: a message would open a dialog that nobody can close.
    """

    report: Report

    def add_arguments(self, pars: argparse.ArgumentParser) -> None:
        pars.add_argument("--command", choices=[*COMMANDS, BATCH], default=_DEFAULT.name)
        pars.add_argument("--tab")
        pars.add_argument("--save-as", default="")
        pars.add_argument("--suffix", default="")
        pars.add_argument("--all-settings", type=inkex.Boolean, default=False)
        for name, spec in SPECS.items():
            if name != "ids":
                pars.add_argument(
                    f"--{spec.flag}",
                    dest=name,
                    type=inkex.Boolean if spec.kind is bool else spec.kind,
                )

    def load(self, stream: IO[bytes]) -> bytes:
        return getattr(stream, "buffer", stream).read(limits.FILE_BYTES + 1)

    def has_changed(self, ret: object) -> bool:
        return bool(ret)

    def effect(self) -> bool:
        """Run the command, and return whether there is a document to give back."""
        original: bytes = self.document  # type: ignore[has-type]
        is_dialog = self.options.command != BATCH
        self._request = _Request(COMMANDS[self.options.command] if is_dialog else _DEFAULT)
        with worded_for_dialogs() if is_dialog else nullcontext(), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                if is_dialog:
                    self._read_dialog()
                else:
                    self._read_environment()
                root = self._carry_out(original, is_dialog)
            except Exception as error:
                root = self._refuse(original, error, is_dialog)
            try:
                if file := self._request.report_file:
                    write_file(file, json.dumps(self.report.as_dict()).encode())
            except InputError as error:
                root = self._refuse(original, error, is_dialog)
            if self.report.exit_code and is_dialog:
                inkex.errormsg(brief(self.report))
        if root is not None:
            self.document = document.serialise(root)
        return root is not None

    def _read_dialog(self) -> None:
        request = self._request
        request.options = options = self._dialog_options(command := request.command)
        if command.kind is not Kind.EXPORTS:
            return
        output, warnings = from_dialog(command, self.options.save_as, self.options.suffix)
        request.output, request.warnings = output, warnings
        if command.has_cover:
            cover, more = cover_from_dialog(
                command, options.cover, output, options.printer != "none"
            )
            request.options, request.warnings = replace(options, cover=cover), warnings + more

    def _read_environment(self) -> None:
        request = self._request
        request.report_file, words = _split_environment()
        request.command, request.options, request.output = _batch_options(words, self.options.ids)

    def _carry_out(self, original: bytes, is_dialog: bool) -> document.Element | None:
        root, request = document.parse(original), self._request
        caller = Caller(is_dialog=is_dialog, means_all_settings=self.options.all_settings)
        earlier, source = set(root.iter("{*}g")), root
        current = current_layer_id(root)
        was_drawable = can_be_drawn_on(root, current)
        if request.output:
            check_spares_document(request.output)
            if request.options.cover:
                check_spares_document(Path(request.options.cover))
            source = document.parse(original)
        outcome = run(request.command, [source], request.output, request.options, caller)
        if request.output:
            outcome = Outcome(self._as_saved(outcome.report))
            remove_notes(root)
        self.report = outcome.report
        write_note(root, outcome, earlier, is_dialog)
        if was_drawable:
            keep_drawable(root, current)
        return root

    def _as_saved(self, report: Report) -> Report:
        if report.refused:
            return report
        request = self._request
        return replace(report, saved_as=str(request.output)).warning_of(*request.warnings)

    def _refuse(
        self, original: bytes, error: Exception, is_dialog: bool
    ) -> document.Element | None:
        """The document as it came, with only a note added; None if it cannot even be parsed."""
        problems = error.problems if isinstance(error, InputError) else [unexpected(error)]
        self.report = refusal(self._request.command.name, *problems)
        try:
            root = document.parse(original)
        except InputError:
            return None
        with suppress(InputError):
            remove_notes(root)
        write_note(root, Outcome(self.report), set(root.iter("{*}g")), is_dialog)
        return root

    def _dialog_options(self, command: Command) -> Options:
        given = {
            name: value
            for name, value in vars(self.options).items()
            if name in SPECS and value is not None
        }
        given["frame"] = given.get("frame", "").strip().removeprefix("#") or None
        given["avoid"] = re.findall(r"[^\s,#]+", given.get("avoid", ""))
        given["aspect"] = given.get("aspect", "").strip().lower() or "auto"
        given |= {name: chosen_in_dialog(given[name]) for name in _FILES_TO_READ if given.get(name)}
        given |= {
            name: file_or_name_in_dialog(given[name]) for name in _FILES_OR_NAMES if given.get(name)
        }
        given |= {name: given.get(name, "").strip() for name in ("text", "ramp")}
        given["paper"] = given.get("paper", "").strip() or None
        # Inkscape spells the line breaks of a box of several lines.
        given |= {name: given[name].replace("\\n", "\n") for name in _LONG_TEXTS if name in given}
        if not _takes_selection(command):
            given["ids"] = ()
        return Options(**given)


def _takes_selection(command: Command) -> bool:
    return command.name in SPECS["ids"].commands


def _split_environment() -> tuple[Path | None, list[str]]:
    """The report's file, and the other words of NONORES_OPTIONS.

    The report's file is taken out first, so that it can tell of mistakes in the rest.
    """
    text = os.environ.get("NONORES_OPTIONS", "")
    try:
        words = shlex.split(text.replace("\\", "\\\\") if os.name == "nt" else text)
    except ValueError as error:
        raise InputError(problem_at("usage", f"NONORES_OPTIONS: {error}")) from None
    parser = Parser(prog="nonores", add_help=False, allow_abbrev=False)
    parser.add_argument("--report", type=Path)
    known, rest = parser.parse_known_args(words)
    return known.report and in_batch(known.report), rest


def _batch_options(words: list[str], selection: list[str]) -> tuple[Command, Options, Path | None]:
    command = COMMANDS[words.pop(0)] if words and words[0] in COMMANDS else _DEFAULT
    parser = Parser(prog=f"nonores {command.name}", add_help=False)
    parser.add_argument("--json", action="store_true")
    if command.kind is Kind.EXPORTS:
        parser.add_argument("-o", "--output", type=Path, required=True)
    add_options(parser, command)
    arguments = parser.parse_args(words)
    options = options_from(arguments)
    for name in (*_FILES_TO_READ, *_FILES_OR_NAMES, "cover"):
        file = getattr(options, name)
        path = in_batch(Path(os.path.expanduser(file)))
        if file and (name not in _FILES_OR_NAMES or os.path.isfile(path)):
            located: dict[str, Any] = {name: str(path)}
            options = replace(options, **located)
    if _takes_selection(command):
        options = replace(options, ids=options.ids or tuple(selection))
    output = in_batch(arguments.output) if command.kind is Kind.EXPORTS else None
    return command, options, output
