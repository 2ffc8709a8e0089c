"""The same graph as a CP-SAT circuit, with both cores."""

import os
import time

from ortools.sat.python import cp_model

from nonores_core.resolving.route_graph import RouteGraph


def fewest_crossings(planar, limit):
    """The fewest crossings of an open curve (None if not proved in time), and the seconds taken."""
    graph = RouteGraph(planar, closed=False).graph
    model = cp_model.CpModel()
    unused = [model.new_bool_var("") for _ in range(graph.vertex_count)]
    arcs = [(vertex, vertex, literal) for vertex, literal in enumerate(unused)]
    in_set = [[] for _ in range(graph.set_count)]
    for (u, v), mask in sorted(set(zip(graph.ends, graph.masks, strict=True))):
        # The edge through the outside is one-way, which rules out mirror images.
        pair = [
            (a, b, model.new_bool_var("")) for a, b in [(u, v), (v, u)][: 1 if mask == 1 else 2]
        ]
        arcs += pair
        if mask:
            literals = [literal for *_, literal in pair]
            in_set[mask.bit_length() - 1] += literals
            for terminal in (u, v):
                model.add(sum(literals) + unused[terminal] == 1)
    model.add_circuit(arcs)
    for literals in in_set:
        model.add_exactly_one(literals)
    model.maximize(sum(unused))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = os.cpu_count()
    started = time.perf_counter()
    status = solver.solve(model)
    seconds = time.perf_counter() - started
    edges = graph.vertex_count - round(solver.objective_value)
    return (edges - graph.set_count - 2 if status == cp_model.OPTIMAL else None), seconds
