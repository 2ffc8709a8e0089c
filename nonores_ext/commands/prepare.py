"""The prepare command: a picture's readings side by side, as flat shapes to edit."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from nonores_core.clock import Clock

from ..caller import Caller
from ..documents.made_puzzles import is_unnamed
from ..documents.prepared_pictures import draw_readings, prepared_layer
from ..documents.settings import Settings
from ..geometry.lab import USUAL_COLOURS
from ..making.read.choices import ReadingName
from ..making.simplify.preparing import prepared_readings
from ..making.values.picture import Picture
from ..making.weave.weaving import curves_for
from ..options import USUAL_CELLS
from ..publishing.sheets.made_page import a4_document, add_a4_page
from ..reporting.report import Report
from ..steps.make_request import Request, request_in, request_of_file
from ..svg import layers
from ..svg.document import Element
from ..svg.values import Box


def from_file(data: bytes, name: str, settings: Settings, clock: Clock) -> tuple[Report, Element]:
    """Draw the readings in a new document."""
    request = request_of_file(data, name, settings, clock)
    root, page = a4_document()
    report, layer = _draw(root, page, request, _readings(request))
    layers.make_current(root, layer)
    return report, root


def in_document(
    root: Element, settings: Settings, clock: Clock, caller: Caller
) -> tuple[Report, Box]:
    """Draw the readings on a new page of the document, and give that page too."""
    request = request_in(root, settings, clock, replace(caller, means_all_settings=True))
    readings = _readings(request)
    page = add_a4_page(root)
    return _draw(root, page, request, readings)[0], page


def _readings(request: Request) -> dict[ReadingName, Picture]:
    colours, cells = request.settings.paint.colours, request.settings.design.cells
    most = colours if isinstance(colours, int) and colours > 1 else USUAL_COLOURS
    with np.errstate(all="ignore"):
        found = prepared_readings(request.source.reading, most, curves_for(cells or USUAL_CELLS))
    if colours == 1 and len(found) > 1:
        found.pop("colours", None)
    return found


def _draw(
    root: Element, page: Box, request: Request, readings: dict[ReadingName, Picture]
) -> tuple[Report, Element]:
    layer, title = prepared_layer(root), request.source.title or request.title
    groups = draw_readings(layer, readings, page, "" if is_unnamed(title) else title)
    ids = tuple(group.get("id", "") for group in groups)
    return Report(command="prepare", readings=ids, warnings=request.source.warnings), layer
