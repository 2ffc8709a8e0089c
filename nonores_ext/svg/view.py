"""The part of a document that the window shows. Inkscape records it before it runs an effect."""

from __future__ import annotations

from dataclasses import dataclass

from . import values
from .document import INKSCAPE, SODIPODI, Element
from .values import Box

_BARS = 880 + 240j
"""In screen pixels, the width and height that toolbars and docked panels take of the window.

The canvas's own size is not recorded. In 1.4, one panel leaves 545 less than the window's width,
and six of them 860 less.
"""

_USUAL_CANVAS = 480 + 520j
"""What is left of a laptop's screen. It stands in where the window's size is not recorded."""

_SMALLEST_CANVAS = 360 + 240j
_SMALLEST_PAGE = 40
"""In screen pixels. The window of --batch-process is never laid out, and shows even less."""


@dataclass(frozen=True)
class View:
    """`pixel` is the size of a screen pixel. Both are in user units."""

    box: Box
    pixel: float

    @classmethod
    def fitting(cls, box: Box) -> View:
        """As Inkscape shows a page when it opens a file."""
        pixel = max(box.width / _USUAL_CANVAS.real, box.height / _USUAL_CANVAS.imag)
        return cls(_box_round(box.centre, pixel * _USUAL_CANVAS), pixel)


def read_view(root: Element, is_y_up: bool = False) -> View | None:
    """The part that surely shows. None if nothing is recorded, or no person can be looking.

    On a canvas that `is_y_up`, the centre is recorded from the foot of the first page.
    """
    named_view, page = root.find(f"{{{SODIPODI}}}namedview"), values.page_box(root)
    if named_view is None or page is None:
        return None
    zoom, x, y, width, height = (
        values.root_length(named_view, f"{{{INKSCAPE}}}{name}")
        for name in ("zoom", "cx", "cy", "window-width", "window-height")
    )
    unit = values.pixel_size(root)
    if zoom * max(page.width, page.height) / unit < _SMALLEST_PAGE or 0 < height < _BARS.imag:
        return None
    canvas = _USUAL_CANVAS
    if width and height:
        canvas = complex(
            max(width - _BARS.real, _SMALLEST_CANVAS.real),
            max(height - _BARS.imag, _SMALLEST_CANVAS.imag),
        )
    if values.root_length(named_view, f"{{{INKSCAPE}}}rotation"):
        canvas = min(canvas.real, canvas.imag) * (1 + 1j) / 2**0.5
    centre = complex(page.x + unit * x, page.y + (page.height - unit * y if is_y_up else unit * y))
    return View(_box_round(centre, canvas * unit / zoom), unit / zoom)


def _box_round(centre: complex, size: complex) -> Box:
    corner = centre - size / 2
    return Box(corner.real, corner.imag, size.real, size.imag)
