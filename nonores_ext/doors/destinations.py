"""Where a result goes if the user has not named its file in this run, and what it may replace."""

from __future__ import annotations

import gzip
import os
import sys
import zlib
from itertools import count
from pathlib import Path

from .. import limits
from ..catalogue.command import Command, Kind
from ..files import checksums
from ..reporting.problems import InputError, Problem, problem_at

_LONGEST_NAME = 255
"""What file systems allow: bytes on Linux, and characters on Windows and macOS."""

_SIGNS_WITHOUT_CHECKSUM = {
    b'<?xml version="1.0" encoding="UTF-8"?>\n': b"data-nonores-",
    b'<!DOCTYPE html>\n<html lang="en">\n': b'"secret":',
}
"""How a file of release 0.2 begins, and a mark in it. Inkscape saves another first line."""


def in_batch(path: Path) -> Path:
    """The path as the calling script means it.

    Inkscape runs us in our own folder. The launcher sets PWD to the script's.
    """
    return Path(os.environ.get("PWD", ""), path)


def from_dialog(command: Command, chosen: str, suffix: str = "") -> tuple[Path, list[Problem]]:
    """A file that does not exist yet, and a warning if that is not the one chosen.

    The `suffix` is for a name that has none, in place of the command's usual one.

    Inkscape remembers every field from one document to the next, a tick box too. So nothing in a
    dialog can show that the designer wants a file replaced this time.
    """
    path, suffix = _typed_path(chosen), suffix or command.output.suffixes[0]
    if os.path.isdir(path):
        return _free_name(path / (command.output.usual_stem + suffix)), []
    if not path.suffix:
        path = path.with_name(_fitting_name(path.name, suffix))
    free = _free_name(path)
    if free == path:
        return path, []
    what = f"{path.name} already exists and was left as it is, so this one is {free.name}"
    return free, [problem_at("file-exists", what)]


def cover_from_dialog(
    command: Command, chosen: str, book: Path, has_printer: bool
) -> tuple[str, list[Problem]]:
    """Likewise for the book's cover; "" for none. A book for a printer always gets one."""
    if chosen_in_dialog(chosen):
        path, warnings = from_dialog(command, chosen)
        return str(path), warnings
    if not has_printer:
        return "", []
    return str(_free_name(book.with_name(_fitting_name(book.stem, f"-cover{book.suffix}")))), []


def chosen_in_dialog(chosen: str) -> str:
    """The file to read that a dialog's field names, or "" if there is none.

    Inkscape gives an empty field as a folder.
    """
    path = _typed_path(chosen)
    return "" if os.path.isdir(path) else str(path)


def file_or_name_in_dialog(chosen: str) -> str:
    """Likewise for a field in which a name may be typed too. Inkscape makes a path of that."""
    file = chosen_in_dialog(chosen)
    return file if os.path.isfile(file) else Path(file).name


def check_spares_document(output: Path) -> None:
    document = os.environ.get("DOCUMENT_PATH")
    if document and os.path.realpath(document) == os.path.realpath(output):
        raise InputError(problem_at("usage", f"{output} is this document", "Choose another name."))


def in_folder(command: Command, source: Path, folder: Path) -> Path:
    """The name that --output-dir gives to the source's result."""
    suffix = source.suffix if command.kind is Kind.EDITS else command.output.suffixes[0]
    return folder / _fitting_name(source.stem, suffix)


def check_replaceable(command: Command, source: Path, output: Path) -> None:
    """Refuse to replace a file whose name we derived, unless nothing would be lost.

    It may be the source itself, or a result of ours that nobody has changed. A drawing that went
    through nonores is no result of `make`.
    """
    if not os.path.isfile(output) or (os.path.isfile(source) and os.path.samefile(source, output)):
        return
    data = _content(output)
    if _is_as_we_wrote_it(data) and command.output.mark in data:
        return
    what = f"{output} was left as it is: it is not an earlier result, or was changed since"
    mend = "Choose another folder, or replace it by naming it with -o."
    raise InputError(problem_at("file-exists", what, mend))


def _typed_path(chosen: str) -> Path:
    """The path typed in a dialog. A relative one starts beside the document, or else at home."""
    document = os.environ.get("DOCUMENT_PATH")
    folder = Path(document).parent if document else Path.home()
    path = Path(chosen.strip()).expanduser()
    # Inkscape makes a relative name, and an empty one, absolute in the extension's folder.
    if path.is_relative_to(Path.cwd()) and Path("nonores_launcher.py").exists():
        path = path.relative_to(Path.cwd())
    return folder / path


def _free_name(path: Path) -> Path:
    if not os.path.lexists(path):
        return path
    names = (_fitting_name(path.stem, f"-{number}{path.suffix}") for number in count(2))
    return next(each for each in map(path.with_name, names) if not os.path.lexists(each))


def _fitting_name(stem: str, ending: str) -> str:
    """A name of stem and ending, with the stem cut short if it would be too long for a file."""
    while stem and _length_of(stem + ending) > _LONGEST_NAME:
        stem = stem[:-1]
    return stem + ending


def _length_of(name: str) -> int:
    return len(name) if sys.platform in ("win32", "darwin") else len(os.fsencode(name))


def _content(path: Path) -> bytes:
    """The file's bytes, unzipped; empty if it cannot be read."""
    opener = gzip.open if path.suffix.lower() == ".svgz" else open
    try:
        with opener(path, "rb") as file:
            return file.read(limits.FILE_BYTES)
    except (OSError, EOFError, zlib.error):
        return b""


def _is_as_we_wrote_it(data: bytes) -> bool:
    if checksums.has_checksum(data):
        return checksums.is_unchanged(data)
    return any(
        data.startswith(start) and mark in data for start, mark in _SIGNS_WITHOUT_CHECKSUM.items()
    )
