"""Which faces the drawing's fills make dark."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.arrays import Numbers
from ..geometry.polyline import as_lines, as_points, coordinates, simplified
from ..geometry.regions import filled_region, painted_region
from ..geometry.shapes import Line, Paint, Shape, lightness_of
from ..time_limit import checkpoint
from .arrangement import Arrangement
from .frame import Frame
from .paper import DARK, FAINT, is_visible, on_paper, paper_under
from .plane import Plane

_MIXED = 0.08
"""A face is partly covered if more than this share of it has the other colour."""


@dataclass(frozen=True, eq=False)
class PaintedPicture:
    """The visible fills, bottom first, and the region in which the topmost is of the picture.
    `ignored` are the fills that show on the paper, but were too light to count."""

    fills: tuple[tuple[Paint, BaseGeometry], ...]
    dark: BaseGeometry
    ignored: tuple[tuple[Shape, BaseGeometry], ...] = ()

    def colour_at(self, point: complex) -> Paint | None:
        spot = as_points([point])[0]
        return next(
            (paint for paint, region in reversed(self.fills) if region.intersects(spot)), None
        )


def read_picture(
    shapes: Sequence[Shape], arrangement: Arrangement, which: str = "auto", page: str = "#ffffff"
) -> PaintedPicture:
    """`which` is as `Options.picture`, or "clear" for every fill that shows clearly."""
    frame = arrangement.frame
    paper = paper_under(shapes, page, frame.polygon)
    regions: dict[Shape, BaseGeometry] = {}

    def region_of(shape: Shape) -> BaseGeometry:
        if shape not in regions:
            regions[shape] = painted_region(shape, picture_tolerance(shape, frame))
        return regions[shape]

    painted = {shape: shape.paint for shape in shapes if shape.paint}
    dark = {s for s, paint in painted.items() if lightness_of(on_paper(paint, (1, 1, 1))) < DARK}
    light = {s for s, paint in painted.items() if s not in dark and is_visible(paint, paper, FAINT)}
    picture = _painted(painted, dark, region_of, frame.polygon)
    if not light:
        return picture
    if which == "all":
        return _painted(painted, dark | light, region_of, frame.polygon)
    clear = {shape for shape in light if is_visible(painted[shape], paper)}
    if which == "auto" and not filled_faces(picture, arrangement, 0.0)[0]:
        return _painted(painted, dark | (clear or light), region_of, frame.polygon)
    if which == "clear":
        picture, light = _painted(painted, dark | clear, region_of, frame.polygon), light - clear
    seen = _painted(painted, light, region_of, frame.polygon).dark
    ignored = ((shape, region_of(shape).intersection(seen)) for shape in painted if shape in light)
    return replace(
        picture, ignored=tuple((s, r) for s, r in ignored if r.intersects(frame.polygon))
    )


def picture_tolerance(shape: Shape, frame: Frame) -> float:
    """A fill's edge that is also a curve must be the same polyline, or slivers change colour."""
    return frame.flattening * (1 if shape.strokes else 10)


def _painted(
    paints: Mapping[Shape, Paint],
    counted: set[Shape],
    region_of: Callable[[Shape], BaseGeometry],
    frame: BaseGeometry,
) -> PaintedPicture:
    """The fills that do not count are holes in those below them."""
    fills: list[tuple[Paint, BaseGeometry]] = []
    runs: list[tuple[bool, list[BaseGeometry]]] = []
    for shape, paint in paints.items():
        counts = shape in counted
        if not counts and (paint.opacity < 0.5 or not runs):
            continue
        if (region := region_of(shape)).intersects(frame):
            fills.append((paint, region))
            runs += [(counts, [])] if not runs or runs[-1][0] != counts else []
            runs[-1][1].append(region)
    dark: BaseGeometry = shapely.Polygon()
    for counts, regions in runs:
        dark = (dark.union if counts else dark.difference)(shapely.union_all(regions))
    return PaintedPicture(tuple(fills), dark)


def filled_faces(
    picture: PaintedPicture, arrangement: Arrangement, pen_width: float
) -> tuple[list[int], list[int]]:
    """The faces that are mostly dark, and those that are partly covered."""
    if picture.dark.is_empty:
        return [], []
    shares = covered_shares(picture.dark, arrangement, pen_width)
    partly = partly_covered(np.maximum(shares, 1 - shares), arrangement, pen_width)
    return np.flatnonzero(shares > 0.5).tolist(), partly


def partly_covered(main_shares: Numbers, plane: Plane, pen_width: float) -> list[int]:
    """Given how much of each face its main colour has."""
    can_be_seen = plane.face_measures[1] > pen_width**2
    return np.flatnonzero((main_shares < 1 - _MIXED) & can_be_seen).tolist()


def covered_shares(region: BaseGeometry, plane: Plane, pen_width: float) -> Numbers:
    """By face. A margin along the lines is left out, as the paint bucket stops short of them."""
    shapely.prepare(region)
    # Most faces lie wholly on one side of the region's edge, and need no closer look.
    shares = shapely.contains(region, plane.polygons).astype(float)
    near = np.flatnonzero(shapely.intersects(region, plane.polygons) & (shares == 0))
    checkpoint(plane.map.segment_count)
    faces = simplified(plane.polygons[near], 10 * plane.frame.flattening)
    margin = np.minimum(pen_width, shapely.area(faces) / shapely.length(faces))
    cores = shapely.buffer(faces, -margin, quad_segs=1)
    cores = np.where(shapely.area(cores) > 0, cores, shapely.make_valid(faces))
    areas, is_within = shapely.area(cores), shapely.contains(region, cores)
    mixed = shapely.intersects(region, cores) & ~is_within & (areas > 0)
    shares[near[is_within]] = 1
    shares[near[mixed]] = shapely.area(shapely.intersection(cores[mixed], region)) / areas[mixed]
    return shares


def covered_lines(
    shapes: Sequence[Shape], arrangement: Arrangement
) -> Iterator[tuple[complex, Line, Shape]]:
    """Places where a line runs under an opaque fill, so that the user does not see it."""
    depth = {shape: index for index, shape in enumerate(shapes)}
    lines = arrangement.linework.lines
    geometry = as_lines([line.points for line in lines])
    depths = np.array([depth[line.shape] for line in lines])
    for shape in shapes[depths.min() + 1 :]:
        if not shape.paint or shape.paint.opacity < 1 or shape.clip is not None:
            continue
        region = filled_region(
            shape.subpaths, shape.paint.even_odd, 50 * arrangement.frame.flattening
        )
        core = region.buffer(-arrangement.frame.size / 200).intersection(arrangement.frame.polygon)
        below = np.flatnonzero(depths < depth[shape])
        for index in below[shapely.intersects(core, geometry[below])][:1]:
            yield complex(coordinates(core.intersection(geometry[index]))[0]), lines[index], shape
