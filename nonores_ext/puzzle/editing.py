"""Cut, join and add to the segments of a puzzle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from nonores_core.darts import in_direction_of, is_backward, segment_of, twin

from ..geometry.arrays import Points
from ..geometry.polyline import as_lines, as_points, distances_along, without_repeats
from .noding import Network
from .plane import map_of
from .puzzle import Fill, Puzzle
from .sketch import SegmentStyle, Sketch


@dataclass(frozen=True, eq=False)
class Stretch:
    """A segment or a part of one, with all that it keeps. `fills` are on its left and right."""

    points: Points
    style: SegmentStyle
    fills: tuple[Fill, Fill]


@dataclass(frozen=True, eq=False)
class NewCurve:
    """Each of the `parts` starts on the dart in `entries`, and runs through that dart's face.
    The last entry is the dart on which the last part ends."""

    entries: Sequence[int]
    parts: Sequence[Points]


def stretches_of(puzzle: Puzzle) -> list[Stretch]:
    """One for each segment."""
    sketch = puzzle.sketch
    return list(map(Stretch, sketch.network.segments, sketch.styles, puzzle.fills_beside))


def with_curve(puzzle: Puzzle, curve: NewCurve) -> Puzzle:
    crossings: dict[int, set[complex]] = {}
    ends = [*(part[0] for part in curve.parts), curve.parts[-1][-1]]
    for dart, end in zip(curve.entries, ends, strict=True):
        crossings.setdefault(segment_of(dart), set()).add(complex(end))
    stretches = []
    for segment, stretch in enumerate(stretches_of(puzzle)):
        if segment in crossings:
            stretches += [
                replace(stretch, points=part) for part in _cut(stretch.points, crossings[segment])
            ]
        else:
            stretches.append(stretch)
    style = SegmentStyle(puzzle.plane.pen, is_added=True, is_free=True)
    for dart, part in zip(curve.entries, curve.parts, strict=False):
        fill = puzzle.fills[puzzle.map.face_of(dart)]
        stretches.append(Stretch(without_repeats(part), style, (fill, fill)))
    return rebuilt(puzzle, stretches)


def rebuilt(puzzle: Puzzle, stretches: Sequence[Stretch]) -> Puzzle:
    """The puzzle with these in place of its segments. They must meet only at their ends."""
    network = Network([stretch.points for stretch in stretches])
    if any(len(darts) == 2 for darts in network.leaving.values()):
        stretches = _joined(stretches, network)
        network = Network([stretch.points for stretch in stretches])
    planar = map_of(network)
    styles = [stretch.style for stretch in stretches]
    firsts = [face[0][0] for face in planar.faces]
    fills = [stretches[segment_of(dart)].fills[is_backward(dart)] for dart in firsts]
    sketch = Sketch(puzzle.frame, planar, network, styles, puzzle.sketch.corners)
    return replace(puzzle, plane=sketch, fills=fills)


def _joined(stretches: Sequence[Stretch], network: Network) -> list[Stretch]:
    """Those that only continue each other, as at the seam of a closed curve, become one."""
    onward = {}
    for darts in network.leaving.values():
        if len(darts) == 2:
            onward[twin(darts[0])], onward[twin(darts[1])] = darts[1], darts[0]
    whole = []
    for chain in network.chains(onward):
        first = stretches[segment_of(chain[0])]
        fills = in_direction_of(chain[0], first.fills)
        whole.append(Stretch(network.joined(chain), first.style, fills))
    return whole


def _cut(points: Points, spots: set[complex]) -> list[Points]:
    line, along = as_lines([points])[0], distances_along(points)
    places = sorted((line.project(as_points([spot])[0]), spot.real, spot.imag) for spot in spots)
    stops = [
        (0.0, points[0]),
        *((at, complex(x, y)) for at, x, y in places),
        (along[-1], points[-1]),
    ]
    margin = 1e-9 * along[-1]
    return [
        np.r_[start, points[(along > low + margin) & (along < high - margin)], stop]
        for (low, start), (high, stop) in pairwise(stops)
    ]
