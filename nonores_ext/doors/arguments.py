"""The commands' arguments, for the command line and for NONORES_OPTIONS."""

from __future__ import annotations

import argparse
from typing import NoReturn

from ..options import SPECS, Options
from ..reporting.problems import InputError, problem_at

PURPOSES = {
    "make": "make a whole puzzle from a picture: SVG, or an image such as PNG or JPEG",
    "analyze": "count the faces and highlight the popular ones",
    "resolve": "add curves until no face is popular",
    "tidy": "move the lines until the puzzle is legible in print",
    "clues": "add the clues and check that they have one solution",
    "finish": "uncross, resolve, make solvable, tidy and add the clues",
    "play": "write a page on which to play the puzzle in a browser",
    "book": "write a book of puzzles, with their answers, as PDF or SVG",
    "restore": "show again what uncrossing, tidying or a sheet has hidden",
}


EXPORTS = ("play", "book")
"""These leave the document as it is, and write a file of another kind."""


class Parser(argparse.ArgumentParser):
    """Raises InputError, so that bad usage is reported like any other problem."""

    def error(self, message: str) -> NoReturn:
        raise InputError(problem_at("usage", f"{self.prog}: {message}", f"See {self.prog} --help."))


def add_options(parser: argparse.ArgumentParser, command: str) -> None:
    defaults = Options()
    for name, spec in SPECS.items():
        if command not in spec.commands:
            continue
        flag, default = f"--{spec.flag}", getattr(defaults, name)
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
