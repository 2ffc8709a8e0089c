"""The picture in a document, or in an image file."""

from __future__ import annotations

import base64
import binascii
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import unquote

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from .. import limits
from ..geometry.polyline import xy
from ..geometry.regions import hull, polygons_of
from ..geometry.shapes import Shape
from ..pictures.from_pixels import region_of_image
from ..pictures.from_shapes import region_of_shapes
from ..pictures.picture import Picture
from ..problems import InputError, Problem, problem_at
from ..svg import marks, values
from ..svg.document import Element, classes_of, name_of, parse, tag_of, title_of
from ..svg.reading.properties import MARKERS
from ..svg.reading.reader import Drawing, Reader
from ..svg.reading.references import link_of
from ..svg.values import Box
from ..wording import command_name, either
from .source_pictures import lines_to_record

_IMAGE_MARKS = (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"RIFF", b"BM", b"II*", b"MM\0", b"%PDF")
"""How image files begin. Those that are not read get a message that says what is."""

_BESIDE = 0.05
"""A picture lies beside the page if they have less than this share of the smaller in common."""


@dataclass(frozen=True, eq=False)
class SourcePicture:
    """`region` is in the document's user units, or the image's pixels. `lines` are the ids of
    the stroked objects that it is drawn with."""

    region: BaseGeometry
    warnings: tuple[Problem, ...] = ()
    title: str = ""
    lines: tuple[str, ...] = ()

    def picture(self, colours: int | str) -> Picture:
        """In at most so many colours, or in as many as it needs if that is "auto"."""
        return Picture((self.region,))


def from_file(data: bytes, ids: Sequence[str]) -> SourcePicture:
    if data.startswith(_IMAGE_MARKS):
        limits.check_limit(len(data), limits.FILE_BYTES, "bytes")
        return SourcePicture(region_of_image(data)[0])
    return from_document(parse(data), ids)


def from_document(root: Element, ids: Sequence[str]) -> SourcePicture:
    """Of the selection, or else of all but the puzzles that were made here before."""
    reader = Reader(root, ids)
    drawing = reader.read()
    shapes = [shape for shape in drawing.shapes if not _is_ours(shape, drawing)]
    selected = [shape for shape in shapes if shape.members_of]
    scope = [element for name in ids for element in reader.named[name]] or [root]
    texts = [
        probe
        for element in scope
        for text in element.iter("{*}text", "{*}flowRoot")
        if not text.get(marks.MADE)
        and (probe := reader.probe(text))
        and probe.shown
        and probe.words
    ]
    shapes = selected if selected or (ids and texts) else shapes
    page = shapely.Polygon(xy(drawing.page.corners)) if drawing.page else None
    images = [shape for shape in shapes if tag_of(drawing.sources[shape].chain[-1]) == "image"]
    images = [shape for shape in images if _shows(reader, drawing, shape)]
    region = region_of_shapes(shapes, drawing.paper, page)
    region, warnings = _with_images(region, images, drawing)
    if page and not selected:
        region, cropped = _on_page(region, page)
        warnings += cropped
    mend = "Convert it with Path > Object to Path."
    names, at = (
        [name_of(probe.element) for probe in texts[:5]],
        complex(texts[0].paths[0][0, 3]) if texts else None,
    )
    if region.is_empty and texts:
        raise InputError(problem_at("live-text", "The picture is live text", mend, at, names))
    if region.is_empty and any(_is_ours(shape, drawing) for shape in drawing.shapes):
        what, mend = (
            "There is no picture, only a puzzle",
            f"To go on with that, use {command_name('finish')}.",
        )
        raise InputError(problem_at("no-picture", what, mend))
    if region.is_empty:
        what, mend = (
            "There is no picture: nothing visible is drawn",
            "Draw or import one, and select it.",
        )
        raise InputError(problem_at("no-picture", what, mend))
    left_out = [problem_at("live-text", "Left out live text", mend, at, names)] if texts else []
    warnings += [*left_out, *_ornaments(shapes, drawing)]
    return SourcePicture(
        region,
        (*drawing.warnings, *warnings),
        title_of(scope[0]),
        lines_to_record([s for s in shapes if hull(s).intersects(region)], drawing),
    )


def _with_images(
    drawn: BaseGeometry, images: list[Shape], drawing: Drawing
) -> tuple[BaseGeometry, list[Problem]]:
    """What lies on an image's figure is a tracing of it; a plain rectangle is only its mount."""
    if not images:
        return drawn, []
    is_alone = drawn.is_empty or drawn.area > 0.98 * drawn.envelope.area
    what = "Left out an image that is drawn over"
    try:
        shown = shapely.union_all([_embedded(shape, drawing) for shape in images])
        if 2 * shown.intersection(drawn).area < min(shown.area, drawn.area) or drawn.is_empty:
            return drawn.union(shown), []
        if is_alone:
            return shown, []
    except InputError:
        if is_alone:
            raise
        what = "Left out an image that cannot be used"
    mend = "To use it alone, select only that."
    return drawn, [problem_at("left-out", what, mend, None, [shape.name for shape in images])]


def _on_page(region: BaseGeometry, page: BaseGeometry) -> tuple[BaseGeometry, list[Problem]]:
    """With nothing selected, the picture is what the page shows, unless it lies beside that."""
    shown = shapely.MultiPolygon(polygons_of(region.intersection(page)))
    is_beside = shown.area < _BESIDE * min(region.area, page.area)
    if is_beside or shown.area >= region.area * (1 - 1e-3):
        return region, []
    what, mend = "Left out what lies off the page", "To use all of it, select it."
    spot = region.difference(page).point_on_surface()
    return shown, [problem_at("outside", what, mend, complex(spot.x, spot.y))]


def _ornaments(shapes: list[Shape], drawing: Drawing) -> list[Problem]:
    names = [
        shape.name
        for shape in shapes
        if shape.pen
        and (shape.pen.dashes or any(drawing.sources[shape].style[m] != "none" for m in MARKERS))
    ]
    what, mend = "Left out markers and dashes", "To keep them, use Path > Stroke to Path."
    return [problem_at("left-out", what, mend, None, names[:5])] if names else []


def _shows(reader: Reader, drawing: Drawing, shape: Shape) -> bool:
    probe = reader.probe(drawing.sources[shape].owner)
    return bool(probe and probe.shown)


def _is_ours(shape: Shape, drawing: Drawing) -> bool:
    chain = drawing.sources[shape].chain
    return shape.added or any(marks.MADE_PUZZLE_CLASS in classes_of(element) for element in chain)


def _embedded(shape: Shape, drawing: Drawing) -> BaseGeometry:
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
    region, (width, height) = region_of_image(data)
    # The image's outline is a parallelogram, from its top left corner round to the right.
    origin, right, _, down = shape.subpaths[0][:4, 0]
    given = [values.root_length(element, name) or 1.0 for name in ("width", "height")]
    port = Box(0, 0, *given) if min(given) > 1e-9 else Box(0, 0, 1, 1)
    fit = values.fit(Box(0, 0, width, height), port, element.get("preserveAspectRatio", ""))

    def placed(points: np.ndarray) -> np.ndarray:
        within = values.apply(fit, points @ [1, 1j])
        return xy(
            origin
            + within.real / port.width * (right - origin)
            + within.imag / port.height * (down - origin)
        )

    region = shapely.transform(region, placed)
    return region if shape.clip is None else region.intersection(shape.clip)
