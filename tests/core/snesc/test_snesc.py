import random
import tracemalloc
from itertools import pairwise

import numpy as np
import pytest

from nonores_core.clock import Clock, GaveUp
from nonores_core.snesc import corridor, solver, states
from nonores_core.snesc.graph import Graph
from nonores_core.snesc.solver import solve, solve_snesc
from tests.support.brute_force import is_valid_cycle, shortest_cycle, valid_cycles
from tests.support.sampling import sampled

ENGINES = ["low-space", "table"]


def random_instance(seed):
    rng = random.Random(seed)
    size = rng.randint(3, 10)
    edges = [(rng.randrange(size), rng.randrange(size)) for _ in range(rng.randint(size, 2 * size))]
    if seed % 5 == 0:
        # Two parts that share one vertex: walks can visit both, cycles cannot.
        edges = [*edges[:8], *((u and -u, v and -v) for u, v in edges[-8:])]
    if seed % 2:
        sets = [rng.sample(range(len(edges)), rng.randint(1, 3)) for _ in range(rng.randint(0, 4))]
    else:
        chosen, count = rng.sample(range(len(edges)), len(edges) * 2 // 3), rng.randint(1, 5)
        sets = [chosen[i::count] for i in range(count)]
    return edges, sets


def grid(width, height):
    across = [((x, y), (x + 1, y)) for x in range(width - 1) for y in range(height)]
    return across + [((x, y), (x, y + 1)) for x in range(width) for y in range(height - 1)]


def petals(count, detour):
    """Triangles on one hub: a short walk returns to the hub after each. A simple cycle has to
    take the long ways round from petal to petal, if there are any."""
    edges = [((i, "a"), (i, "b")) for i in range(count)]
    edges += [("hub", (i, side)) for i in range(count) for side in "ab"]
    for i in range(count - 1 if detour else 0):
        way = [(i, "b"), *((i, step) for step in range(detour)), (i + 1, "a")]
        edges += pairwise(way)
    return edges, [[i] for i in range(count)]


def check(edges, sets, **options):
    result = solve_snesc(edges, sets, **options)
    expected = shortest_cycle(edges, sets)
    assert result.error_bound <= 1e-9
    if expected is None:
        assert result.status == "none"
    else:
        assert (result.status, len(result.edges), result.shortest) == ("found", expected, True)
        assert is_valid_cycle(edges, sets, list(result.edges))
    return result


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("bound", sampled(["table", "tree"], 4))
def test_agrees_with_brute_force(engine, bound, monkeypatch):
    if bound == "tree":
        monkeypatch.setattr(corridor, "_SMALL_TABLE", 0)
    results = [check(*random_instance(seed), engine=engine, seed=seed) for seed in range(800)]
    assert sum(result.status == "found" for result in results) > 100
    assert sum(result.status == "none" and result.error_bound > 0 for result in results) > 10


def test_low_space_is_exact_when_its_bound_has_no_room(monkeypatch):
    monkeypatch.setattr(solver, "BOUND_STATES", 0)
    monkeypatch.setattr(states, "_MOST_CACHED_MOVES", 0)
    for seed in range(200):
        check(*random_instance(seed), engine="low-space")


@pytest.mark.parametrize("engine", ENGINES)
def test_a_walk_is_not_a_cycle(engine):
    edges, sets = petals(4, detour=0)
    # With spare vertices, the length of the walk alone does not rule out a cycle.
    result = check([*edges, *pairwise(["hub", *range(9), "hub"])], sets, engine=engine)
    assert result.status == "none"
    assert result.error_bound > 0


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("count", [3, 5, 8])
def test_bound_far_from_tight(engine, count):
    result = check(*petals(count, detour=6), engine=engine)
    assert len(result.edges) == 8 * count - 5


@pytest.mark.parametrize("seed", range(12))
def test_engines_agree_beyond_brute_force(seed):
    rng = random.Random(seed)
    edges = grid(9, 9)
    sets = [rng.sample(range(len(edges)), 2) for _ in range(10)]
    low, table = (solve_snesc(edges, sets, engine=engine) for engine in ENGINES)
    assert (low.engine, table.engine) == tuple(ENGINES)
    assert len(low.edges) == len(table.edges)
    assert is_valid_cycle(edges, sets, list(low.edges))
    assert is_valid_cycle(edges, sets, list(table.edges))


@pytest.mark.parametrize("engine", ENGINES)
def test_costs_break_ties(engine):
    for seed in range(30):
        rng = random.Random(seed)
        edges = [(4 * a + b, 4 * c + d) for (a, b), (c, d) in grid(4, 4)]
        chosen = rng.sample(range(len(edges)), 4)
        sets = [chosen[:2], chosen[2:]]
        costs = [rng.random() for _ in edges]
        masks = [(e in sets[0]) + 2 * (e in sets[1]) for e in range(len(edges))]
        found = solve(Graph(16, edges, masks, 2, (), costs), engine, seed, Clock()).edges
        cycles = valid_cycles(edges, sets)
        best = min(cycles, key=lambda c: (len(c), sum(costs[e] for e in c)), default=[])
        assert sorted(found) == sorted(best)


def test_unlucky_weights_are_drawn_again(monkeypatch):
    """With equal weights the two parallel edges cancel, and the first pass sees no cycle."""
    draw, draws = solver.random_logs, []

    def unlucky_at_first(rng, count):
        draws.append(count)
        return draw(rng, count) if len(draws) > 2 else np.zeros(count, np.int32)

    monkeypatch.setattr(solver, "random_logs", unlucky_at_first)
    check([(0, 1), (1, 2), (1, 2), (2, 0), (1, 3), (3, 4), (4, 0)], [[0]])
    assert len(draws) > 2


@pytest.mark.slow
def test_auto_switches_engine_at_the_cap(monkeypatch):
    edges, sets = petals(12, detour=1)
    assert solve_snesc(edges, sets).engine == "table"
    monkeypatch.setattr(solver, "TABLE_STATES", 20)
    result = solve_snesc(edges, sets)
    assert (result.engine, len(result.edges)) == ("low-space", 36)
    assert solve_snesc(edges, sets, engine="table").status == "timeout"


def test_more_sets_than_bits_in_a_word():
    ring = [(i, (i + 1) % 140) for i in range(140)]
    assert len(solve_snesc(ring, [[i] for i in range(0, 140, 2)]).edges) == 140


def test_low_space_memory_does_not_follow_the_subsets():
    def peak(count):
        ring = [(i, (i + 1) % 40) for i in range(40)]
        tracemalloc.start()
        solve_snesc(ring, [[i] for i in range(count)], engine="low-space")
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(21) < 1.5 * peak(17)


def test_timeout_is_not_none():
    assert solve_snesc(*petals(4, detour=0), time_limit=0).status == "timeout"


@pytest.mark.parametrize("stage", ["_rule_out_shorter", "_find"])
def test_a_cycle_in_hand_survives_the_time_limit(stage, monkeypatch):
    def give_up(*_):
        raise GaveUp

    monkeypatch.setattr(solver._Run, stage, give_up)
    edges, sets = petals(3, detour=1)
    result = solve_snesc(edges, sets)
    assert (result.status, result.shortest) == ("found", False)
    assert is_valid_cycle(edges, sets, list(result.edges))


def test_progress_is_reported():
    heard = []
    solve_snesc(*petals(4, detour=3), progress=lambda step, done: heard.append(done))
    assert heard
    assert all(0 <= done <= 1 for done in heard)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="set 0 names edge 7"):
        solve_snesc([(0, 1)], [[7]])
    with pytest.raises(ValueError, match="engine must be"):
        solve_snesc([(0, 1)], [[0]], engine="quick")
