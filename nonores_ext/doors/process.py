"""For the doors that own their process. A program that imports nonores is left alone."""

from __future__ import annotations

import os
import sys
from concurrent.futures import BrokenExecutor
from importlib import import_module
from pathlib import Path

from ..files.disk import is_disk_full
from ..options import option_name
from ..reporting.problems import Problem, problem_at
from ..reporting.wording import either

_COMPILED = (".so", ".pyd")
_QUARANTINED = "disallowed by system policy"
"""What macOS says of a downloaded library that the user has not allowed yet."""


def load_libraries() -> None:
    """Load the numeric libraries in the way that starts fastest.

    svgpathtools would import scipy, most of our start-up time, for lengths that we never ask for.
    Our matrices are too small to gain from threads.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if "scipy.integrate" not in sys.modules:
        sys.modules["scipy.integrate"] = None  # type: ignore[assignment]
        try:
            import_module("svgpathtools")
        finally:
            del sys.modules["scipy.integrate"]


def unexpected(error: Exception) -> Problem:
    """What users see in place of a traceback. The Python API lets the exception through."""
    if isinstance(error, MemoryError):
        return problem_at("too-large", "There is not enough memory for this drawing")
    if refused := _failure_to_load(error):
        return _refused_library(refused)
    if isinstance(error, ImportError) and error.name == "PIL":
        mend = "Install it for that Python; on Linux the package is python3-pil or python3-pillow."
        return problem_at("set-up", f"This needs Pillow, which {sys.executable} lacks", mend)
    if isinstance(error, ImportError):
        mend = either("Run: nonores doctor", "Install it again.")
        return problem_at("set-up", f"nonores is not fully installed ({error})", mend)
    if is_disk_full(error):
        return problem_at("unwritable", "The disk is full", "Make room, and try again.")
    if isinstance(error, BrokenExecutor):
        what = "A worker process was stopped in the middle of its work, perhaps for lack of memory"
        return problem_at("internal-error", what, f"Set {option_name('jobs')} to 1.")
    what = f"nonores failed unexpectedly ({type(error).__name__}: {error})"
    return problem_at("internal-error", what, "This is a bug; please report it with the file.")


def _failure_to_load(error: BaseException | None) -> ImportError | None:
    """The error of a compiled module that is there, but does not load. Libraries may wrap it."""
    while isinstance(error, ImportError):
        if (error.path or "").endswith(_COMPILED):
            return error
        error = error.__cause__ or error.__context__
    return None


def _refused_library(error: ImportError) -> Problem:
    """The problem of a compiled library that the system will not load.

    The same files would be refused again, so the way out is another Python.
    """
    what = f"This system does not let {sys.executable} load a compiled library ({error})"
    if _is_from_a_zip():
        mend = (
            "The zip cannot work here. Delete its folder, install nonores with pip, and run "
            "'nonores install': then Inkscape starts a Python of your own."
        )
    else:
        mend = "Install nonores for another Python, in a folder from which programs may run."
    if _QUARANTINED in str(error):
        mend = f"Allow it under Privacy & Security in the system's settings. If that fails: {mend}"
    return problem_at("set-up", what, mend)


def _is_from_a_zip() -> bool:
    """Whether this package lies in a folder beside the launcher, as in a zip."""
    return any((folder / "nonores_launcher.py").is_file() for folder in Path(__file__).parents)
