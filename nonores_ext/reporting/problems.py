"""What is wrong with a drawing, or was repaired in it, and where."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from .wording import either


@dataclass(frozen=True)
class Problem:
    """One thing that is wrong with the input, or was repaired in it.

    `x` and `y` are in the document's user units; None if the problem has no place.
    """

    kind: str
    message: str
    x: float | None = None
    y: float | None = None
    ids: tuple[str, ...] = ()


class InputError(Exception):
    """The input cannot be used. `problems` lists all the reasons that were found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(problem.message for problem in self.problems)


def is_id(name: str) -> bool:
    """Whether the name is an id. Any other begins with "<", and describes its element."""
    return not name.startswith("<")


def problem_at(
    kind: str, what: str, mend: str = "", at: complex | None = None, names: Iterable[str] = ()
) -> Problem:
    """A problem whose message gives the place and the elements.

    In a dialog the place is shown by a pointer, since user units match no ruler.
    """
    names = list(dict.fromkeys(names))
    place = "" if at is None else either(f" at ({at.real:.6g}, {at.imag:.6g})", " at the pointer")
    elements = f" [{', '.join(names)}]" if names else ""
    return Problem(
        kind,
        f"{what}{place}{elements}. {mend}".strip(),
        None if at is None else float(f"{at.real:.10g}"),
        None if at is None else float(f"{at.imag:.10g}"),
        tuple(filter(is_id, names)),
    )
