"""All that one clue says about its faces, given what is known."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from ..clock import Clock
from .clues import Clue

EMPTY, FILLED, UNKNOWN = 1, 2, 3
"""A face's value is the set of colours that it may still have, as two bits."""

_REMEMBERED = 500


class LineSolver:
    """The clue as an automaton, its states the bits of an integer.

    There is a state for each filled face of each run, and one for each gap round the runs.
    """

    def __init__(self, clue: Clue) -> None:
        self.faces = clue.faces
        self._repeated = [face for face, count in Counter(clue.faces).items() if count > 1]
        self._seen: dict[tuple[int, ...], dict[int, int] | None] = {}
        self._gaps, position = 1, 0
        for run in clue.runs:
            position += run + 1
            self._gaps |= 1 << position
        self._runs = (2 << position) - 1 & ~self._gaps
        self._final = 3 << position >> 1

    def narrow(self, values: Sequence[int], clock: Clock) -> dict[int, int] | None:
        """The colours that each face has in some way to meet the clue; None if there is none."""
        given = tuple(map(values.__getitem__, self.faces))
        if given not in self._seen:
            if len(self._seen) >= _REMEMBERED:
                self._seen.clear()
            self._seen[given] = self._narrow(dict(zip(self.faces, given, strict=True)), clock)
        clock.check()
        return self._seen[given]

    def _narrow(self, known: dict[int, int], clock: Clock) -> dict[int, int] | None:
        clock.check()
        narrowed = self._sweep(known)
        face = next((face for face in self._repeated if known[face] == UNKNOWN), None)
        if narrowed is None or face is None:
            return narrowed
        # The automaton takes each touch for a face of its own, so try both colours.
        cases = [
            self._narrow({**narrowed, face: colour}, clock)
            for colour in (EMPTY, FILLED)
            if narrowed[face] & colour
        ]
        possible = [case for case in cases if case is not None]
        return {f: possible[0][f] | possible[-1][f] for f in known} if possible else None

    def _sweep(self, known: dict[int, int]) -> dict[int, int] | None:
        gaps, runs = self._gaps, self._runs
        reached, state = [], 1
        for face in self.faces:
            if_empty = (state | state << 1) & gaps if known[face] & EMPTY else 0
            state = if_empty | (state << 1 & runs if known[face] & FILLED else 0)
            reached.append(state)
        narrowed, state = dict(known), self._final
        for face in reversed(self.faces):
            state &= reached.pop()
            narrowed[face] &= (EMPTY if state & gaps else 0) | (FILLED if state & runs else 0)
            if not narrowed[face]:
                return None
            state = state >> 1 | state & gaps
        return narrowed
