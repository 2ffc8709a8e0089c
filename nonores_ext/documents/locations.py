"""The puzzles of a document, and which of them a selection means."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from ..geometry.arrays import Geometries
from ..geometry.bezier import size_of
from ..geometry.polyline import as_lines, as_points, coordinates, length, xy
from ..geometry.regions import hull
from ..geometry.shapes import Line, Shape
from ..puzzle.flattening import flattened, lines_of
from ..puzzle.frame import Frame
from ..puzzle.separating import belong_to, find_frames
from ..reporting.problems import problem_at
from ..svg.pages import Page, page_under
from ..svg.reading.reader import Drawing
from ..svg.values import Box
from .arranging import reach_round
from .ownership.homes import Home
from .settings import Scope

_ROUGH = 1e-4
"""How far a line may stray while puzzles are told apart, as a share of a typical line's size."""

_ROUGH_FILL = 1e-3
"""Likewise for the edge of a fill, as a share of its own size. A backdrop may be huge."""

_LONGEST_LINES = 3
"""Their lengths tell apart puzzles that have no ids."""

_NO_PAGE = Box(0, 0, 300, 300)
"""What a browser makes of a document with no size."""


@dataclass(frozen=True, eq=False)
class Location:
    """One puzzle's part of the document.

    `members` are the shapes that reach into its frame; the drawing of a document's only puzzle has
    all others too.
    """

    home: Home
    drawing: Drawing
    members: frozenset[Shape]
    page: Page | None

    @cached_property
    def bounds(self) -> Box:
        return Box.round(coordinates(self.home.polygon))


class _ShapeIndex:
    """A drawing's shapes by their place, so that one puzzle is not compared with all others."""

    def __init__(self, shapes: Sequence[Shape], strokes: list[Line], tolerance: float) -> None:
        self._shapes = shapes
        self._tree = shapely.STRtree(as_lines([np.concatenate(s.subpaths).ravel() for s in shapes]))
        self.lines_of: dict[Shape, list[Line]] = {shape: [] for shape in shapes}
        for line in strokes:
            self.lines_of[line.shape].append(line)
        for shape in (shape for shape in shapes if not shape.strokes):
            rough = max(tolerance, _ROUGH_FILL * size_of(list(shape.subpaths)))
            self.lines_of[shape] = lines_of([(pieces, shape) for pieces in shape.subpaths], rough)

    def near(self, polygon: shapely.Polygon, reach: float) -> list[Shape]:
        """The shapes whose boxes come so near to the polygon's, in painting order."""
        found = self._tree.query(polygon.envelope.buffer(reach, quad_segs=1))
        return [self._shapes[number] for number in sorted(found.tolist())]

    def outlines(self, shapes: Sequence[Shape]) -> Geometries:
        """For each shape its strokes, or else the edges of its fill."""
        owners = [n for n, shape in enumerate(shapes) for _ in self.lines_of[shape]]
        lines = as_lines([line.points for shape in shapes for line in self.lines_of[shape]])
        outlines = np.full(len(shapes), shapely.MultiLineString(), object)
        if owners:
            shapely.multilinestrings(lines, indices=owners, out=outlines)
        return outlines


def find_locations(
    drawing: Drawing, pages: list[Page], scope: Scope, known: Sequence[Location] = ()
) -> list[Location]:
    """Find the puzzles, in reading order. There is always one, however little is drawn.

    The `known` ones are not in the drawing, and are listed with the rest.
    """
    stroked = [shape for shape in drawing.shapes if shape.strokes]
    sizes = [size_of(list(shape.strokes)) for shape in stroked]
    tolerance = _ROUGH * float(np.percentile(sizes, 90)) if sizes else 1.0
    lines = flattened(stroked, tolerance)
    frames = [Frame(_polygon(page.box), is_page=True) for page in pages]
    polygons = [frame.polygon for frame in find_frames(lines, frames, scope.snap)]
    # What is asked for is a puzzle, even if it does not look like one.
    asked = [s for s in drawing.shapes if scope.frame in s.members_of] or [
        shape for shape in stroked if shape.members_of.intersection(scope.ids)
    ]
    is_deliberate = len(asked) > 1 or scope.frame
    if asked and is_deliberate and not shapely.intersects(_envelope(asked), polygons).any():
        polygons.append(_envelope(asked))
    polygons = [polygon for polygon in polygons if polygon.area > 0]
    if not polygons:
        whole = _envelope(stroked) if stroked else shapely.Polygon()
        polygons = [whole if whole.area > 0 else _polygon(usable_box(drawing.page))]

    index = _ShapeIndex(drawing.shapes, lines, tolerance)
    locations = [_location(polygon, drawing, index, pages, scope) for polygon in polygons]
    locations += known
    if len(locations) == 1:
        page = locations[0].page or (pages[0] if len(pages) == 1 else None)
        return [
            replace(
                locations[0], drawing=replace(drawing, page=page.box if page else None), page=page
            )
        ]
    return _in_reading_order(_with_outsiders(locations, stroked), pages)


def usable_box(page: Box | None) -> Box:
    """What marks are sized by while there is no frame."""
    return page if page and 1e-12 < max(page.width, page.height) < 1e12 else _NO_PAGE


def chosen_locations(
    locations: list[Location], scope: Scope, spots: Sequence[complex]
) -> list[Location]:
    """The puzzles that the selection or the named frame means.

    `spots` are where the selected objects are. With no curve among them, they mean the puzzles that
    they lie in or next to.
    """
    if len(locations) == 1:
        return locations
    if scope.frame:
        named = [
            s for location in locations for s in location.members if scope.frame in s.members_of
        ]
        area = _envelope(named) if named else shapely.Polygon()
        return [max(locations, key=lambda location: location.home.polygon.intersection(area).area)]
    chosen = [
        location
        for location in locations
        if any(s.strokes and s.members_of.intersection(scope.ids) for s in location.members)
    ]
    if not chosen and spots:
        polygons = [location.home.polygon for location in locations]
        nearest = shapely.distance(as_points(spots)[:, None], polygons).argmin(axis=1)
        chosen = [locations[index] for index in sorted(set(nearest.tolist()))]
    return chosen or locations


def _location(
    polygon: shapely.Polygon,
    drawing: Drawing,
    index: _ShapeIndex,
    pages: list[Page],
    scope: Scope,
) -> Location:
    size = float(np.sqrt(polygon.area))
    reach = reach_round(polygon, scope)
    near = index.near(polygon, reach)
    enters = belong_to(polygon, reach, index.outlines(near))
    members = [shape for shape, inside in zip(near, enters, strict=True) if inside]
    # A backdrop has no edge in the frame, but it is under the picture.
    shapes = tuple(
        shape
        for shape, inside in zip(near, enters, strict=True)
        if inside or (shape.paint and hull(shape).intersects(polygon))
    )
    own = {shape for shape in members if shape.strokes and not shape.added}
    ids = [drawing.sources[shape].owner.get("id") for shape in members if shape in own]
    if any(scope.frame in shape.members_of for shape in members):
        ids.insert(0, scope.frame)
    lengths = sorted(length(line.points) / size for shape in own for line in index.lines_of[shape])
    home = Home(
        polygon,
        tuple(dict.fromkeys(filter(None, ids))),
        tuple(lengths[-_LONGEST_LINES:]),
    )
    page = page_under(pages, home.centre)
    warnings = tuple(
        warning
        for warning in drawing.warnings
        if not warning.ids or any(_is_drawn_by(drawing, shape, warning.ids) for shape in shapes)
    )
    part = Drawing(
        shapes, drawing.sources, page.box if page else None, warnings, polygon, drawing.paper
    )
    return Location(home, part, frozenset(members), page)


def _is_drawn_by(drawing: Drawing, shape: Shape, ids: Sequence[str]) -> bool:
    return any(element.get("id") in ids for element in drawing.sources[shape].chain)


def _with_outsiders(locations: list[Location], stroked: list[Shape]) -> list[Location]:
    """Give the lines that are in no puzzle to the nearest, which will tell of them."""
    outsiders: dict[Location, list[Shape]] = {}
    members = {shape for location in locations for shape in location.members}
    for shape in stroked:
        if shape not in members:
            nearest = min(
                locations, key=lambda location: location.home.polygon.distance(hull(shape))
            )
            outsiders.setdefault(nearest, []).append(shape)

    def told(location: Location) -> Location:
        shapes = outsiders[location]
        at, names = complex(shapes[0].strokes[0][0, 0]), [shape.name for shape in shapes[:5]]
        warning = problem_at("outside", "Left out lines that are in no puzzle", "", at, names)
        drawing = replace(location.drawing, warnings=(*location.drawing.warnings, warning))
        return replace(location, drawing=drawing)

    return [told(location) if location in outsiders else location for location in locations]


def _in_reading_order(locations: list[Location], pages: list[Page]) -> list[Location]:
    numbers = {page: number for number, page in enumerate(pages)}
    on_page: dict[Page | None, list[Box]] = {}
    for location in locations:
        on_page.setdefault(location.page, []).append(location.bounds)

    def place(location: Location) -> tuple[int, float, float]:
        middle = location.home.centre.imag
        beside = [box.y for box in on_page[location.page] if 0 <= middle - box.y <= box.height]
        number = numbers.get(location.page, len(pages)) if location.page else len(pages)
        return number, min(beside), location.bounds.x

    return sorted(locations, key=place)


def _envelope(shapes: Sequence[Shape]) -> shapely.Polygon:
    pieces = np.concatenate([pieces for shape in shapes for pieces in shape.subpaths])
    return _polygon(Box.round(np.r_[pieces[:, 0], pieces[:, 3], pieces @ [1, 3, 3, 1] / 8]))


def _polygon(box: Box) -> shapely.Polygon:
    return shapely.Polygon(xy(box.corners))
