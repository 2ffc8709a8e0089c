"""Curves along the edges of a picture, among the lines that are already there.

`make` starts from an empty frame, or from the designer's own. `finish` starts from a whole puzzle
whose paint has edges that no curve follows.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nonores_core.clock import Clock

from ...curves.relaxation.spacing import is_sound
from ...geometry.arrays import Points
from ...geometry.bezier import straight
from ...geometry.shapes import Line, Shape, flat_paint
from ...puzzle.linework import Linework
from ...puzzle.noding import Network, node
from ...puzzle.palette import with_used_colours
from ...puzzle.plane import Plane, map_of
from ...puzzle.puzzle import Fill, Puzzle
from ...puzzle.sketch import SegmentStyle, Sketch
from ..outline.outlining import Traced
from ..outline.ovals import decoy_ovals, decoys_for
from ..values.failures import Blank, Tangled
from ..values.framing import Ground
from .filling import labels_of_faces
from .triple_points import bent_aside, triple_points_on
from .weaving import Weave

_GREY = "#555555"  # for a picture in black and white: dark, and still the curves show on it
_CELLS_OF_AN_OVAL = 4  # that a ring round a crossing adds
_MOST_WITH_OVALS = 1.07  # share of the wanted cells up to which decoy ovals are added


def woven(
    traced: Traced,
    ground: Ground,
    cells: int,
    style: SegmentStyle,
    rng: np.random.Generator,
    clock: Clock,
) -> Sketch:
    """The outline's curves, hidden among so many others that there are about so many cells."""
    if not traced.lines:
        raise Blank("nothing of the picture is left to trace")
    rings = traced.outline.rings
    decoys = decoys_for(rings, cells)
    fixed = [*rings, *(line.points for line in ground.lines)]
    weave = Weave(
        ground.frame.polygon,
        fixed,
        traced.chains,
        traced.large_lines,
        cells - _CELLS_OF_AN_OVAL * decoys,
        rng,
    )
    curves = [*rings, *weave.run(clock)]
    sketch = _sketched(ground, curves, style)
    room = max(0, round(cells * _MOST_WITH_OVALS) - len(sketch.map.faces)) // _CELLS_OF_AN_OVAL
    if ovals := decoy_ovals(sketch, rings, min(decoys, room), rng):
        return _sketched(ground, [*curves, *ovals], style, ovals)
    return sketch


def woven_sparingly(
    traced: Traced,
    ground: Ground,
    cells: int,
    style: SegmentStyle,
    rng: np.random.Generator,
    clock: Clock,
) -> Sketch:
    """The same with no other curves, where the ground has `cells` enough to hide them."""
    fixed = [*traced.outline.rings, *(line.points for line in ground.lines)]
    weave = Weave(ground.frame.polygon, fixed, traced.chains, traced.lines, cells, rng)
    return _sketched(ground, [*traced.outline.rings, *weave.run(clock, with_decoys=False)], style)


def coloured(sketch: Sketch, traced: Traced, palette: tuple[str, ...]) -> Puzzle:
    """The draft in which each face has the picture's colour."""
    labels = labels_of_faces(sketch, traced.raster, traced.lines, traced.followed).tolist()
    if not any(labels):
        raise Blank("no cell is mostly picture")
    fills = [Fill(), *(Fill(n, flat_paint(c)) for n, c in enumerate(palette or [_GREY], 1))]
    return with_used_colours(Puzzle(sketch, [fills[label] for label in labels], palette))


def _sketched(
    ground: Ground, curves: Sequence[Points], style: SegmentStyle, firm: Sequence[Points] = ()
) -> Sketch:
    """The ground's lines and the new curves, cut at their crossings. Some stretches are `firm`."""
    linework, network = _noded(ground, curves, style)
    if points := triple_points_on(curves, network, ground.frame):
        curves = bent_aside(curves, points)
        linework, network = _noded(ground, curves, style)
    plane = Plane(ground.frame, map_of(network), network)
    styles = [style] * len(network.segments)
    corners: frozenset[complex] = frozenset()
    if ground.lines:
        drawn = Sketch.traced(plane, linework, style.pen)
        corners = drawn.corners
        is_old = plane.lies_on([line.points for line in ground.lines], ground.frame.same_point)
        for segment in np.flatnonzero(is_old).tolist():
            styles[segment] = replace(drawn.styles[segment], is_firm=ground.is_firm)
    for segment in np.flatnonzero(plane.lies_on(firm, ground.frame.same_point)).tolist():
        styles[segment] = replace(style, is_firm=True)
    sketch = Sketch(ground.frame, plane.map, network, styles, corners)
    if loops := plane.map.self_crossings:
        raise Tangled("a curve crosses itself", plane.vertex(loops[0][0]))
    if not is_sound(sketch):
        raise Tangled("two lines touch without crossing")
    if points := triple_points_on(curves, network, ground.frame):
        raise Tangled("three lines cross in one point", next(iter(points)))
    return sketch


def _noded(
    ground: Ground, curves: Sequence[Points], style: SegmentStyle
) -> tuple[Linework, Network]:
    shape = Shape("<a curve>", (), (), style.pen)
    lines = [Line(points, straight(points), shape, curved=False) for points in curves]
    linework = Linework([*ground.lines, *lines], ground.frame)
    return linework, node(linework)[0]
