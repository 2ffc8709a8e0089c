"""For the doors that own their process. A program that imports nonores is left alone."""

from __future__ import annotations

import errno
import os
import sys
from importlib import import_module

from ..problems import Problem, problem_at
from ..wording import either


def load_libraries() -> None:
    """svgpathtools would import scipy, most of our start-up time, for lengths that we never
    ask for. Our matrices are too small to gain from threads."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if "scipy.integrate" not in sys.modules:
        sys.modules["scipy.integrate"] = None  # type: ignore[assignment]
        try:
            import_module("svgpathtools")
        finally:
            del sys.modules["scipy.integrate"]


def is_disk_full(error: Exception) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


def unexpected(error: Exception) -> Problem:
    """What users see in place of a traceback. The Python API lets the exception through."""
    if isinstance(error, MemoryError):
        return problem_at("too-large", "There is not enough memory for this drawing")
    if isinstance(error, ImportError) and error.name == "PIL":
        mend = "Install it for that Python; on Linux the package is python3-pil or python3-pillow."
        return problem_at("set-up", f"This needs Pillow, which {sys.executable} lacks", mend)
    if isinstance(error, ImportError):
        mend = either("Run: nonores doctor", "Install it again.")
        return problem_at("set-up", f"nonores is not fully installed ({error})", mend)
    if is_disk_full(error):
        return problem_at("unwritable", "The disk is full", "Make room, and try again.")
    what = f"nonores failed unexpectedly ({type(error).__name__}: {error})"
    return problem_at("internal-error", what, "This is a bug; please report it with the file.")
