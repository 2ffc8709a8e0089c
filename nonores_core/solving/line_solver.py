"""All that one clue says about its faces, given what is known.

A face's *value* is the set of colours that it may still have: bit 0 for empty, bit c for colour c.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cache, reduce
from operator import or_

from ..clock import Clock
from .clues import Clue

_REMEMBERED = 500
"""Answers for each clue. A search asks the same again and again, but only for a while."""


def value_of(colour: int) -> int:
    return 1 << colour


def is_settled(value: int) -> bool:
    return value.bit_count() == 1


@cache
def single_values(value: int) -> tuple[int, ...]:
    """One for each colour in the set."""
    return tuple(value_of(c) for c in range(value.bit_length()) if value & value_of(c))


class LineSolver:
    """The clue as an automaton, its states the bits of an integer.

    There is a state for each filled face of each run, and one for each gap round the runs.
    Each face moves on by one state. It may also stay in a gap, or skip one between two colours.
    """

    def __init__(self, clue: Clue) -> None:
        self.faces = clue.faces
        self._repeated = [face for face, count in Counter(clue.faces).items() if count > 1]
        self._seen: dict[tuple[int, ...], dict[int, int] | None] = {}
        colours, self._before_skips = [0], 0
        for run, colour in zip(clue.runs, clue.colours, strict=True):
            if len(colours) > 1 and colours[-2] != colour:
                self._before_skips |= 1 << len(colours) - 2
            colours += [colour] * run
            colours.append(0)
        self._states_of = {
            value_of(colour): sum(1 << state for state, own in enumerate(colours) if own == colour)
            for colour in set(colours)
        }
        self._gaps = self._states_of[value_of(0)]
        self._final = sum(1 << state for state in range(len(colours))[-2:])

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
        face = next((face for face in self._repeated if not is_settled(known[face])), None)
        if narrowed is None or face is None:
            return narrowed
        # The automaton takes each touch for a face of its own, so try each colour.
        cases = (self._narrow({**narrowed, face: v}, clock) for v in single_values(narrowed[face]))
        possible = [case for case in cases if case is not None]
        if not possible:
            return None
        return {each: reduce(or_, (case[each] for case in possible)) for each in known}

    def _sweep(self, known: dict[int, int]) -> dict[int, int] | None:
        """Forwards for the states that can be reached, and back for those that lead to the end."""
        gaps, skips, states_of = self._gaps, self._before_skips, self._states_of
        allowed = {
            value: sum(states for single, states in states_of.items() if single & value)
            for value in set(known.values())
        }
        reached, states = [], 1
        for face in self.faces:
            states = (states << 1 | states & gaps | (states & skips) << 2) & allowed[known[face]]
            reached.append(states)
        narrowed, states, by_colour = dict(known), self._final, states_of.items()
        for face in reversed(self.faces):
            states &= reached.pop()
            value = 0
            for single, own in by_colour:
                if states & own:
                    value |= single
            narrowed[face] &= value
            if not narrowed[face]:
                return None
            states = states >> 1 | states & gaps | states >> 2 & skips
        return narrowed
