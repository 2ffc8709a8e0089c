"""What a run of make is to start from: a picture, perhaps in a frame, or an earlier puzzle."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from nonores_core.clock import Clock

from ..caller import Caller
from ..documents.covered_paint import covered_paint_warnings
from ..documents.made_puzzles import (
    UNNAMED,
    MadePuzzle,
    distinct_name,
    is_made,
    made_objects,
    selected_puzzle,
)
from ..documents.own_frame import own_frame
from ..documents.picture_finding import SourcePicture, from_document, from_file
from ..documents.picture_of_fills import figure_of_fills
from ..documents.picture_of_text import cells_for, from_text
from ..documents.provenance import Provenance, Recipe, last_in_dialog, recipe_of
from ..documents.settings import Settings
from ..documents.titles import as_typed, in_words
from ..files.image_formats import format_of
from ..geometry import masks
from ..making.read.choices import Choices
from ..making.read.figure import Figure
from ..making.read.reading import Reading
from ..making.values.framing import Ground
from ..puzzle.frame import Frame
from ..reporting.problems import InputError, Problem, problem_at
from ..svg.document import Element, parse
from .again import UNSAID_BY_A_SCRIPT, overruled, settings_for_another

_NEARLY_ALL = 0.95
"""Of a frame. A picture that we have framed leaves a quarter of it blank."""


@dataclass(frozen=True, eq=False)
class Request:
    """All that one run of make starts from.

    `ground` is the designer's own frame. The new puzzle takes the place of the `earlier` one. Its
    layer gets the `label`, or else the title.
    """

    source: SourcePicture
    settings: Settings
    title: str
    provenance: Provenance
    ground: Ground | None = None
    earlier: MadePuzzle | None = None
    label: str = ""
    warnings: tuple[Problem, ...] = ()


def choices_in(settings: Settings) -> Choices:
    """How the designer wants her picture read. Every request takes that from here."""
    design = settings.design
    read_as = None if design.read_as == "auto" else design.read_as
    return Choices(design.ground, read_as, settings.pencils)


def request_of_text(text: str, font: str, settings: Settings) -> Request:
    """The request for a puzzle of a name or a message. `font` is a file, a name, or empty."""
    source = from_text(text, font, settings.design.cells)
    cells = settings.design.cells or cells_for(text)
    settings = replace(settings, design=replace(settings.design, cells=cells))
    provenance = Provenance(settings=recipe_of(settings))
    return Request(source, settings, source.title, provenance, label=source.title)


def request_of_file(data: bytes, name: str, settings: Settings, clock: Clock) -> Request:
    """The request for a puzzle in a document of its own, with no picture beside it."""
    if format_of(data) is None:
        request = request_in(parse(data), settings, clock, Caller())
    elif settings.scope.frame:
        mend = "Put the image and the frame into one drawing."
        raise InputError(problem_at("bad-frame", "An image has no frame to name", mend))
    else:
        request = Request(
            from_file(data, ()).chosen(choices_in(settings)), settings, "", Provenance()
        )
    title = request.title if request.earlier else request.source.title
    return replace(
        request,
        title=title or in_words(name),
        label=title or name,
        provenance=Provenance(settings=recipe_of(request.settings)),
        earlier=None,
    )


def request_in(root: Element, settings: Settings, clock: Clock, caller: Caller) -> Request:
    if earlier := selected_puzzle(root, settings, clock):
        own = settings_for_another(earlier, settings, _not_meant(root, caller))
        kept = overruled(recipe_of(settings), recipe_of(own)) if caller.is_dialog else []
        warnings = (*kept, *covered_paint_warnings(earlier.job.location))
        return replace(_another(root, earlier, own), warnings=warnings)
    return _from_picture(root, settings, caller.is_dialog)


def text_or_picture_in(root: Element, settings: Settings, clock: Clock, caller: Caller) -> Request:
    """The request for the text, unless something is selected: a dialog keeps its last text."""
    if not settings.message.text:
        return request_in(root, settings, clock, caller)
    if not settings.scope.ids:
        request = request_of_text(*settings.message, settings)
        return replace(request, title=distinct_name(root, request.title), label="")
    request = request_in(root, settings, clock, caller)
    if request.earlier:
        return request
    what, mend = "Left out the text that was typed", "To make a puzzle of it, select nothing."
    return replace(request, warnings=(*request.warnings, problem_at("left-out", what, mend)))


def _not_meant(root: Element, caller: Caller) -> Recipe:
    """The values that this caller may give without asking for anything new."""
    if not caller.is_dialog:
        return UNSAID_BY_A_SCRIPT
    return {} if caller.means_all_settings else last_in_dialog(root)


def _from_picture(root: Element, settings: Settings, is_dialog: bool) -> Request:
    scope = settings.scope
    frame = own_frame(root, scope, takes_outline=is_dialog)
    # A copy of a made puzzle may lie on any layer.
    without, choices = [*frame.elements, *made_objects(root)], choices_in(settings)
    source = from_document(root, scope.ids, without, choices.read_as).chosen(choices)
    lines = (*source.lines, *filter(None, (element.get("id") for element in frame.elements)))
    source = replace(source, warnings=(*frame.warnings, *source.warnings), lines=lines)
    name = frame.elements[0].get("id") if frame.ground else None
    provenance = Provenance(scope.ids, scope.frame or name, source.title, recipe_of(settings))
    title = distinct_name(root, source.title or UNNAMED)
    return Request(source, settings, title, provenance, frame.ground)


def _another(root: Element, earlier: MadePuzzle, settings: Settings) -> Request:
    """The request for another try, from what the designer has painted on the puzzle.

    If that is nothing, it is from the source as that now is, so that the picture does not drift.
    """
    before, request = earlier.provenance, None
    if before.ids is not None:
        with suppress(InputError):
            again = settings.with_scope(ids=before.ids, frame=before.frame)
            request = _from_picture(root, again, is_dialog=False)
    title, label = as_typed(earlier.title, filter(is_made, earlier.owners)), earlier.label
    if request and request.source.title not in ("", before.title, title):
        title = label = request.title
    has_new_frame = request is not None and not request.ground and earlier.own_frame() is not None
    provenance = request.provenance if request else Provenance(settings=recipe_of(settings))
    is_from_paint = has_new_frame or earlier.is_repainted or before.is_from_paint
    if request is None or is_from_paint:
        request = _from_paint(earlier, settings)
    provenance = replace(provenance, tries=before.tries + 1, is_from_paint=is_from_paint)
    return replace(request, title=title, label=label, provenance=provenance, earlier=earlier)


def _from_paint(earlier: MadePuzzle, settings: Settings) -> Request:
    figure = figure_of_fills(earlier.shapes, earlier.job.location.drawing.paper)
    if figure is None:
        mend = "Fill some of its faces, or select a picture."
        raise InputError(problem_at("no-picture", "The puzzle shows no picture", mend))
    frame, home = earlier.own_frame(), earlier.job.location.home
    if frame is None and _is_filled_to_its_edge(figure, home.polygon.area):
        frame = Frame(home.polygon)
    choices = Choices(ground="white", pencils=choices_in(settings).pencils)
    source = SourcePicture(Reading(figure)).chosen(choices)
    return Request(source, settings, "", Provenance(), Ground(frame) if frame else None)


def _is_filled_to_its_edge(figure: Figure, frame_area: float) -> bool:
    """Whether the ground is tinted, so that a new frame would shrink the picture."""
    area = masks.without_holes(figure.ink).sum() * figure.pixel**2
    return bool(area > _NEARLY_ALL * frame_area)
