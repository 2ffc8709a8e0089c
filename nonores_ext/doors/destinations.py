"""Where files go when Inkscape is the caller, which runs us in the extension's own folder."""

from __future__ import annotations

import os
from itertools import count
from pathlib import Path

from ..problems import InputError, problem_at

_SUFFIXES = {"play": ".html", "book": ".pdf"}
_NAMES = {"play": "puzzle", "book": "puzzle-book"}
"""The document's own name might give the answer away."""


def in_batch(path: Path) -> Path:
    """The launcher sets PWD to the folder that a script would expect."""
    return Path(os.environ.get("PWD", ""), path)


def from_dialog(command: str, chosen: str) -> Path:
    """With no file chosen, a new one beside the document, or at home if that is not saved."""
    document = os.environ.get("DOCUMENT_PATH")
    folder = Path(document).parent if document else Path.home()
    path = Path(chosen.strip()).expanduser()
    # Inkscape makes a relative name, and an empty one, absolute in the extension's folder.
    if path.is_relative_to(Path.cwd()) and Path("nonores_launcher.py").exists():
        path = path.relative_to(Path.cwd())
    path = folder / path
    if not path.is_dir():
        return path if path.suffix else path.with_suffix(_SUFFIXES[command])
    names = (_NAMES[command] + f"-{n}" * (n > 1) + _SUFFIXES[command] for n in count(1))
    return next(path / name for name in names if not (path / name).exists())


def check_spares_document(output: Path) -> None:
    document = os.environ.get("DOCUMENT_PATH")
    if document and os.path.realpath(document) == os.path.realpath(output):
        raise InputError(problem_at("usage", f"{output} is this document", "Choose another name."))
