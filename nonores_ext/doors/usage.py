"""What the `nonores` command accepts, and its help."""

from __future__ import annotations

import argparse
import glob
import re
from functools import partial
from pathlib import Path

from .. import __version__
from ..files.disk import STDIN, STDOUT
from ..files.image_formats import SUFFIXES
from ..reporting.problems import InputError, problem_at
from .arguments import PURPOSES, Parser, add_options

SET_UP = {
    "install": "add the dialogs to Inkscape, or upgrade them",
    "uninstall": "remove what install has added",
    "doctor": "check the installation",
}

_EXAMPLES = {
    "make": ["owl.png -o owl.svg", "pictures --output-dir puzzles --difficulty medium --jobs 2"],
    "analyze": ["drawing.svg", "drawing.svg --id 'Layer 1' -o marked.svg"],
    "resolve": ["drawing.svg -o basic.svg --uncross", "- -o - < drawing.svg > basic.svg"],
    "tidy": ["drawing.svg -o legible.svg --min-angle 35"],
    "clues": ["basic.svg -o blank.svg --sheet puzzle"],
    "finish": ["drawing.svg -o puzzle.svg"],
    "play": ["owl.svg -o puzzle.html", "puzzles -o all.html --language de"],
    "book": [
        "puzzles -o book.pdf --title 'Forty Curves'",
        "puzzles -o book.pdf --for-print --paper 8x10in --author 'A. Name' --jobs 2",
    ],
    "restore": ["puzzle.svg -o drawing.svg"],
}
_EXIT_CODES = """exit codes:
  0  done
  1  not fully done: impossible, only partly possible, or out of time
  2  the input or the options cannot be used"""
_OUTPUTS = {"play": "OUT.html", "book": "OUT.pdf|OUT.svg"}


def build_parser() -> Parser:
    layout = argparse.RawDescriptionHelpFormatter
    parser = Parser(
        prog="nonores",
        description="Turn pictures and drawings into curved nonograms fit for a book.",
        epilog=_epilog({name: _EXAMPLES[name][:1] for name in ("make", "finish", "play", "book")})
        + "\n\nnonores COMMAND --help lists a command's options.",
        formatter_class=layout,
    )
    parser.add_argument("--version", action="version", version=f"nonores {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, purpose in PURPOSES.items():
        epilog = _epilog({name: _EXAMPLES[name]})
        command = commands.add_parser(
            name, help=purpose, description=purpose, epilog=epilog, formatter_class=layout
        )
        _add_files(command, name)
        command.add_argument("--json", action="store_true", help="print one JSON object")
        add_options(command, name)
    for name, purpose in SET_UP.items():
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.add_argument("--folder", type=Path, help="Inkscape's user extensions folder")
    return parser


def files_in(inputs: list[Path], command: str) -> tuple[list[Path], list[Path]]:
    """The files to read, and those in a folder that the command does not read. Wildcards are
    expanded here too, since Windows' shells leave that to the program."""
    suffixes = (".svg", ".svgz", *(SUFFIXES if command == "make" else ()))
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
    """So that p2 comes before p10. No file name has more digits than these."""
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(255), str(file)), file


def _add_files(command: argparse.ArgumentParser, name: str) -> None:
    command.add_argument(
        "inputs",
        nargs="+",
        type=partial(_file_or, STDIN),
        metavar="PICTURE" if name == "make" else "IN.svg",
        help="files or folders; - is standard input",
    )
    output = command.add_mutually_exclusive_group(required=name not in ("analyze", "clues"))
    output.add_argument(
        "-o",
        "--output",
        type=partial(_file_or, STDOUT),
        metavar=_OUTPUTS.get(name, "OUT.svg"),
        help=("may be the input; " if name not in ("make", *_OUTPUTS) else "")
        + "- is standard output",
    )
    command.set_defaults(output_dir=None)
    if name != "book":
        output.add_argument("--output-dir", type=Path, metavar="FOLDER", help="for many inputs")
        command.add_argument("--jobs", type=int, default=1, metavar="N", help="files at a time")


def _file_or(stream: Path, name: str) -> Path:
    return stream if name == "-" else Path(name)


def _epilog(examples: dict[str, list[str]]) -> str:
    lines = [f"  nonores {name} {line}" for name, some in examples.items() for line in some]
    return "\n".join(["examples:", *lines, "", _EXIT_CODES])
