"""What a run of make is to start from: a picture, perhaps in a frame, or an earlier puzzle."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import cast

from nonores_core.clock import Clock

from ..caller import Caller
from ..documents.covered_paint import covered_paint_warnings
from ..documents.made_puzzles import UNNAMED, MadePuzzle, distinct_name, is_made, selected_puzzle
from ..documents.own_frame import own_frame
from ..documents.picture_finding import SourcePicture, from_document, from_file
from ..documents.picture_layers import layers_of
from ..documents.provenance import Provenance, last_in_dialog, settings_of
from ..documents.titles import as_typed, in_words
from ..files.image_formats import format_of
from ..making.read.focusing import figure_of
from ..making.read.painting import bounds_of
from ..making.read.reading import Reading
from ..making.values.framing import Ground
from ..options import Options
from ..reporting.problems import InputError, Problem, problem_at
from ..svg import marks
from ..svg.document import Element, parse
from .again import options_for_another, overruled


@dataclass(frozen=True, eq=False)
class Request:
    """All that one run of make starts from.

    `ground` is the designer's own frame. The new puzzle takes the place of the `earlier` one. Its
    layer gets the `label`, or else the title.
    """

    source: SourcePicture
    options: Options
    title: str
    provenance: Provenance
    ground: Ground | None = None
    earlier: MadePuzzle | None = None
    label: str = ""
    warnings: tuple[Problem, ...] = ()


def request_of_file(data: bytes, name: str, options: Options, clock: Clock) -> Request:
    """The request for a puzzle in a document of its own, with no picture beside it."""
    if format_of(data) is None:
        request = request_in(parse(data), options, clock, Caller())
    elif options.frame:
        mend = "Put the image and the frame into one drawing."
        raise InputError(problem_at("bad-frame", "An image has no frame to name", mend))
    else:
        request = Request(from_file(data, ()), options, "", Provenance())
    title = request.title if request.earlier else request.source.title
    return replace(
        request,
        title=title or in_words(name),
        label=title or name,
        provenance=Provenance(settings=settings_of(request.options)),
        earlier=None,
    )


def request_in(root: Element, options: Options, clock: Clock, caller: Caller) -> Request:
    if earlier := selected_puzzle(root, options, clock):
        is_doubtful = caller.is_dialog and not caller.means_all_settings
        own = options_for_another(earlier, options, last_in_dialog(root) if is_doubtful else {})
        warnings = (*overruled(options, own), *covered_paint_warnings(earlier.job.location))
        return replace(_another(root, earlier, own), warnings=warnings)
    return _from_picture(root, options, caller.is_dialog)


def _from_picture(root: Element, options: Options, is_dialog: bool) -> Request:
    frame = own_frame(root, options, takes_outline=is_dialog)
    # A copy of a made puzzle may lie on any layer.
    pasted = root.xpath(f"//*[@{marks.AS_MADE}]")
    source = from_document(root, options.ids, [*frame.elements, *cast(list[Element], pasted)])
    lines = (*source.lines, *filter(None, (element.get("id") for element in frame.elements)))
    source = replace(source, warnings=(*frame.warnings, *source.warnings), lines=lines)
    name = frame.elements[0].get("id") if frame.ground else None
    provenance = Provenance(options.ids, options.frame or name, source.title, settings_of(options))
    title = distinct_name(root, source.title or UNNAMED)
    return Request(source, options, title, provenance, frame.ground)


def _another(root: Element, earlier: MadePuzzle, options: Options) -> Request:
    """The request for another try, from what the designer has painted on the puzzle.

    If that is nothing, it is from the source as that now is, so that the picture does not drift.
    """
    before, request = earlier.provenance, None
    if before.ids is not None:
        with suppress(InputError):
            again = replace(options, ids=before.ids, frame=before.frame)
            request = _from_picture(root, again, is_dialog=False)
    title, label = as_typed(earlier.title, filter(is_made, earlier.owners)), earlier.label
    if request and request.source.title not in ("", before.title, title):
        title = label = request.title
    has_new_frame = request is not None and not request.ground and earlier.own_frame() is not None
    if request is None or has_new_frame or earlier.is_repainted:
        request = _from_paint(earlier, options)
    provenance = replace(request.provenance, tries=before.tries + 1)
    return replace(request, title=title, label=label, provenance=provenance, earlier=earlier)


def _from_paint(earlier: MadePuzzle, options: Options) -> Request:
    drawing = earlier.job.location.drawing
    fills = [replace(shape, pen=None, strokes=()) for shape in earlier.shapes if shape.paint]
    layers = layers_of(fills, [], drawing)[0]
    bounds = bounds_of(layers)
    figure = figure_of(layers, bounds, math.inf, drawing.paper) if bounds else None
    if figure is None:
        mend = "Fill some of its faces, or select a picture."
        raise InputError(problem_at("no-picture", "The puzzle shows no picture", mend))
    frame = earlier.own_frame()
    source = SourcePicture(Reading(figure))
    provenance = Provenance(settings=settings_of(options))
    return Request(source, options, "", provenance, Ground(frame) if frame else None)
