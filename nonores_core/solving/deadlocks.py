"""A *deadlock* is a set of faces that one clue at a time cannot settle, though looking ahead can.

A *shift* moves some runs of a clue by one face, and still meets it. If two shifts of different
clues change the same face, supposing one forces the other. So take two shifts that one clue cannot
have both, and a chain of shifts that ties each to the other. No clue rules any of them out by
itself, but supposing one leads to a contradiction.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from .clues import Clue, runs_of

_VISITS = 2
"""In a search for chains. In colour there are far too many to list."""

_MOST_CHANGES = 4
"""A shift of more touching runs than make so many ties too many faces."""

_LONGEST_CHAIN = 8
"""Of shifts. With more, so many other clues would have to go that some face had none."""

Change = tuple[int, int]
"""A face, and the wrong colour that it gets."""


@dataclass(frozen=True)
class _Shift:
    clue: int
    changes: frozenset[Change]


def deadlocks(clues: Sequence[Clue], colours: Mapping[int, int]) -> list[frozenset[int]]:
    """The smallest first. `colours` is by filled face."""
    by_clue = [list(_shifts(number, clue, colours)) for number, clue in enumerate(clues)]
    by_change: dict[Change, list[_Shift]] = {}
    for shift in (shift for own in by_clue for shift in own):
        for change in shift.changes:
            by_change.setdefault(change, []).append(shift)
    found: dict[frozenset[int], None] = {}
    for clue, own in zip(clues, by_clue, strict=True):
        for one, other in combinations(own, 2):
            if not _can_have(clue, colours, one.changes | other.changes):
                for chain in _chains(one, other, by_change):
                    faces = frozenset(face for shift in chain for face, _ in shift.changes)
                    found[faces] = None
    return sorted(found, key=len)


def widenings(
    deadlock: frozenset[int], clue: Clue, colours: Mapping[int, int]
) -> list[frozenset[int]]:
    """The deadlock with each shift of the clue that reaches into it. The clue may then have
    nothing to say about it, and need not be left out."""
    moved = ({face for face, _ in shift.changes} for shift in _shifts(0, clue, colours))
    return [deadlock | faces for faces in moved if faces & deadlock and faces - deadlock]


def _shifts(number: int, clue: Clue, colours: Mapping[int, int]) -> Iterator[_Shift]:
    """Each moves the faces from the edge of a run up to the next empty one."""
    for faces in (clue.faces, clue.faces[::-1]):
        row = [colours.get(face, 0) for face in faces]
        for start, colour in enumerate(row):
            is_edge = colour and (start == 0 or row[start - 1] != colour)
            if is_edge and 0 in row[start:]:
                gap = row.index(0, start)
                moved = [*row[:start], 0, *row[start:gap], *row[gap + 1 :]]
                changes = frozenset(
                    (face, new)
                    for face, old, new in zip(faces, row, moved, strict=True)
                    if new != old
                )
                if len(changes) <= _MOST_CHANGES and _can_have(clue, colours, changes):
                    yield _Shift(number, changes)


def _can_have(clue: Clue, colours: Mapping[int, int], changes: frozenset[Change]) -> bool:
    changed = dict(changes)
    row = (changed.get(face, colours.get(face, 0)) for face in clue.faces)
    return len(changed) == len(changes) and runs_of(row) == (clue.runs, clue.colours)


def _chains(
    start: _Shift, goal: _Shift, by_change: Mapping[Change, list[_Shift]]
) -> Iterator[list[_Shift]]:
    """Breadth first, and through each shift only a few times."""
    waiting, visits = [[start]], Counter[_Shift]()
    for chain in waiting:
        if len(chain) > 1 and not chain[-1].changes.isdisjoint(goal.changes):
            yield [*chain, goal]
        elif len(chain) <= _LONGEST_CHAIN:
            used = {shift.clue for shift in chain}
            for change in sorted(chain[-1].changes):
                for shift in by_change[change]:
                    if shift.clue not in used and visits[shift] < _VISITS:
                        visits[shift] += 1
                        waiting.append([*chain, shift])
