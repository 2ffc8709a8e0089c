"""The commands' arguments, for the command line and for NONORES_OPTIONS."""

from __future__ import annotations

import argparse
from typing import NoReturn

from ..catalogue.command import Command
from ..options import DEFAULTS, SPECS, Options
from ..reporting.problems import InputError, problem_at


class Parser(argparse.ArgumentParser):
    """A parser that raises InputError, so that bad usage is reported like any other problem."""

    def error(self, message: str) -> NoReturn:
        raise InputError(problem_at("usage", f"{self.prog}: {message}", f"See {self.prog} --help."))


def add_options(parser: argparse.ArgumentParser, command: Command) -> None:
    for name, spec in SPECS.items():
        if command.name not in spec.commands:
            continue
        flag, default = f"--{spec.flag}", DEFAULTS[name]
        if spec.kind is bool:
            parser.add_argument(flag, dest=name, action="store_true", help=spec.help)
        elif spec.repeated:
            parser.add_argument(
                flag, dest=name, action="append", default=[], metavar=spec.metavar, help=spec.help
            )
        else:
            parser.add_argument(
                flag,
                *(f"--{other}" for other in spec.other_flags),
                dest=name,
                type=spec.kind,
                default=default,
                choices=spec.choices or None,
                metavar=spec.metavar,
                help=spec.help + ("" if default in (None, "") else " (default: %(default)s)"),
            )


def options_from(arguments: argparse.Namespace) -> Options:
    return Options(**{name: value for name, value in vars(arguments).items() if name in SPECS})
