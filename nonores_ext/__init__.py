"""Resolve curved nonograms in SVG files or as polylines. docs/api.md is the guide."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .options import Options
from .reporting.problems import InputError, Problem
from .reporting.report import Report

if TYPE_CHECKING:
    from .doors.api import (
        analyze,
        book,
        clues,
        finish,
        make,
        play,
        prepare,
        printable,
        resolve,
        resolve_polylines,
        restore,
        tidy,
    )

__version__ = "0.2.0"

__all__ = [
    "InputError",
    "Options",
    "Problem",
    "Report",
    "analyze",
    "book",
    "clues",
    "finish",
    "make",
    "play",
    "prepare",
    "printable",
    "resolve",
    "resolve_polylines",
    "restore",
    "tidy",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `nonores --help` needs no heavy library.
    if name in __all__:
        return getattr(import_module(".doors.api", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
