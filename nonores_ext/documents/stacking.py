"""Where a puzzle's fills go in the stack, so that what the designer draws next lies on top of them.

An effect cannot choose her current layer, and any click on an object changes it. So the fills go as
low as they can, and a layer that she may be drawing on keeps its id.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from itertools import count

import numpy as np
from shapely.geometry.base import BaseGeometry

from ..geometry.arrays import Matrix
from ..geometry.regions import hull
from ..svg import layers, marks, values
from ..svg.document import Element, tag_of
from ..svg.path_data import number_text
from ..svg.reading.reader import Reader
from ..svg.reading.references import index_by_id
from .locations import Location

_EFFECTS = re.compile(r"(?<![\w-])(opacity:(?!1(;|$))|(clip-path|mask|filter|marker[\w-]*):url)")
"""What a layer with such a style would do to a puzzle within it."""


def topmost_paint(root: Element, frame: BaseGeometry, without: Iterable[Element]) -> Element | None:
    """The last fill or image that reaches into the frame, and so would cover what lay below it.

    The elements `without`, and all within them, do not count.
    """
    drawing = Reader(root).read(without=set(without))
    for shape in reversed(drawing.shapes):
        source = drawing.sources[shape]
        can_cover = shape.paint or tag_of(source.chain[-1]) == "image"
        if can_cover and hull(shape).intersects(frame):
            return source.owner
    return None


def sink(layer: Element, under: Iterable[Element], floor: Element | None, may_nest: bool) -> None:
    """Move a layer below the current one and below the elements `under`, but not below the `floor`.

    If it `may_nest`, it goes into the floor's own layer, whose top is then still above it.
    """
    root = layer.getroottree().getroot()
    current = layers.current_layer(root)
    others = [layer, *under] if current is None else [layer, *under, current]
    lowest = min(map(_outermost, others), key=root.index)
    if floor is None or root.index(_outermost(floor)) < root.index(lowest):
        if lowest is not layer:
            _move(layer, root, root.index(lowest))
    elif layer not in floor.iterancestors():
        put_above(layer, floor if may_nest else _outermost(floor))


def put_above(layer: Element, element: Element) -> None:
    """Move a layer to just above an element, within the innermost layer that can hold it."""
    while (parent := element.getparent()) is not None:
        if parent.getparent() is None or _can_hold_a_puzzle(parent):
            _move(layer, parent, parent.index(element) + 1)
            return
        element = parent


def cancel_transforms(layer: Element, elements: Iterable[Element]) -> None:
    """Keep new children of a layer in the document's coordinates, wherever the layer has moved."""
    reader = Reader(layer.getroottree().getroot())
    for element in elements:
        _set_transform(element, np.linalg.inv(reader.matrix_round(element)))


def take_over_as_current(layer: Element, replaced_ids: Collection[str | None]) -> None:
    """If one of the layers that this one replaces was current, give this one its id."""
    root = layer.getroottree().getroot()
    name = layers.current_layer_id(root)
    if name and name in replaced_ids:
        if (replaced := layers.current_layer(root)) is not None:
            replaced.set("id", layer.get("id", ""))
        layer.set("id", name)


def leave_annotation_layer(root: Element, location: Location) -> None:
    """If the current layer held marks that a run replaces, make the puzzle's own layer current."""
    name, current = layers.current_layer_id(root), layers.current_layer(root)
    is_gone = current is None and name not in (None, root.get("id"))
    if not (is_gone or (current is not None and marks.is_annotation_layer(current))):
        return
    sources = location.drawing.sources
    owners = [sources[s].owner for s in location.drawing.shapes if s in location.members]
    for layer in map(layers.layer_of, reversed(owners)):
        if layer is not None and layer.get("id") and not marks.is_annotation_layer(layer):
            layers.make_current(root, layer)
            return


def can_be_drawn_on(root: Element, name: str | None) -> bool:
    """Whether no group with this id is hidden or locked, itself or by a layer round it."""
    groups = (group for group in root.iter("{*}g") if name and group.get("id") == name)
    around = [each for group in groups for each in (group, *group.iterancestors())]
    return not any(e.get(layers.LOCK) or "display:none" in e.get("style", "") for e in around)


def keep_drawable(root: Element, name: str | None) -> None:
    """Give up the id that was current, if a run has hidden or locked what now has it.

    Inkscape would stay with that id. Without it, Inkscape goes to the root, on top of all.
    """
    if can_be_drawn_on(root, name):
        return
    taken = index_by_id(root)
    free = next(each for number in count(1) if (each := f"{name}{number}") not in taken)
    taken[str(name)].set("id", free)


def _outermost(element: Element) -> Element:
    """The child of the root that holds the element, or is it."""
    return [element, *element.iterancestors()][-2]


def _can_hold_a_puzzle(group: Element) -> bool:
    is_drawn_on = layers.is_layer(group) or group is layers.current_layer(
        group.getroottree().getroot()
    )
    *groups, _ = group, *group.iterancestors()
    return is_drawn_on and all(map(_is_plain, groups))


def _is_plain(group: Element) -> bool:
    """Whether a puzzle within the group would look as it is, and could be edited."""
    declarations = [f"{name!s}:{value!s}" for name, value in group.items() if name != "style"]
    style = ";".join([*declarations, group.get("style", "")]).replace(" ", "")
    is_ours = group.get(marks.LAYER) or marks.is_annotation_layer(group)
    return tag_of(group) == "g" and not (
        is_ours or group.get(layers.LOCK) or _EFFECTS.search(style)
    )


def _move(layer: Element, parent: Element, index: int) -> None:
    """Put the layer at the index, and keep it in its place on the canvas."""
    root = layer.getroottree().getroot()
    if layer.getparent() is parent:
        if parent.index(layer) != index:
            parent.insert(index, layer)
        return
    before = Reader(root).matrix_round(layer[0])
    parent.insert(index, layer)
    _set_transform(layer, np.linalg.inv(Reader(root).matrix_round(layer)) @ before)


def _set_transform(element: Element, matrix: Matrix) -> None:
    if np.allclose(matrix, values.IDENTITY, rtol=0, atol=1e-12):
        element.attrib.pop("transform", "")
    else:
        numbers = map(number_text, matrix[:2].T.ravel().tolist())
        element.set("transform", f"matrix({','.join(numbers)})")
