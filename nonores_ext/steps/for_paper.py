"""The limits and the number of cells with which a new puzzle is legible in its book."""

from __future__ import annotations

from dataclasses import replace

from ..making.values.framing import framed
from ..making.values.picture import Picture
from ..options import LEAST_CELLS, USUAL_CELLS, paper_size
from ..puzzle.capacity import easy_cell_count
from ..puzzle.frame import Frame
from ..puzzle.legibility import Limits
from ..reporting.problems import problem_at
from .make_request import Request

_FOR_DETAILS = 450
"""The cells to which a puzzle first grows for its details. With less room, it must not grow."""


def fitted_to_paper(request: Request, picture: Picture) -> Request:
    """The request with limits for its paper, and with no more cells than can meet them."""
    settings, design = request.settings, request.settings.design
    if not (size := paper_size(design.paper or "")):
        return request
    frame = framed(picture, request.ground, settings.making.aspect, design.tilt).ground.frame
    limits = _limits_on(size, frame, settings.limits)
    most = max(LEAST_CELLS, easy_cell_count(limits, frame))
    cells, warnings = design.cells, request.warnings
    if cells > most:
        what = f"Only about {most} cells are legible on {design.paper}, not {cells}"
        cells, warnings = most, (*warnings, problem_at("fewer-cells", what))
    elif not cells and most < _FOR_DETAILS:
        cells = min(USUAL_CELLS, most)
    settings = replace(settings, limits=limits, design=replace(design, cells=cells))
    return replace(request, settings=settings, warnings=warnings)


def _limits_on(size: tuple[float, float], frame: Frame, own: Limits) -> Limits:
    """Those of a classic book for a printer, unless her `own` are higher."""
    # Only now, as making needs nothing else of books.
    from ..publishing.book.pages import Format
    from ..publishing.book.rooms import limits_for

    left, top, right, bottom = frame.polygon.bounds
    needed = limits_for(Format(*size, for_print=True), own, (right - left) / (bottom - top))
    return replace(own, cell=max(own.cell, needed.cell), gap=max(own.gap, needed.gap))
