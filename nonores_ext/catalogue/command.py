"""The record by which a command declares itself."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from importlib import import_module
from types import ModuleType
from typing import Literal

from ..caller import Caller


class Kind(Enum):
    """What a command starts from and what it gives, and so which functions its work has."""

    EDITS = auto()
    """It changes each puzzle of a document, by `run(job)`."""

    CREATES = auto()
    """It starts from a picture, by `from_file` for a new document or else `in_document`.

    If it takes a text in place of a picture, it has `from_text` too.
    """

    EXPORTS = auto()
    """It writes a file of another kind, by `prepare` for each puzzle and then `run` for all."""


@dataclass(frozen=True, kw_only=True)
class Output:
    """The file that a command writes."""

    suffixes: tuple[str, ...] = (".svg", ".svgz")
    """The usual one comes first."""

    in_help: str = "OUT.svg"

    is_optional: bool = False
    """Whether the report alone is of use."""

    suffix_picks_format: bool = False
    """If so, no name without one of the suffixes will do."""

    usual_stem: str = ""
    """For a dialog in which no name is typed. The document's own might give the answer away."""

    mark: bytes = b""
    """What tells this command's results from the other files that we write."""


@dataclass(frozen=True, kw_only=True)
class Command:
    """All that the doors know of a command. The option table says which options it takes."""

    name: str
    kind: Kind
    menu_entry: str
    purpose: str

    examples: tuple[str, ...]
    """Arguments, for its help."""

    is_featured: bool = False
    """Whether its first example is in the help of `nonores` itself too."""

    output: Output = Output()

    is_interruptible: bool = False
    """Whether the time limit may stop it. The others have a result to give whatever the time."""

    reports_seconds: bool = False

    widens_selection: Literal["never", "in dialogs", "always"] = "never"
    """When selected curves stand for their whole puzzle. One stays selected after every node
    edit, and some commands have no use for a part of a puzzle."""

    only_undoes: bool = False
    """Whether it takes back what others did, and so neither judges paint nor marks a refusal."""

    binds_all: bool = False
    """Whether it always makes one whole of all its inputs, with messages that name each puzzle."""

    gathers: bool = False
    """Whether several pictures give one document. Its work then has `deliver`, for each of them."""

    checks_first: bool = False
    """Whether its work has a `check`, which may refuse the settings before any puzzle is read."""

    has_cover: bool = False
    """Whether it can write a cover too, in the formats of its output."""

    def reads_whole(self, caller: Caller) -> bool:
        """Whether selected curves stand for their whole puzzle, for this caller."""
        if self.widens_selection == "in dialogs":
            return caller.is_dialog
        return self.widens_selection == "always"

    def load_work(self) -> ModuleType:
        """Import its module of commands/. Doing so late spares each the libraries of the others."""
        return import_module(f"..commands.{self.name}", __package__)
