"""What is painted of a document's picture: its shapes and embedded images, and how much of them."""

from __future__ import annotations

import base64
import binascii
from collections.abc import Sequence
from urllib.parse import unquote

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from ..geometry.arrays import Points
from ..geometry.polyline import xy
from ..geometry.shapes import Shape
from ..making.read.decoding import decoded
from ..making.read.focusing import figure_of
from ..making.read.painting import (
    Bounds,
    Layer,
    Painting,
    PlacedImage,
    bounds_of,
    coats_of,
    painted,
)
from ..making.read.reading import Reading
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.wording import either
from ..svg import values
from ..svg.reading.reader import Drawing
from ..svg.reading.references import link_of
from ..svg.values import Box

_BESIDE = 0.05
"""A picture lies beside the page if they have less than this share of the smaller in common."""

_OVERHANG = 0.002
"""A picture is on the page if no more than this share of it is not."""

_TRACED = 0.5
"""Shapes are a tracing of an image if they have this share of the smaller in common."""


def layers_of(
    shapes: Sequence[Shape], images: Sequence[Shape], drawing: Drawing
) -> tuple[list[Layer], list[Problem]]:
    """The shapes and images to paint, in their order.

    What lies on an image's figure is a tracing, and takes its place; but a plain rectangle is only
    its mount.
    """
    coats = coats_of(shapes)
    drawn: list[Layer] = [coat for own in coats.values() for coat in own]
    if not images:
        return drawn, []
    tracing = _silhouette(drawn)
    is_alone = tracing.is_empty or tracing.area > 0.98 * tracing.envelope.area
    try:
        placed = {shape: _placed(shape, drawing) for shape in images}
        if tracing.is_empty:
            return list(placed.values()), []
        shown = shapely.union_all([_silhouette([image]) for image in placed.values()])
    except InputError:
        if is_alone:
            raise
        return drawn, [_left_out("Left out an image that cannot be used", images)]
    if shown.intersection(tracing).area < _TRACED * min(shown.area, tracing.area):
        cut_out = {shape: _cut_out(image, shown) for shape, image in placed.items()}
        return [*cut_out.values(), *drawn], []
    if is_alone:
        return list(placed.values()), []
    return drawn, [_left_out("Left out an image that is drawn over", images)]


def _left_out(what: str, images: Sequence[Shape]) -> Problem:
    mend = "To use it alone, select only that."
    return problem_at("left-out", what, mend, None, [shape.name for shape in images])


def _silhouette(layers: Sequence[Layer]) -> BaseGeometry:
    bounds = bounds_of(layers)
    figure = figure_of(layers, bounds) if bounds else None
    return Reading(figure).body if figure else shapely.Polygon()


def _cut_out(image: PlacedImage, figure: BaseGeometry) -> PlacedImage:
    """The image without its ground, which beside shapes would be taken for paint."""
    return PlacedImage(image.bitmap, image.origin, image.across, image.down, figure)


def _placed(shape: Shape, drawing: Drawing) -> PlacedImage:
    element = drawing.sources[shape].chain[-1]
    kind, _, text = link_of(element).partition(",")
    if not kind.startswith("data:"):
        what = "The image is only linked, and other files are never opened"
        mend = "To embed it, right-click it in Inkscape and choose Embed Image."
        mend += either(" Or give the image's own file.", "")
        raise InputError(problem_at("linked-image", what, mend, None, [shape.name]))
    try:
        data = base64.b64decode(unquote(text) + "==")
    except (binascii.Error, ValueError):
        data = b""
    bitmap = decoded(data)
    width, height = bitmap.size
    # The image's outline is a parallelogram, from its top left corner round to the right.
    outline = shape.subpaths[0][:4, 0]
    origin, right, _, down = outline
    given = [values.root_length(element, name) or 1.0 for name in ("width", "height")]
    port = Box(0, 0, *given) if min(given) > 1e-9 else Box(0, 0, 1, 1)
    fit = values.fit(Box(0, 0, width, height), port, element.get("preserveAspectRatio", ""))
    within = values.apply(fit, np.array([0, width, height * 1j]))
    start, across, below = (
        origin
        + within.real / port.width * (right - origin)
        + within.imag / port.height * (down - origin)
    )
    clip = shapely.MultiPoint(xy(outline)).convex_hull
    if shape.clip is not None:
        clip = clip.intersection(shape.clip)
    return PlacedImage(bitmap, start, across - start, below - start, clip)


def part_on_page(
    layers: Sequence[Layer], bounds: Bounds, page: Box
) -> tuple[Bounds, list[Problem]]:
    """The bounds to read if nothing is selected: what the page shows, unless all lies beside it."""
    whole, sheet = shapely.box(*bounds), shapely.Polygon(xy(page.corners))
    common = whole.intersection(sheet)
    if common.area >= (1 - _OVERHANG) * whole.area or not common.area:
        return bounds, []
    reaching = [
        layer
        for layer in layers
        if (own := bounds_of([layer])) and sheet.intersects(shapely.box(*own))
    ]
    if (near := bounds_of(reaching)) is None:
        return bounds, []
    painting = painted(layers, bounds)
    places = _painted_places(painting)
    is_off = ~shapely.intersects_xy(sheet.buffer(painting.pixel), places.real, places.imag)
    if is_off.sum() <= _OVERHANG * len(places):
        return bounds, []
    on_page = shapely.box(*near).intersection(sheet)
    if not on_page.area:
        return bounds, []
    least = _BESIDE * min(len(places) * painting.pixel**2, sheet.area)
    if np.count_nonzero(~is_off) * painting.pixel**2 < least:
        # A stray object far away makes the first look too coarse to tell.
        shown = painted(reaching, on_page.bounds)
        if len(_painted_places(shown)) * shown.pixel**2 < least:
            return bounds, []
    what, mend = "Left out what lies off the page", "To use all of it, select it."
    spot = complex(places[is_off][is_off.sum() // 2])
    return on_page.bounds, [problem_at("outside", what, mend, spot)]


def _painted_places(painting: Painting) -> Points:
    rows, columns = np.nonzero(painting.pixels[..., 3])
    return painting.origin + (columns + 0.5 + 1j * (rows + 0.5)) * painting.pixel
