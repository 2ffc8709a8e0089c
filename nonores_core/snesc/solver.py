"""The shortest cycle: raise the length from the bound until an engine's sum is not zero."""

from __future__ import annotations

import math
import random
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from ..clock import Clock, GaveUp, Progress
from .corridor import CorridorSearch, TooLarge
from .field import UNITS, Array, random_logs
from .graph import Graph, anchored_walks
from .legs import FAR
from .recovery import recover
from .states import States
from .sums import shortest_nonzero
from .tie_break import cheaper_path

Engine = Literal["auto", "low-space", "table"]

ERROR_BOUND = 1e-9
LOW_SPACE_SETS = 10
"""`auto` runs the low-space engine up to this many sets, not counting the anchor's."""

TABLE_STATES = 4_000_000
"""The table engine's cap, which keeps it under about 400 MB."""

BOUND_STATES = 150_000
"""The fixed room that the low-space engine grants its bound, about 10 MB."""


@dataclass(frozen=True)
class SnescResult:
    """`edges` are the indices of a cycle's edges, in order.

    A cycle that is returned is always valid. `error_bound` bounds the chance that "none", or
    the claim `shortest`, is wrong; it is 0 where they are proved. "timeout" claims nothing.
    """

    status: Literal["found", "none", "timeout"]
    edges: tuple[int, ...]
    shortest: bool
    error_bound: float
    engine: str


def solve_snesc(
    edges: Sequence[tuple[Hashable, Hashable]],
    sets: Sequence[Iterable[int]],
    *,
    engine: Engine = "auto",
    seed: int = 0,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> SnescResult:
    """Find a shortest simple cycle with exactly one edge from each set.

    `edges` are pairs of vertices; loops and parallel edges are allowed. A set lists indices
    into `edges`, and sets may overlap. See de Nooijer et al., *Removing Popular Faces in Curve
    Arrangements*, section 4.

    >>> square = [("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("a", "c")]
    >>> sorted(solve_snesc(square, [{0}, {2, 4}]).edges)
    [0, 1, 4]
    """
    number: dict[Hashable, int] = {}
    ends = [
        (number.setdefault(u, len(number)), number.setdefault(v, len(number))) for u, v in edges
    ]
    masks = [0] * len(ends)
    for index, members in enumerate(sets):
        for edge in members:
            if edge not in range(len(ends)):
                raise ValueError(
                    f"set {index} names edge {edge!r}, but there are {len(ends)} edges"
                )
            masks[edge] |= 1 << index
    return solve(
        Graph(len(number), ends, masks, len(sets)), engine, seed, Clock(time_limit, progress)
    )


def check_engine(engine: str) -> None:
    if engine not in get_args(Engine):
        raise ValueError(f"engine must be one of {', '.join(get_args(Engine))}, not {engine!r}")


def solve(
    graph: Graph, engine: Engine, seed: int, clock: Clock, hasty: bool = False
) -> SnescResult:
    """With `hasty`, give up where the bound is not nearly tight or its table is not small."""
    check_engine(engine)
    run = _Run(graph, engine, seed, clock, hasty)
    try:
        error = run.search()
    except GaveUp:
        run.salvage()
        return SnescResult("found" if run.cycle else "timeout", run.cycle, False, 1.0, run.engine)
    return SnescResult(
        "found" if run.cycle else "none", run.cycle, bool(run.cycle), error, run.engine
    )


class _Run:
    """Lengths count a walk's arcs, one less than its cycle's edges."""

    def __init__(self, graph: Graph, engine: Engine, seed: int, clock: Clock, hasty: bool) -> None:
        self._graph, self._clock, self._hasty = graph, clock, hasty
        self._rng = random.Random(int(seed))
        self._may_switch = engine == "auto" and not hasty
        many = graph.set_count - 1 > LOW_SPACE_SETS
        self.engine = ("table" if many else "low-space") if engine == "auto" else engine
        self.cycle: tuple[int, ...] = ()
        self._searches: list[CorridorSearch] = []
        self._latest: list[States] = []

    def search(self) -> float:
        """Leave the shortest cycle in `cycle`. Returns the bound on the chance of an error."""
        room = TABLE_STATES if self.engine == "table" and not self._hasty else BOUND_STATES
        for walks in anchored_walks(self._graph):
            if walks.source != walks.sink:
                self._searches.append(CorridorSearch(walks, room, self._clock))
            elif not walks.set_count:
                self.cycle = (walks.anchor,)
                return 0.0
        longest = self._graph.vertex_count - 1
        length, states = self._first_walks(longest)
        floor = length
        while states and not self._find(states) and length < longest:
            if self._hasty and length >= floor + 4:
                raise GaveUp
            length = min(longest, length + max(1, length - floor))
            states = self._states(length)
        return self._rule_out_shorter(longest)

    def salvage(self) -> None:
        """Out of time with no cycle: the tie-break's short search may still happen on one."""
        for states in [states for states in self._latest if states.is_small and not self.cycle]:
            if path := cheaper_path(states, np.ones(len(states.walks.edge)), math.inf):
                self._keep(states, path)
                return

    def _first_walks(self, longest: int) -> tuple[int, list[States]]:
        """The first length, on the way up from the bound, at which there are walks."""
        length = misses = 0
        while (bound := self._lower_bound()) <= longest:
            length = min(longest, max(bound, length + (1 << misses // 5)))
            self._clock.report(f"looking for walks of {length} edges")
            if states := self._states(length):
                return length, states
            misses += 1
        return longest, []

    def _lower_bound(self) -> int:
        return min((search.shortest for search in self._searches), default=FAR)

    def _rule_out_shorter(self, longest: int) -> float:
        """Repeat with new weights. By Schwartz and Zippel, a pass misses the shortest cycle
        with probability at most its length over the number of possible weights."""
        while True:
            length = len(self.cycle) - 2 if self.cycle else longest
            states = self._states(length)
            if not states:
                return 0.0
            if 2 * length > UNITS:
                raise GaveUp
            passes = math.ceil(math.log(ERROR_BOUND) / math.log(length / UNITS))
            # The pass that led here was the first of them.
            if not any(self._find(states) for _ in range(passes - 1)):
                return (length / UNITS) ** passes

    def _find(self, alternatives: list[States]) -> bool:
        """One pass for each anchor. Keeps the shortest cycle that shows, if any does."""
        while True:
            logs = random_logs(self._rng, len(self._graph.ends))
            lengths = [shortest_nonzero(s, logs[s.walks.edge], self._clock) for s in alternatives]
            length = min((length for length in lengths if length), default=0)
            if not length:
                return False
            anchor = alternatives[lengths.index(length)].walks.anchor
            tight = alternatives if length == alternatives[0].length else self._states(length)
            states = next(s for s in tight if s.walks.anchor == anchor)
            if path := recover(states, logs[states.walks.edge], self._clock):
                self._keep(states, path)
                self._break_ties(tight)
                return True

    def _break_ties(self, alternatives: list[States]) -> None:
        if self._graph.costs is None:
            return
        costs: Array = np.array(self._graph.costs)
        for states in alternatives:
            to_beat = costs[list(self.cycle)].sum() - costs[states.walks.anchor]
            if path := cheaper_path(states, costs[states.walks.edge], to_beat):
                self._keep(states, path)

    def _keep(self, states: States, path: list[int]) -> None:
        self.cycle = (states.walks.anchor, *states.walks.edge[path].tolist())

    def _states(self, length: int) -> list[States]:
        """The engine's states for each anchor that has a walk of at most this length."""
        found = []
        for search in self._searches:
            while True:
                try:
                    if corridor := search.within(length):
                        table = self.engine == "table"
                        found.append(States(search, corridor, length, table, self._clock))
                    break
                except TooLarge:
                    self._make_room(search)
        self._latest = found
        return found

    def _make_room(self, search: CorridorSearch) -> None:
        if self.engine == "table" and self._may_switch:
            self.engine = "low-space"
        elif self.engine == "low-space" and not self._hasty:
            search.count_only()
        else:
            raise GaveUp
