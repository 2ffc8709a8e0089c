"""What the `nonores` command accepts, and its help."""

from __future__ import annotations

import argparse
import glob
import re
from functools import partial
from pathlib import Path

from .. import __version__
from ..catalogue.command import Command, Kind
from ..catalogue.commands import COMMANDS
from ..files.disk import STDIN, STDOUT
from ..files.image_formats import SUFFIXES
from ..options import takes_option
from ..reporting.problems import InputError, problem_at
from .arguments import Parser, add_options

SET_UP = {
    "install": "add the dialogs to Inkscape, or upgrade them",
    "uninstall": "remove what install has added",
    "doctor": "check the installation",
}

_EXIT_CODES = """exit codes:
  0  done
  1  not fully done: impossible, only partly possible, or out of time
  2  the input or the options cannot be used"""


def build_parser() -> Parser:
    layout = argparse.RawDescriptionHelpFormatter
    featured = [_examples(each)[0] for each in COMMANDS.values() if each.is_featured]
    parser = Parser(
        prog="nonores",
        description="Turn pictures and drawings into curved nonograms fit for a book.",
        epilog=_epilog(featured) + "\n\nnonores COMMAND --help lists a command's options.",
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"nonores {__version__}")
    parsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, command in COMMANDS.items():
        purpose, epilog = command.purpose, _epilog(_examples(command))
        own = parsers.add_parser(
            name, help=purpose, description=purpose, epilog=epilog, formatter_class=layout
        )
        _add_files(own, command)
        own.add_argument("--json", action="store_true", help="print one JSON object")
        add_options(own, command)
    for name, purpose in SET_UP.items():
        own = parsers.add_parser(name, help=purpose, description=purpose)
        own.add_argument("--folder", type=Path, help="Inkscape's user extensions folder")
    return parser


def files_in(inputs: list[Path], command: Command) -> tuple[list[Path], list[Path]]:
    """The files to read, and those in a folder that the command does not read.

    Wildcards are expanded here too, since Windows' shells leave that to the program.
    """
    suffixes = (".svg", ".svgz", *(SUFFIXES if command.kind is Kind.CREATES else ()))
    files, skipped = [], []
    for path in inputs:
        if path.is_dir():
            found = [file for file in path.iterdir() if file.suffix.lower() in suffixes]
            if not found:
                what = f"{path} has no {', '.join(suffixes)} files"
                raise InputError(problem_at("unreadable", what))
            skipped += sorted(filter(_is_shown_file, set(path.iterdir()) - set(found)))
        else:
            pattern = str(path).replace("[", "[[]")
            found = list(map(Path, glob.glob(pattern))) if not path.exists() else []
        files += sorted(found, key=_as_people_count) or [path]
    return files, skipped


def _is_shown_file(path: Path) -> bool:
    return path.is_file() and not path.name.startswith(".")


def _as_people_count(file: Path) -> tuple[str, Path]:
    """A sort key by which p2 comes before p10. No file name has more digits than these."""
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(255), str(file)), file


def _add_files(parser: argparse.ArgumentParser, command: Command) -> None:
    parser.add_argument(
        "inputs",
        nargs="*" if takes_option(command.name, "text") else "+",
        type=partial(_file_or, STDIN),
        metavar="PICTURE" if command.kind is Kind.CREATES else "IN.svg",
        help="files or folders; - is standard input",
    )
    output = parser.add_mutually_exclusive_group(required=not command.output.is_optional)
    output.add_argument(
        "-o",
        "--output",
        type=partial(_file_or, STDOUT),
        metavar=command.output.in_help,
        help=("may be the input; " if command.kind is Kind.EDITS else "") + "- is standard output",
    )
    parser.set_defaults(output_dir=None)
    if not command.binds_all:
        output.add_argument("--output-dir", type=Path, metavar="FOLDER", help="for many inputs")
    if not takes_option(command.name, "jobs"):
        parser.add_argument("--jobs", type=int, default=1, metavar="N", help="files at a time")


def _file_or(stream: Path, name: str) -> Path:
    return stream if name == "-" else Path(name)


def _examples(command: Command) -> list[str]:
    return [f"  nonores {command.name} {arguments}" for arguments in command.examples]


def _epilog(examples: list[str]) -> str:
    return "\n".join(["examples:", *examples, "", _EXIT_CODES])
