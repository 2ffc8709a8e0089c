"""Reading and writing files, with errors that a user can act on."""

from __future__ import annotations

import contextlib
import errno
import os
import shutil
import uuid
from pathlib import Path

from . import limits
from .problems import InputError, problem_at


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        what = f"Cannot read {path}: {error.strerror}"
        raise InputError(problem_at("unreadable", what, "Check the file's name.")) from None


def check_writable(path: Path) -> None:
    """Fail before the work rather than after it."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        raise _unwritable(path, os.strerror(errno.EISDIR))
    if not os.path.isdir(target.parent):
        raise _unwritable(path, "Its folder does not exist")
    if not os.access(target if os.path.exists(target) else target.parent, os.W_OK):
        raise _unwritable(path, os.strerror(errno.EACCES))


def write_file(path: Path, data: bytes) -> None:
    """Replace the file in one step, keeping its permissions and any link that leads to it."""
    target = Path(os.path.realpath(path))
    draft = target.with_name(f".nonores-{uuid.uuid4().hex}.tmp")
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


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise _unwritable(path, error.strerror) from None


def _unwritable(path: Path, reason: str | None) -> InputError:
    return InputError(
        problem_at("unwritable", f"Cannot write {path}: {reason}", "Choose another place.")
    )
