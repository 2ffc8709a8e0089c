"""A report's problems and warnings as the note's paragraphs, and as pointers with their numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from ..catalogue.commands import COMMANDS
from ..documents.writing.card import Paragraph
from ..documents.writing.highlights import BLUE, RED
from ..reporting.problems import Problem
from ..reporting.report import Report
from ..reporting.summary import headline, worth_telling

_WARNING = "#8a4500"
"""The amber of the rings, dark enough for small type."""

_MOST_PROBLEMS = 20
"""How many of one puzzle are spelt out. Pointers mark them all."""

_MOST_OF_A_KIND = 3
"""How many warnings of one kind are spelt out, so that they do not push out another kind."""


@dataclass(frozen=True)
class Pointer:
    number: int
    problem: Problem
    colour: str


def headline_of(report: Report) -> Paragraph:
    return Paragraph(headline(report), RED if report.exit_code else BLUE)


class Remarks:
    """The `paragraphs` that follow a report's headline, and the `pointers` that they need.

    Each puzzle's problems are numbered from 1, as on its Problems layer. If the document
    `has_problem_pointers` there, only the warnings need new ones. Their numbers follow on.
    """

    def __init__(self, report: Report, has_problem_pointers: bool) -> None:
        self.paragraphs: list[Paragraph] = []
        self.pointers: list[Pointer] = []
        self._has_problem_pointers = has_problem_pointers
        # Where all are bound together, the messages name their puzzles themselves.
        puzzles = () if COMMANDS[report.command].binds_all else report.puzzles
        self._numbers = count(1 + max(len(each.problems) for each in puzzles or [report]))
        if not puzzles:
            self._add_problems(report.problems)
        self._add_warnings(report.own_warnings if puzzles else report.warnings)
        # Those in trouble first, in case the card cannot hold all.
        told = worth_telling(report) if puzzles else []
        for number, puzzle in sorted(told, key=lambda pair: -pair[1].exit_code):
            words = f"Puzzle {number}: {headline(puzzle)}"
            self.paragraphs.append(replace(headline_of(puzzle), words=words))
            self._add_problems(puzzle.problems)
            self._add_warnings(puzzle.warnings)

    def _add_problems(self, problems: Sequence[Problem]) -> None:
        for number, problem in enumerate(problems, 1):
            if number <= _MOST_PROBLEMS:
                self.paragraphs.append(Paragraph(f"{number}. {problem.message}", RED))
            if problem.x is not None and not self._has_problem_pointers:
                self.pointers.append(Pointer(number, problem, RED))

    def _add_warnings(self, warnings: Sequence[Problem]) -> None:
        for group in _grouped(warnings):
            more = f" ({len(group) - 1} more of this kind.)" if group[1:] else ""
            words = f"Warning: {group[0].message}{more}"
            if placed := [warning for warning in group if warning.x is not None]:
                number = next(self._numbers)
                words = f"{number}. {words}"
                self.pointers += [Pointer(number, warning, _WARNING) for warning in placed]
            self.paragraphs.append(Paragraph(words, _WARNING))


def _grouped(warnings: Sequence[Problem]) -> Iterator[list[Problem]]:
    """The warnings in groups that say the same. A kind's last group has all the rest of it."""
    by_kind: dict[str, dict[str, list[Problem]]] = {}
    for warning in warnings:
        by_kind.setdefault(warning.kind, {}).setdefault(warning.message, []).append(warning)
    for by_message in by_kind.values():
        groups = list(by_message.values())
        yield from groups[: _MOST_OF_A_KIND - 1]
        if rest := [warning for group in groups[_MOST_OF_A_KIND - 1 :] for warning in group]:
            yield rest
