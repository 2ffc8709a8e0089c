"""The one door to resvg, which draws SVG as pixels.

resvg opens linked files, and expands references without limit. So it is given nothing but a plain
copy (reading/plain_copy.py) or a drawing of our own, and never the name of a document.
"""

from __future__ import annotations

import io
from collections.abc import Sequence
from functools import cache
from importlib import resources

import resvg_py
from lxml import etree
from PIL import Image

from ..reporting.problems import InputError, problem_at
from .document import SVG, Element

OUR_FAMILY = "Poppins"
"""The bold open font that comes with nonores. It stands in for any that is missing."""

_DPI = 96
"""CSS pixels to an inch."""

_FONT_SIZE = 12
"""Inkscape's, in pixels, for text that names none."""

_SAMPLE_SIDE = 2 * _FONT_SIZE
"""Pixels of the drawing in which a font is tried."""


def our_font() -> str:
    return str(resources.files("fontpkg_poppins") / "files" / "Poppins-Bold.ttf")


def svg_element(tag: str, parent: Element | None = None, /, **attributes: object) -> Element:
    """A new element, whose attributes are named with "_" for "-"."""
    element = etree.Element(f"{{{SVG}}}{tag}", nsmap={None: SVG})  # type: ignore[dict-item]
    for name, value in attributes.items():
        element.set(name.replace("_", "-"), str(value))
    if parent is not None:
        parent.append(element)
    return element


def rendered(
    root: Element, font_files: Sequence[str] = (), stand_in: str = OUR_FAMILY
) -> Image.Image:
    """The document as an RGBA image of its own width and height.

    The system's fonts are looked through only if it has text, and no `font_files` are given.
    """
    has_text = next(root.iter("{*}text"), None) is not None
    try:
        data = resvg_py.svg_to_bytes(
            svg_string=etree.tostring(root, encoding="unicode"),
            dpi=_DPI,
            font_size=_FONT_SIZE,
            skip_system_fonts=not has_text or bool(font_files),
            font_files=[*font_files] or [our_font()] if has_text else None,
            serif_family=stand_in,
        )
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        # A panic in Rust is no Exception, and its class cannot be imported.
        if not isinstance(error, ValueError) and type(error).__name__ != "PanicException":
            raise
        mend = "Export it from Inkscape as PNG, and use that."
        what = f"The picture cannot be drawn: {error}"
        raise InputError(problem_at("bad-image", what, mend)) from None
    return Image.open(io.BytesIO(data)).convert("RGBA")


@cache
def is_installed(family: str, font_files: tuple[str, ...] = ()) -> bool:
    """Whether resvg finds a font of this family. With no stand-in, it draws nothing otherwise."""
    root = svg_element("svg", width=_SAMPLE_SIDE, height=_SAMPLE_SIDE)
    svg_element("text", root, y=_FONT_SIZE, font_family=quoted(family)).text = "Aa1"
    return rendered(root, font_files, stand_in="no font has this name").getbbox() is not None


def quoted(family: str) -> str:
    return '"' + family.replace('"', "").replace("\\", "") + '"'
