"""What the reader has to say about a document, gathered so that each thing is said once."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ... import limits
from ...reporting.problems import Problem, problem_at
from ..document import Element, name_of

_NAMED = 5
"""How many elements a warning names; exporters repeat a slip on every one."""


class Doubt(NamedTuple):
    kind: str
    what: str
    mend: str = ""


class OutOfRange(ValueError):
    """A coordinate is a number, but beyond the limit."""


def out_of_range() -> Doubt:
    what = f"Left out what has a coordinate beyond the limit of {limits.COORDINATE:g}"
    return Doubt("too-large", what, "Scale it down, or move it nearer to the origin.")


def bad_value(reason: object) -> Doubt:
    mend = "Correct it in Inkscape's XML editor, or draw the object again."
    return Doubt("bad-value", f"Ignored what cannot be read: {reason}", mend)


def viewers_differ(about: str, like: str = "Inkscape") -> Doubt:
    return Doubt(
        "viewers-differ", f"Inkscape and browsers differ on {about}; read as {like} shows it"
    )


def versions_differ(about: str) -> Doubt:
    return Doubt("viewers-differ", f"Inkscape 1.2 and 1.4 differ on {about}; read as 1.4 shows it")


class Doubts:
    def __init__(self) -> None:
        self._elements: dict[Doubt, dict[Element, None]] = {}
        self.places: dict[Element, complex] = {}

    def add(self, doubt: Doubt, element: Element) -> None:
        self._elements.setdefault(doubt, {})[element] = None

    def warnings(self) -> Iterator[Problem]:
        for (kind, what, mend), elements in self._elements.items():
            at = next((self.places[each] for each in elements if each in self.places), None)
            yield problem_at(kind, what, mend, at, map(name_of, list(elements)[:_NAMED]))
