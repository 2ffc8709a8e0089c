"""What a run of make is to start from: a picture, perhaps in a frame, or an earlier puzzle."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import cast

from nonores_core.clock import Clock

from ..documents.made_puzzles import UNNAMED, MadePuzzle, Provenance, distinct_name, selected_puzzle
from ..documents.own_frame import own_frame
from ..documents.picture_finding import SourcePicture, from_document, from_file
from ..documents.picture_layers import layers_of
from ..image_formats import format_of
from ..operations.making.framing import Ground
from ..options import Options
from ..pictures.focusing import figure_of
from ..pictures.painting import bounds_of
from ..pictures.reading import Reading
from ..problems import InputError, problem_at
from ..svg import marks
from ..svg.document import Element, parse

_SEED_STEP = 1000
"""From one try to the next, so that none repeats what the designer gets from her next seed."""


@dataclass(frozen=True, eq=False)
class Request:
    """`ground` is the designer's own frame. The new puzzle takes the place of the `earlier` one."""

    source: SourcePicture
    options: Options
    title: str
    provenance: Provenance
    ground: Ground | None = None
    earlier: MadePuzzle | None = None


def request_of_file(data: bytes, name: str, options: Options, clock: Clock) -> Request:
    """The puzzle will be in a document of its own, with no picture beside it."""
    if format_of(data) is None:
        request = request_in(parse(data), options, clock, is_dialog=False)
    elif options.frame:
        mend = "Put the image and the frame into one drawing."
        raise InputError(problem_at("bad-frame", "An image has no frame to name", mend))
    else:
        request = Request(from_file(data, ()), options, "", Provenance())
    title = request.earlier.title if request.earlier else request.source.title
    provenance = Provenance(colours=request.options.colours)
    return replace(request, title=title or name, provenance=provenance, earlier=None)


def request_in(root: Element, options: Options, clock: Clock, is_dialog: bool) -> Request:
    if earlier := selected_puzzle(root, options, clock):
        return _another(root, earlier, options)
    return _from_picture(root, options, is_dialog)


def _from_picture(root: Element, options: Options, is_dialog: bool) -> Request:
    frame = own_frame(root, options, takes_outline=is_dialog)
    # A copy of a made puzzle may lie on any layer.
    pasted = root.xpath(f"//*[@{marks.AS_MADE}]")
    source = from_document(root, options.ids, [*frame.elements, *cast(list[Element], pasted)])
    lines = (*source.lines, *filter(None, (element.get("id") for element in frame.elements)))
    source = replace(source, warnings=(*frame.warnings, *source.warnings), lines=lines)
    name = frame.elements[0].get("id") if frame.ground else None
    provenance = Provenance(options.ids, options.frame or name, options.colours)
    title = distinct_name(root, source.title or UNNAMED)
    return Request(source, options, title, provenance, frame.ground)


def _another(root: Element, earlier: MadePuzzle, options: Options) -> Request:
    """From what the designer has painted on it. If that is nothing, from its source as that now is,
    so that the picture does not drift from try to try."""
    before = earlier.provenance
    colours = before.colours if options.colours == "keep" else options.colours
    options = replace(options, seed=options.seed + _SEED_STEP * (before.tries + 1), colours=colours)
    request = None
    if before.ids is not None and not earlier.is_repainted:
        with suppress(InputError):
            again = replace(options, ids=before.ids, frame=before.frame)
            request = _from_picture(root, again, is_dialog=False)
    has_new_frame = request is not None and not request.ground and earlier.own_frame() is not None
    if request is None or has_new_frame:
        request = _from_paint(earlier, options)
    provenance = replace(request.provenance, tries=before.tries + 1)
    return replace(request, title=earlier.title or UNNAMED, provenance=provenance, earlier=earlier)


def _from_paint(earlier: MadePuzzle, options: Options) -> Request:
    drawing = earlier.job.location.drawing
    if options.colours == "keep":
        options = replace(options, colours=earlier.job.options.colours)
    fills = [replace(shape, pen=None, strokes=()) for shape in earlier.shapes if shape.paint]
    layers = layers_of(fills, [], drawing)[0]
    bounds = bounds_of(layers)
    figure = figure_of(layers, bounds, math.inf, drawing.paper) if bounds else None
    if figure is None:
        mend = "Fill some of its faces, or select a picture."
        raise InputError(problem_at("no-picture", "The puzzle shows no picture", mend))
    frame = earlier.own_frame()
    source = SourcePicture(Reading(figure))
    return Request(
        source, options, "", Provenance(colours=options.colours), Ground(frame) if frame else None
    )
