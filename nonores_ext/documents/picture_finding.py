"""The picture in a document, or in an image file."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import shapely

from .. import limits
from ..files.image_formats import format_of
from ..geometry.lab import USUAL_COLOURS
from ..geometry.regions import hull
from ..geometry.shapes import Shape
from ..making.read.decoding import decoded
from ..making.read.figure import Figure
from ..making.read.focusing import figure_of
from ..making.read.painting import PlacedImage, bounds_of
from ..making.read.reading import Reading
from ..making.values.picture import Picture
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.wording import command_name
from ..svg import marks
from ..svg.document import Element, classes_of, name_of, parse, tag_of, title_of
from ..svg.reading.properties import MARKERS
from ..svg.reading.reader import Drawing, Probe, Reader
from .picture_layers import layers_of, part_on_page
from .source_pictures import lines_to_record

_NAMED = 5
"""How many elements a message names."""


@dataclass(frozen=True, eq=False)
class SourcePicture:
    """What a puzzle is made from, as it was found and read.

    Its pictures are in the document's user units, or the image's pixels. `lines` are the ids of the
    stroked objects that it is drawn with.
    """

    reading: Reading
    warnings: tuple[Problem, ...] = ()
    title: str = ""
    lines: tuple[str, ...] = ()

    def picture(self, colours: int | str) -> Picture:
        """The picture in at most so many colours, or in as many as it needs for "auto"."""
        return self.reading.picture(USUAL_COLOURS if colours == "auto" else int(colours))

    @property
    def colour_count(self) -> int:
        """How many colours "auto" gives."""
        return max(1, len(self.reading.palette(USUAL_COLOURS)))


def from_file(data: bytes, ids: Sequence[str]) -> SourcePicture:
    if format_of(data) is None:
        return from_document(parse(data), ids)
    limits.check_limit(len(data), limits.FILE_BYTES, "bytes")
    bitmap = decoded(data)
    width, height = bitmap.size
    figure = figure_of([PlacedImage(bitmap, 0, width, height * 1j)], (0, 0, width, height))
    if figure is None:
        mend = "Use one with a clear shape."
        raise InputError(problem_at("no-picture", "The image is blank", mend))
    return SourcePicture(Reading(figure), _left_out(figure))


def from_document(
    root: Element, ids: Sequence[str], without: Collection[Element] = ()
) -> SourcePicture:
    """Read the selection, or else all but the puzzles that were made here before.

    The elements `without`, and all within them, are no part of the picture.
    """
    reader = Reader(root, ids)
    drawing = reader.read()
    excluded = {each for element in without for each in element.iter()}
    scope = [element for name in ids for element in reader.named[name]] or [root]
    shapes = [
        shape
        for shape in drawing.shapes
        if not _is_ours(shape, drawing, scope) and drawing.sources[shape].owner not in excluded
    ]
    selected = [shape for shape in shapes if shape.members_of]
    texts = [text for text in _live_texts(reader, scope) if text.element not in excluded]
    if selected or (ids and texts):
        shapes = selected
    figure, warnings = _figure_among(shapes, reader, drawing, is_selected=bool(selected))
    if figure is None:
        raise InputError(_no_picture(texts, drawing))
    if texts:
        warnings.append(_about_text("Left out live text", texts))
    warnings += _patterns(shapes, reader, drawing)
    return SourcePicture(
        Reading(figure),
        (*drawing.warnings, *warnings, *_left_out(figure), *_ornaments(shapes, drawing)),
        _title(scope, [drawing.sources[shape].chain for shape in shapes]),
        lines_to_record(_within(shapes, figure), drawing),
    )


def _title(scope: list[Element], chains: list[tuple[Element, ...]]) -> str:
    """The first title of what is selected, or else of a group or object that is all the picture."""
    whole = [element for element in chains[0][1:] if all(element in chain for chain in chains)]
    return next(filter(None, map(title_of, [*scope, *whole])), "")


def _figure_among(
    shapes: list[Shape], reader: Reader, drawing: Drawing, is_selected: bool
) -> tuple[Figure | None, list[Problem]]:
    images = [shape for shape in shapes if tag_of(drawing.sources[shape].chain[-1]) == "image"]
    images = [shape for shape in images if _shows(reader, drawing, shape)]
    layers, warnings = layers_of(shapes, images, drawing)
    if (bounds := bounds_of(layers)) is None:
        return None, warnings
    if drawing.page and not is_selected:
        bounds, cropped = part_on_page(layers, bounds, drawing.page)
        warnings += cropped
    page_area = drawing.page.width * drawing.page.height if drawing.page else 0.0
    return figure_of(layers, bounds, page_area, drawing.paper), warnings


def _left_out(figure: Figure) -> tuple[Problem, ...]:
    return tuple(problem_at("left-out", f"Left out {name}", "", at) for name, at in figure.left_out)


def _within(shapes: list[Shape], figure: Figure) -> list[Shape]:
    """The stroked shapes that reach into the figure's pixels."""
    box = shapely.box(*figure.bounds)
    return [shape for shape in shapes if shape.strokes and hull(shape).intersects(box)]


def _live_texts(reader: Reader, scope: Sequence[Element]) -> list[Probe]:
    texts = (text for element in scope for text in element.iter("{*}text", "{*}flowRoot"))
    probes = (reader.probe(text) for text in texts if not text.get(marks.MADE))
    return [probe for probe in probes if probe and probe.shown and probe.words]


def _about_text(what: str, texts: list[Probe]) -> Problem:
    names, at = [name_of(text.element) for text in texts[:_NAMED]], complex(texts[0].paths[0][0, 3])
    return problem_at("live-text", what, "Convert it with Path > Object to Path.", at, names)


def _no_picture(texts: list[Probe], drawing: Drawing) -> Problem:
    if texts:
        return _about_text("The picture is live text", texts)
    if any(_is_ours(shape, drawing) for shape in drawing.shapes):
        mend = f"To go on with that, use {command_name('finish')}."
        return problem_at("no-picture", "There is no picture, only a puzzle", mend)
    what = "There is no picture: nothing visible is drawn"
    return problem_at("no-picture", what, "Draw or import one, and select it.")


def _ornaments(shapes: list[Shape], drawing: Drawing) -> list[Problem]:
    names = [
        shape.name
        for shape in shapes
        if shape.pen
        and (shape.pen.dashes or any(drawing.sources[shape].style[m] != "none" for m in MARKERS))
    ]
    what, mend = "Left out markers and dashes", "To keep them, use Path > Stroke to Path."
    return [problem_at("left-out", what, mend, None, names[:_NAMED])] if names else []


def _patterns(shapes: list[Shape], reader: Reader, drawing: Drawing) -> list[Problem]:
    names = []
    for shape in shapes:
        server = reader.palette.server_of(drawing.sources[shape].style["fill"])
        if shape.paint and server is not None and tag_of(server) == "pattern":
            names.append(shape.name)
    what = "Left out the pattern of a fill, which counts as one colour"
    mend = "To keep it, use Object > Pattern > Pattern to Objects."
    return [problem_at("left-out", what, mend, None, names[:_NAMED])] if names else []


def _shows(reader: Reader, drawing: Drawing, shape: Shape) -> bool:
    probe = reader.probe(drawing.sources[shape].owner)
    return bool(probe and probe.shown)


def _is_ours(shape: Shape, drawing: Drawing, selected: Collection[Element] = ()) -> bool:
    """Whether it is part of a puzzle.

    What the designer has selected on a puzzle's layer is not, unless we drew it: an imported
    picture lands on whichever layer is current.
    """
    for element in reversed(drawing.sources[shape].chain):
        if marks.is_part(element) or marks.MADE_PUZZLE_CLASS in classes_of(element):
            return True
        if element in selected:
            return False
    return False
