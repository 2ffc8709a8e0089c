"""Reading and writing files, with errors that a user can act on."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
import signal
import sys
import threading
import uuid
from collections.abc import Iterator
from pathlib import Path

from .. import limits
from ..catalogue.command import Command
from ..reporting.problems import InputError, problem_at
from ..reporting.wording import command_name

_BITMAPS = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".tif", ".tiff", ".bmp")
_OTHER_FORMATS = (".svg", ".svgz", ".html", ".htm", ".pdf", ".eps", ".ps", *_BITMAPS)

STDIN = Path("<stdin>")
"""What the command line makes of a dash for an input."""

STDOUT = Path("<stdout>")
"""What the command line makes of a dash for an output."""

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
"""Unless they are handled, these end Python without running any `finally`."""

_drafts: set[Path] = set()
"""The temporary files that are being written just now."""


def read_file(path: Path) -> bytes:
    try:
        if path == STDIN:
            return sys.stdin.buffer.read(limits.FILE_BYTES + 1)
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise read_failure(path, error) from None


def read_failure(path: Path, error: OSError) -> InputError:
    what = f"Cannot read {path}: {error.strerror}"
    return InputError(problem_at("unreadable", what, "Check the file's name."))


def check_output(command: Command, path: Path) -> None:
    """Refuse an output that the command cannot write.

    Fail before the work, not after it, and never write one format under another's name.
    """
    if path == STDOUT:
        return
    suffix, written = path.suffix.lower(), command.output.suffixes
    if suffix not in written and (suffix in _OTHER_FORMATS or command.output.suffix_picks_format):
        formats = " or ".join(written[:2])
        what = f"{command_name(command.name)} writes {formats}, so it cannot write {path.name}"
        mend = f"For a PDF, use {command_name('book')}; for a PNG, export the SVG from Inkscape."
        raise InputError(problem_at("usage", what, mend))
    target = Path(os.path.realpath(path))
    if _is_name_too_long(target):
        raise _unwritable(path, os.strerror(errno.ENAMETOOLONG), "Choose a shorter name.")
    if os.path.isdir(target):
        raise _unwritable(path, os.strerror(errno.EISDIR))
    if not os.path.isdir(target.parent):
        raise _unwritable(path, "Its folder does not exist")
    if not os.access(target if os.path.exists(target) else target.parent, os.W_OK):
        raise _unwritable(path, os.strerror(errno.EACCES))


def _is_name_too_long(path: Path) -> bool:
    try:
        path.lstat()
    except OSError as error:
        return error.errno == errno.ENAMETOOLONG
    return False


def write_file(path: Path, data: bytes) -> None:
    """Replace the file in one step, keeping its permissions and any link that leads to it."""
    if path == STDOUT:
        _write_to_standard_output(data)
        return
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a device or a pipe must not be replaced
        else:
            with _no_drafts_after_a_signal():
                _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise _write_failure(path, error) from None


def _replace(target: Path, data: bytes) -> None:
    # Not a dot file, which a Snap may not write in the home folder.
    draft = target.with_name(f"nonores-{uuid.uuid4().hex}.tmp")
    _drafts.add(draft)
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
        _drafts.discard(draft)


@contextlib.contextmanager
def _no_drafts_after_a_signal() -> Iterator[None]:
    """Remove the drafts if a signal ends the process meanwhile.

    A program's own handlers are left alone, and only the main thread can set any.
    """
    is_main = threading.current_thread() is threading.main_thread()
    taken = [n for n in _ENDING_SIGNALS if is_main and signal.getsignal(n) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, _end_without_drafts)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


def _end_without_drafts(number: int, _: object) -> None:
    discard_drafts()
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    # The first process of a container outlives a signal that it does not handle.
    os._exit(128 + number)


def discard_drafts() -> None:
    """Remove the temporary files, before the process ends in the middle of its work."""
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
        raise _write_failure(STDOUT, error) from None


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _write_failure(path, error) from None


def is_disk_full(error: Exception) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


def _write_failure(path: Path, error: OSError) -> InputError:
    if is_disk_full(error):
        return _unwritable(path, "The disk is full", "Make room, or choose another disk.")
    return _unwritable(path, error.strerror)


def _unwritable(path: Path, reason: str | None, mend: str = "Choose another place.") -> InputError:
    return InputError(problem_at("unwritable", f"Cannot write {path}: {reason}", mend))
