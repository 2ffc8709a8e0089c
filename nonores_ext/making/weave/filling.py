"""The colour of each face, once curves follow the picture's outline.

A sliver beside a corner says little about its colour by the picture under it. So a face also
wants the colour of its neighbours, wherever no outline parts it from them.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import as_points
from ...geometry.raster import Raster
from ...puzzle.plane import Plane

_SAMPLING = 1.0  # hundredths between the points at which the picture is looked up: less than a cell
# Area for each hundredth of a line that is no outline and has two colours on its sides. It
# outweighs any strip between an arc and the true edge.
_PARTING = 1.5
_OWN_MIDDLE = 0.01  # area that the point in a face's middle stands for: it only breaks ties
_ROUNDS = 8  # of giving each face its best colour: seldom do more than three change anything
_ON_ARC = 0.02  # hundredths between a segment and an arc that it is part of: more than a dent
_ON_EDGE = 1.0  # hundredths between a segment and an edge that it follows: no cell fits between


def labels_of_faces(
    plane: Plane, raster: Raster, arcs: Sequence[Points], followed: Sequence[Points]
) -> Indices:
    """The raster's label for each face.

    `followed` are the picture's edges along which lines ran before the arcs were added.
    """
    areas = _areas_by_label(plane, raster)
    ties = _PARTING * shapely.length(plane.segment_lines)
    ties[plane.lies_on(arcs, _ON_ARC) | plane.lies_on(followed, _ON_EDGE, (0.1, 0.5, 0.9))] = 0
    neighbours: list[list[tuple[int, float]]] = [[] for _ in areas]
    for (left, right), tie in zip(plane.sides.tolist(), ties.tolist(), strict=True):
        if tie and min(left, right) >= 0:
            neighbours[left].append((right, tie))
            neighbours[right].append((left, tie))
    return _settled(areas, neighbours)


def _areas_by_label(plane: Plane, raster: Raster) -> Numbers:
    left, top, right, bottom = plane.frame.polygon.bounds
    spots = np.add.outer(np.arange(left, right, _SAMPLING), 1j * np.arange(top, bottom, _SAMPLING))
    spots = spots.ravel() + _SAMPLING * (0.5 + 0.5j)
    face, spot = shapely.STRtree(as_points(spots)).query(plane.polygons, "contains")
    areas = np.zeros((len(plane.polygons), int(raster.labels.max()) + 1))
    np.add.at(areas, (face, raster.at(spots[spot])), _SAMPLING**2)
    areas[np.arange(len(areas)), raster.at(plane.middles)] += _OWN_MIDDLE
    return areas


def _settled(areas: Numbers, neighbours: list[list[tuple[int, float]]]) -> Indices:
    """The faces that are surest of their label decide first, and only those sway the others."""
    order = np.argsort(-areas.max(axis=1)).tolist()
    labels: dict[int, int] = {}
    for round_ in range(_ROUNDS):
        before = dict(labels)
        for face in order:
            votes = areas[face].tolist()
            for other, tie in neighbours[face]:
                if other in labels:
                    votes[labels[other]] += tie
                elif not round_:
                    votes[int(areas[other].argmax())] += min(tie, areas[other].max())
            labels[face] = votes.index(max(votes))
        if labels == before:
            break
    return np.array([labels[face] for face in range(len(areas))])
