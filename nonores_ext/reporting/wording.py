"""A message is written once, and names options and commands as its reader knows them: by their
flags on the command line, and by their labels in Inkscape."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..catalogue.commands import COMMANDS

_in_dialog: ContextVar[bool] = ContextVar("in_dialog", default=False)


@contextmanager
def worded_for_dialogs() -> Iterator[None]:
    token = _in_dialog.set(True)
    try:
        yield
    finally:
        _in_dialog.reset(token)


def either(on_command_line: str, in_dialog: str) -> str:
    return in_dialog if _in_dialog.get() else on_command_line


def command_name(command: str) -> str:
    return either(f"nonores {command}", COMMANDS[command].menu_entry)


def counted(number: int | None, noun: str) -> str:
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
