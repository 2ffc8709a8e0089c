"""Readings as flat shapes in a document, which the designer may edit and make a puzzle of."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import count

import shapely
from lxml import etree

from ..geometry.placement import Placement
from ..geometry.regions import polygons_of
from ..making.read.choices import ReadingName
from ..making.values.picture import Picture
from ..reporting.problems import InputError, problem_at
from ..svg import layers, marks
from ..svg.document import INKSCAPE, SVG, Element
from ..svg.renderer import svg_element
from ..svg.text import xml_text
from ..svg.values import Box
from .picture_of_fills import region_data

CAPTIONS: dict[ReadingName, str] = {
    "colours": "Colours",
    "black": "Black and white",
    "silhouette": "Silhouette",
    "lines": "Lines",
    "swapped": "Light and dark swapped",
}

_MARGIN = 0.1
"""Round each reading, as a share of its place. Its caption stands in the lower one."""

_NODE_SPACING = 1 / 1000
"""By how much of its size an outline may stray, so that it has few enough nodes to edit."""


def prepared_layer(root: Element) -> Element:
    """Add a layer for readings. It has no mark of ours, since it is the designer's to edit."""
    name = _free_id("prepared", {element.get("id") for element in root.iter("{*}*")})
    layer = etree.SubElement(root, f"{{{SVG}}}g", id=name, nsmap={"inkscape": INKSCAPE})
    layer.set(f"{{{INKSCAPE}}}groupmode", "layer")
    layer.set(layers.LABEL, "Prepared picture")
    return layer


def _free_id(name: str, taken: set[str | None]) -> str:
    names = (name if number == 1 else f"{name}-{number}" for number in count(1))
    return next(each for each in names if each not in taken)


def draw_readings(
    parent: Element, readings: Mapping[ReadingName, Picture], box: Box, title: str = ""
) -> list[Element]:
    """Draw them in rows of two within the box, each as a group with a caption, and give those.

    Each has the picture's `title`, which its puzzle then gets.
    """
    columns = min(2, len(readings))
    rows = -(-len(readings) // columns)
    side = min(box.width / columns, box.height / rows)
    corner = box.centre - side * complex(columns, rows) / 2
    taken = {element.get("id") for element in parent.getroottree().iter("{*}*")}
    groups = []
    for number, (name, picture) in enumerate(readings.items()):
        centre = corner + side * complex(number % columns + 0.5, number // columns + 0.5)
        group = svg_element("g", parent, id=_free_id(name, taken))
        group.set(marks.READING, name)
        group.set(f"{{{INKSCAPE}}}label", CAPTIONS[name])
        _draw(group, _fitted(picture, centre, side * (1 - 3 * _MARGIN)), side)
        if title:
            svg_element("title", group).text = xml_text(title)
        place = {"x": centre.real, "y": centre.imag + side * (1 - _MARGIN) / 2}
        style = f"font-family:sans-serif;font-size:{side * _MARGIN / 2:g}px;text-anchor:middle"
        caption = svg_element("text", parent, style=style, **place)
        caption.set(marks.MADE, "1")
        caption.text = CAPTIONS[name]
        groups.append(group)
    return groups


def _fitted(picture: Picture, centre: complex, size: float) -> Picture:
    left, top, right, bottom = picture.silhouette.bounds
    scale = size / max(right - left, bottom - top)
    return picture.placed(
        Placement(scale, centre - scale * complex(left + right, top + bottom) / 2)
    )


def _draw(group: Element, picture: Picture, size: float) -> None:
    coats = list(zip(picture.regions, picture.palette or ["#000000"], strict=True))
    if picture.figure is not None:
        left, top, right, bottom = picture.figure.buffer(size * _MARGIN / 2).bounds
        extent = {"x": left, "y": top, "width": right - left, "height": bottom - top}
        svg_element("rect", group, style=f"fill:{coats.pop()[1]}", **extent).set(marks.GROUND, "1")
        coats.append((picture.without_tint().regions[-1], "#ffffff"))
    parts = [(part, colour) for region, colour in coats for part in polygons_of(region)]
    # Together, so that neighbours still meet.
    fewer = shapely.simplify(
        shapely.GeometryCollection([p for p, _ in parts]), size * _NODE_SPACING
    )
    for part, (_, colour) in zip(shapely.get_parts(fewer), parts, strict=True):
        style = f"fill:{colour};fill-rule:evenodd"
        svg_element("path", group, d=region_data(part, size), style=style)


def within_one_reading(
    objects: Sequence[Element], wanted: str | None
) -> tuple[list[Element], bool]:
    """The objects to read, and whether they are a prepared reading.

    Of several readings it is the `wanted` one. Raises InputError if that does not say which.
    """
    owners = {
        each: next((g for g in each.iterancestors() if g.get(marks.READING)), None)
        for each in objects
    }
    groups = list(dict.fromkeys(group for group in owners.values() if group is not None))
    if len(groups) <= 1:
        return list(objects), bool(groups)
    named = [group for group in groups if group.get(marks.READING) == wanted]
    if len(named) != 1:
        ids = filter(None, (group.get("id") for group in groups))
        what, mend = "There are several readings of the picture", "Select the one that you want."
        raise InputError(problem_at("several-readings", what, mend, None, ids))
    return [each for each in objects if owners[each] is named[0]], True
