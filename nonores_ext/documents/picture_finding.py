"""The picture in a document, or in an image file."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

import shapely

from .. import limits
from ..files.image_formats import format_of
from ..geometry import masks
from ..geometry.lab import USUAL_COLOURS
from ..geometry.regions import hull
from ..geometry.shapes import Shape
from ..making.read.choices import Choices
from ..making.read.decoding import decoded
from ..making.read.figure import Figure, whole_figure
from ..making.read.flat import FlatReading
from ..making.read.focusing import figure_of
from ..making.read.painting import painted_image
from ..making.read.reading import Reading
from ..making.values.picture import Picture
from ..reporting.problems import InputError, Problem, problem_at
from ..reporting.wording import command_name
from ..svg import marks
from ..svg.document import Element, parse, title_of
from ..svg.reading.reader import Drawing, Reader
from .picture_bounds import part_on_page, shown_bounds
from .picture_objects import flowed_text, is_ours, missing_fonts, picture_objects, texts_among
from .picture_scene import Scene
from .prepared_pictures import within_one_reading
from .source_pictures import lines_to_record

_ABOUT_THE_FILE = ("external", "bad-value", "too-large")
"""The kinds of our reader's warnings that hold for the renderer too."""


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

    def chosen(self, choices: Choices) -> SourcePicture:
        return replace(self, reading=self.reading.chosen(choices))

    @property
    def colour_count(self) -> int:
        """How many colours "auto" gives."""
        return max(1, len(self.reading.palette(USUAL_COLOURS)))


def from_file(data: bytes, ids: Sequence[str]) -> SourcePicture:
    if format_of(data) is None:
        return from_document(parse(data), ids)
    limits.check_limit(len(data), limits.FILE_BYTES, "bytes")
    bitmap = decoded(data)
    figure = figure_of(partial(painted_image, bitmap), (0, 0, *bitmap.size))
    if figure is None:
        mend = "Use one with a clear shape."
        raise InputError(problem_at("no-picture", "The image is blank", mend))
    return SourcePicture(Reading(figure), _left_out(figure))


def from_document(
    root: Element, ids: Sequence[str], without: Collection[Element] = (), read_as: str | None = None
) -> SourcePicture:
    """Read the selection, or else all but the puzzles that were made here before.

    The elements `without`, and all within them, are no part of the picture. Of several
    prepared readings, the one to `read_as` is taken.
    """
    reader = Reader(root, ids)
    drawing = reader.read(without=set(without))
    selected = [element for name in ids for element in reader.named[name]]
    objects = picture_objects(root, drawing, set(selected), set(without))
    objects, is_prepared = within_one_reading(objects, read_as)
    grounds = {each for each in objects if each.get(marks.GROUND)}
    objects = [each for each in objects if each not in grounds]
    texts = texts_among(objects, reader)
    scene = Scene(root, reader, drawing, set(objects), texts)
    chains = [(*reversed(list(each.iterancestors())), each) for each in objects]
    is_selected = any(element in chains[0] for element in selected) if chains else False
    figure, cropped = _figure_in(scene, drawing, is_selected, is_prepared)
    unread = [*scene.copy.unusable, *flowed_text(objects, reader)]
    if unread and (figure is None or masks.is_rectangle(figure.ink)):
        raise InputError(unread[0])
    if figure is None:
        raise InputError(_no_picture(reader.read()))
    warnings = (
        *(warning for warning in drawing.warnings if warning.kind in _ABOUT_THE_FILE),
        *cropped,
        *dict.fromkeys(map(_as_left_out, unread)),
        *scene.copy.ignored,
        *missing_fonts(texts, reader),
        *_left_out(figure),
    )
    shown = {drawing.sources[shape].owner for shape in scene.shapes}
    shown |= {text.element for text in texts}
    title = _title(selected or [root], [chain for chain in chains if chain[-1] in shown] or chains)
    lines = lines_to_record(_within(scene.shapes, figure), drawing)
    reading = _as_drawn(figure, scene, drawing, grounds) if is_prepared else Reading(figure)
    return SourcePicture(reading, warnings, title, lines)


def _as_drawn(figure: Figure, scene: Scene, drawing: Drawing, grounds: set[Element]) -> Reading:
    """A prepared picture in the colours of its shapes, the largest first."""
    shapes = sorted(scene.shapes, key=lambda shape: -hull(shape).area)
    colours = [ink.colour for shape in shapes for ink in (shape.paint, shape.pen) if ink]
    tints = (
        s.paint.colour for s in drawing.shapes if s.paint and drawing.sources[s].owner in grounds
    )
    return FlatReading(figure, list(dict.fromkeys(colours)) or ["#000000"], next(tints, None))


def _title(scope: list[Element], chains: list[tuple[Element, ...]]) -> str:
    """The first title of what is selected, or else of a group or object that is all the picture."""
    whole = [element for element in chains[0][1:] if all(element in chain for chain in chains)]
    return next(filter(None, map(title_of, [*scope, *whole])), "")


def _figure_in(
    scene: Scene, drawing: Drawing, is_selected: bool, is_prepared: bool
) -> tuple[Figure | None, list[Problem]]:
    bounds, cropped = scene.likely_bounds, list[Problem]()
    if bounds and not scene.is_on_paper:
        bounds = shown_bounds(scene.painted, bounds)
    if bounds is None:
        return None, []
    if is_prepared:
        return whole_figure(scene.painted(bounds)), []
    if drawing.page and not is_selected:
        bounds, cropped = part_on_page(scene.painted, bounds, drawing.page)
    return figure_of(scene.painted, bounds), cropped


def _left_out(figure: Figure) -> tuple[Problem, ...]:
    return tuple(problem_at("left-out", f"Left out {name}", "", at) for name, at in figure.left_out)


def _as_left_out(refusal: Problem) -> Problem:
    if refusal.kind == "live-text":
        return refusal
    return Problem("left-out", f"Left out an image. {refusal.message}", ids=refusal.ids)


def _within(shapes: list[Shape], figure: Figure) -> list[Shape]:
    """The stroked shapes that reach into the figure's pixels."""
    box = shapely.box(*figure.bounds)
    return [shape for shape in shapes if shape.strokes and hull(shape).intersects(box)]


def _no_picture(drawing: Drawing) -> Problem:
    if any(is_ours(drawing.sources[shape].chain) for shape in drawing.shapes):
        mend = f"To go on with that, use {command_name('finish')}."
        return problem_at("no-picture", "There is no picture, only a puzzle", mend)
    what = "There is no picture: nothing visible is drawn"
    return problem_at("no-picture", what, "Draw or import one, and select it.")
