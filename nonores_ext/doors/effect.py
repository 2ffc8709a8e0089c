"""The inkex effect behind every dialog, and behind the batch action."""

from __future__ import annotations

import argparse
import json
import os
import re
import shlex
import warnings
from dataclasses import replace
from pathlib import Path
from typing import IO

import inkex

from .. import limits
from ..commands.exporting import export
from ..commands.running import note_below_page, run_document
from ..files import write_file
from ..options import SPECS, Options
from ..problems import InputError, problem_at
from ..report import Report, refusal
from ..summary import brief
from ..svg import document
from ..wording import worded_for_dialogs
from .arguments import EXPORTS, PURPOSES, Parser, add_options, options_from
from .destinations import check_spares_document, from_dialog, in_batch
from .process import unexpected

BATCH = "batch"


class NonoresEffect(inkex.EffectExtension):  # type: ignore[misc]
    """The document is parsed by our own reader, so the answer does not depend on inkex's version.
    In a batch nothing is ever printed: a message would open a dialog that nobody can close."""

    report: Report

    def add_arguments(self, pars: argparse.ArgumentParser) -> None:
        pars.add_argument("--command", choices=[*PURPOSES, BATCH], default="resolve")
        pars.add_argument("--tab")
        pars.add_argument("--save-as", default="")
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
        if self.options.command == BATCH:
            return self._effect()
        with worded_for_dialogs():
            return self._effect()

    def _effect(self) -> bool:
        is_batch = self.options.command == BATCH
        original: bytes = self.document  # type: ignore[has-type]
        command, report_file = "resolve" if is_batch else self.options.command, None
        root: document.Element | None
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                if is_batch:
                    report_file, words = _split_environment()
                    command, options, output = _batch_options(words, self.options.ids)
                else:
                    options = self._dialog_options(command)
                    is_export = command in EXPORTS
                    output = from_dialog(command, self.options.save_as) if is_export else None
                root = document.parse(original)
                if output:
                    check_spares_document(output)
                    self.report = export(command, [document.parse(original)], output, options)
                    if not self.report.refused:
                        self.report = replace(self.report, saved_as=str(output))
                    note_below_page(root, self.report)
                else:
                    self.report = run_document(command, root, options, with_note=True)
        except Exception as error:
            root = self._refuse(original, command, error)
        if report_file:
            try:
                write_file(report_file, json.dumps(self.report.as_dict()).encode())
            except InputError as error:
                root = self._refuse(original, command, error)
        if self.report.exit_code and not is_batch:
            inkex.errormsg(brief(self.report))
        if root is not None:
            self.document = document.serialise(root)
        return root is not None

    def _refuse(self, original: bytes, command: str, error: Exception) -> document.Element | None:
        """The document as it came, with only a note added; None if it cannot even be parsed."""
        self.report = refusal(
            command, *(error.problems if isinstance(error, InputError) else [unexpected(error)])
        )
        try:
            root = document.parse(original)
        except InputError:
            return None
        note_below_page(root, self.report)
        return root

    def _dialog_options(self, command: str) -> Options:
        given = {
            name: value
            for name, value in vars(self.options).items()
            if name in SPECS and value is not None
        }
        given["frame"] = given.get("frame", "").strip().removeprefix("#") or None
        given["avoid"] = re.findall(r"[^\s,#]+", given.get("avoid", ""))
        if command == "book":
            given["ids"] = ()
        return Options(**given)


def _split_environment() -> tuple[Path | None, list[str]]:
    """The report's file is taken out first, so that it can tell of mistakes in the rest."""
    text = os.environ.get("NONORES_OPTIONS", "")
    try:
        words = shlex.split(text.replace("\\", "\\\\") if os.name == "nt" else text)
    except ValueError as error:
        raise InputError(problem_at("usage", f"NONORES_OPTIONS: {error}")) from None
    parser = Parser(prog="nonores", add_help=False, allow_abbrev=False)
    parser.add_argument("--report", type=Path)
    known, rest = parser.parse_known_args(words)
    return known.report and in_batch(known.report), rest


def _batch_options(words: list[str], selection: list[str]) -> tuple[str, Options, Path | None]:
    command = words.pop(0) if words and words[0] in PURPOSES else "resolve"
    parser = Parser(prog=f"nonores {command}", add_help=False)
    parser.add_argument("--json", action="store_true")
    if command in EXPORTS:
        parser.add_argument("-o", "--output", type=Path, required=True)
    add_options(parser, command)
    arguments = parser.parse_args(words)
    options = options_from(arguments)
    if command != "book":
        options = replace(options, ids=options.ids or tuple(selection))
    return command, options, in_batch(arguments.output) if command in EXPORTS else None
