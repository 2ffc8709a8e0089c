"""Exhaustive answers that share no code with the solvers."""

from collections import Counter, defaultdict


def is_valid_cycle(edges, sets, cycle):
    degrees = Counter(vertex for edge in cycle for vertex in edges[edge])
    pairs = zip(cycle, cycle[1:] + cycle[:1], strict=True)
    return (
        len(set(cycle)) == len(cycle) == len(degrees)
        and set(degrees.values()) == {2}
        and all(set(edges[a]) & set(edges[b]) for a, b in pairs)
        and all(len(set(members) & set(cycle)) == 1 for members in sets)
    )


def valid_cycles(edges, sets):
    around = defaultdict(list)
    for index, (u, v) in enumerate(edges):
        around[u].append((index, v))
        around[v].append((index, u))

    def extend(path, visited, goal):
        if visited[-1] == goal:
            if is_valid_cycle(edges, sets, path):
                yield path
            return
        for index, vertex in around[visited[-1]]:
            if index > path[0] and vertex not in visited:
                yield from extend([*path, index], [*visited, vertex], goal)

    for index, (u, v) in enumerate(edges):
        yield from extend([index], [v], u)


def shortest_cycle(edges, sets):
    return min(map(len, valid_cycles(edges, sets)), default=None)


def fewest_crossings(planar_map, closed):
    """Try every route, cutting each ring in two and counting the curves on both halves."""
    rings, ring_of = planar_map.rings, planar_map.ring_of

    def is_plain(darts):
        curves = [planar_map.curve_of[dart >> 1] for dart in darts]
        curves = [curve for curve in curves if curve >= 0]
        return len(curves) == len(set(curves))

    def exits(entry):
        ring = rings[ring_of[entry]]
        ring = ring[ring.index(entry) :] + ring[: ring.index(entry)]
        cuts = range(1, len(ring))
        return [ring[i] for i in cuts if is_plain(ring[: i + 1]) and is_plain(ring[i:] + ring[:1])]

    popular = {index for index, ring in enumerate(rings) if not is_plain(ring)}
    ways = {dart: exits(dart) for ring in rings for dart in ring}
    best = None

    def extend(first, entry, visited):
        nonlocal best
        if best is not None and len(visited | popular) >= best:
            return
        for dart in ways[entry]:
            beyond = ring_of[dart ^ 1]
            if (dart ^ 1 == first if closed else beyond < 0) and popular <= visited:
                best = len(visited)
            elif beyond >= 0 and beyond not in visited:
                extend(first, dart ^ 1, visited | {beyond})

    starts = rings[min(popular)] if closed else [dart for dart in ways if ring_of[dart ^ 1] < 0]
    for first in starts:
        extend(first, first, {ring_of[first]})
    return best if best is None or closed else best - 1
