"""The lines of a drawing, repaired and traced into faces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..geometry.arrays import Points
from ..geometry.polyline import length, midpoint
from ..geometry.shapes import Line, Pen
from ..reporting.problems import InputError, Problem, problem_at
from ..time_limit import checkpoint
from .faults import find_faults
from .frame import Frame
from .linework import Linework
from .noding import node
from .plane import Plane, map_of
from .repairs import repair


class NoCurves(Exception):
    """No line enters the frame."""


@dataclass(frozen=True, eq=False)
class Arrangement(Plane):
    """`lines` are as they were given, and `as_read` has those that count, repaired.
    `snap` is a share of the frame's shorter side."""

    lines: tuple[Line, ...]
    snap: float
    linework: Linework
    bridges: tuple[Points, ...]
    warnings: tuple[Problem, ...]
    as_read: Mapping[Line, Line]

    @cached_property
    def pen(self) -> Pen:
        """The pen that draws most of the curves."""
        drawn: dict[Pen, float] = {}
        for line in self.linework.lines:
            pen = line.shape.pen or Pen()
            drawn[pen] = drawn.get(pen, 0) + length(line.points)
        return max(drawn, key=drawn.__getitem__)

    @property
    def curve_lines(self) -> list[Line]:
        """The lines as they were given, but for the frame's."""
        return [line for line in self.lines if line not in self.frame.lines]

    def names(self, segments: Sequence[int]) -> list[str]:
        """The elements that draw these segments."""
        spots = (midpoint(self.network.segments[segment]) for segment in segments)
        return list(dict.fromkeys(name for spot in spots for name in self.linework.names_at(spot)))


def arrange(lines: Sequence[Line], frame: Frame, snap: float) -> Arrangement:
    """Repair, node and trace the lines. Raises InputError with every fault that is left."""
    reach = snap * frame.shorter_side
    repaired = repair(lines, frame, reach)
    if not repaired.lines:
        raise NoCurves
    linework = Linework(repaired.lines, frame)
    network, cut_off = node(linework)
    planar = map_of(network)
    border = network.rings[network.outside]
    curves = [network.joined(darts) for darts in (border, *(c.darts for c in planar.curves))]
    checkpoint(planar.segment_count)
    if faults := find_faults(linework, network, cut_off, curves, reach):
        raise InputError(*faults)
    warnings = repaired.warnings + [
        problem_at(
            "triple-point",
            f"Traced {len(network.leaving[at]) // 2} curves straight through one point",
            "",
            at,
            linework.names_at(at),
        )
        for at in network.triple_points
    ]
    checkpoint(planar.segment_count)
    bridges = tuple(repaired.bridges)
    return Arrangement(
        frame,
        planar,
        network,
        tuple(lines),
        snap,
        linework,
        bridges,
        tuple(warnings),
        repaired.as_read,
    )
