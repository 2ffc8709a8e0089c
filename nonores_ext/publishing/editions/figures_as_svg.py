"""Things to draw, as SVG elements."""

from __future__ import annotations

from collections.abc import Iterable

from lxml import etree

from ...svg.document import SVG, Element
from ...svg.path_data import curve_data
from ...svg.text import xml_text
from .faces import DEJAVU
from .figures import Drawn, Item, Text

_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}
"""SVG's text anchor for each `align` of a text."""


_DECIMALS = 3
"""How many decimals of a millimetre are written: more than any printer shows."""


def add_items(parent: Element, items: Iterable[Item]) -> None:
    for item in items:
        if isinstance(item, Text) and item.words:
            _write(parent, item)
        elif isinstance(item, Drawn) and item.paths:
            _draw(parent, item)


def _write(parent: Element, text: Text) -> None:
    face = text.face or DEJAVU
    families = ",".join(f"'{each.family}'" for each in dict.fromkeys([face, DEJAVU]))
    style = (
        f"font-family:{families},sans-serif;font-size:{text.size:.4g}px;"
        f"text-anchor:{_ANCHORS[text.align]};fill:{text.colour}"
    )
    if face.is_bold:
        style += ";font-weight:bold"
    place = {"x": f"{text.at.real:.{_DECIMALS}f}", "y": f"{text.at.imag:.{_DECIMALS}f}"}
    if text.runs_down:
        place["transform"] = f"rotate(90,{place['x']},{place['y']})"
    etree.SubElement(parent, f"{{{SVG}}}text", place, style=style).text = xml_text(text.words)


def _draw(parent: Element, drawn: Drawn) -> None:
    """Add one path for a fill, but one for each line, so that each can be edited."""
    data = [curve_data(pieces.round(_DECIMALS)) for pieces in drawn.paths]
    style = f"fill:{drawn.colour};fill-rule:evenodd"
    if drawn.width:
        style = (
            f"fill:none;stroke:{drawn.colour};stroke-width:{drawn.width:.3g};stroke-linejoin:round"
        )
    for each in data if drawn.width else [" ".join(data)]:
        etree.SubElement(parent, f"{{{SVG}}}path", style=style, d=each)
