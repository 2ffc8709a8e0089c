"""A page as a PNG. It is drawn by resvg, since the Pillow in the zips cannot draw text."""

from __future__ import annotations

import resvg_py

from ...svg.document import serialise
from ..editions.faces import DEJAVU
from .as_svg import as_svg
from .pages import Publication

_WIDTH = 3200
"""In pixels. Shops want 2,000 on the shorter side."""

_DPI = 96
"""What SVG's millimetres go by."""


def as_png(publication: Publication) -> bytes:
    """The first page, in the book's own fonts and no others, so that it is the same anywhere."""
    return resvg_py.svg_to_bytes(
        svg_string=serialise(as_svg(publication)).decode(),
        skip_system_fonts=True,
        font_files=[str(face.path) for face in (*publication.faces, DEJAVU)],
        width=_WIDTH,
        dpi=_DPI,
    )
