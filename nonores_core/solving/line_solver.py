"""All that one clue says about its faces, given what is known.

A face's *value* is the set of colours that it may still have: bit 0 for empty, bit c for colour c.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache, reduce
from operator import or_

from ..clock import Clock
from .clues import Clue

Values = Sequence[int] | Mapping[int, int]
"""By face, its value."""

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
    A run of hidden length is one state, in which a face may stay too.

    `states_of_runs` has the states of each run, and `gaps` all the others.
    """

    def __init__(self, clue: Clue) -> None:
        self.clue, self.faces = clue, clue.faces
        self.repeated = [face for face, count in Counter(clue.faces).items() if count > 1]
        self._seen: dict[tuple[int, ...], dict[int, int] | None] = {}
        self.states_of_runs: list[int] = []
        self._states_of = {value_of(colour): 0 for colour in clue.colours}
        self.gaps, self._loops, self._before_skips, count = 1, 0, 0, 1
        for run, colour in enumerate(clue.colours):
            if run and clue.colours[run - 1] != colour:
                self._before_skips |= 1 << count - 2
            length = 1 if run in clue.hidden else clue.runs[run]
            states = (1 << length) - 1 << count
            self.states_of_runs.append(states)
            self._states_of[value_of(colour)] |= states
            if run in clue.hidden:
                self._loops |= states
            self.gaps |= 1 << count + length
            count += length + 1
        self._states_of[value_of(0)] = self.gaps
        self._loops |= self.gaps
        self._final = sum(1 << state for state in range(count)[-2:])

    def states_for(self, value: int) -> int:
        """The states in which a face of this value can be."""
        return sum(states for single, states in self._states_of.items() if single & value)

    def live_states(self, allowed: Sequence[int]) -> list[int]:
        """By place, those of its allowed states that are part of some way to meet the clue.

        It goes forwards for the states that can be reached, and back for those that lead to the
        end. If there is no way, no place has any.
        """
        loops, skips = self._loops, self._before_skips
        live, states = [], 1
        for own in allowed:
            states = (states << 1 | states & loops | (states & skips) << 2) & own
            live.append(states)
        states = self._final
        for place in range(len(live) - 1, -1, -1):
            live[place] = states = states & live[place]
            states = states >> 1 | states & loops | states >> 2 & skips
        return live

    def narrow(self, values: Values, clock: Clock) -> dict[int, int] | None:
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
        face = next((face for face in self.repeated if not is_settled(known[face])), None)
        if narrowed is None or face is None:
            return narrowed
        # The automaton takes each touch for a face of its own, so try each colour.
        cases = (self._narrow({**narrowed, face: v}, clock) for v in single_values(narrowed[face]))
        possible = [case for case in cases if case is not None]
        if not possible:
            return None
        return {each: reduce(or_, (case[each] for case in possible)) for each in known}

    def _sweep(self, known: dict[int, int]) -> dict[int, int] | None:
        """The colours that each face has in its live states."""
        allowed = {value: self.states_for(value) for value in set(known.values())}
        live = self.live_states([allowed[known[face]] for face in self.faces])
        narrowed, by_colour = dict(known), self._states_of.items()
        for face, states in zip(self.faces, live, strict=True):
            value = 0
            for single, own in by_colour:
                if states & own:
                    value |= single
            narrowed[face] &= value
            if not narrowed[face]:
                return None
        return narrowed
