"""Reading and writing files, with errors that a user can act on."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
import sys
import uuid
from pathlib import Path

from . import limits
from .problems import InputError, problem_at
from .wording import command_name

_WRITTEN = {"play": (".html", ".htm"), "book": (".pdf", ".svg", ".svgz")}
_BITMAPS = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".tif", ".tiff", ".bmp")
_OTHER_FORMATS = (".svg", ".svgz", ".html", ".htm", ".pdf", ".eps", ".ps", *_BITMAPS)

STDIN, STDOUT = Path("<stdin>"), Path("<stdout>")
"""What the command line makes of a dash."""

_drafts: set[Path] = set()
"""The temporary files that are being written just now."""


def read_file(path: Path) -> bytes:
    try:
        if path == STDIN:
            return sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        what = f"Cannot read {path}: {error.strerror}"
        raise InputError(problem_at("unreadable", what, "Check the file's name.")) from None


def check_output(command: str, path: Path) -> None:
    """Fail before the work, not after it, and never write one format under another's name."""
    if path == STDOUT:
        return
    suffix, written = path.suffix.lower(), _WRITTEN.get(command, (".svg", ".svgz"))
    if suffix not in written and (suffix in _OTHER_FORMATS or command == "book"):
        formats = " or ".join(written[:2])
        what = f"{command_name(command)} writes {formats}, so it cannot write {path.name}"
        mend = f"For a PDF, use {command_name('book')}; for a PNG, export the SVG from Inkscape."
        raise InputError(problem_at("usage", what, mend))
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        raise _unwritable(path, os.strerror(errno.EISDIR))
    if not os.path.isdir(target.parent):
        raise _unwritable(path, "Its folder does not exist")
    if not os.access(target if os.path.exists(target) else target.parent, os.W_OK):
        raise _unwritable(path, os.strerror(errno.EACCES))


def write_file(path: Path, data: bytes) -> None:
    """Replace the file in one step, keeping its permissions and any link that leads to it."""
    if path == STDOUT:
        _write_to_standard_output(data)
        return
    target = Path(os.path.realpath(path))
    # Not a dot file, which a Snap may not write in the home folder.
    draft = target.with_name(f"nonores-{uuid.uuid4().hex}.tmp")
    _drafts.add(draft)
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe must not be replaced
            return
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
        _drafts.discard(draft)


def discard_drafts() -> None:
    """For a process that is about to end in the middle of its work."""
    for draft in list(_drafts):
        with contextlib.suppress(OSError):
            draft.unlink()


def _write_to_standard_output(data: bytes) -> None:
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _unwritable(STDOUT, error.strerror) from None


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None


def _unwritable(path: Path, reason: str | None) -> InputError:
    return InputError(
        problem_at("unwritable", f"Cannot write {path}: {reason}", "Choose another place.")
    )
