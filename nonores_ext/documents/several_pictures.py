"""The separate pictures in a selection, and a small document for each."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass

import numpy as np
from lxml import etree

from ..geometry.polyline import coordinates
from ..geometry.regions import hull
from ..svg import layers, marks
from ..svg.document import Element, serialise, tag_of
from ..svg.reading.reader import Reader
from ..svg.values import Box
from .lettering import lettering
from .made_puzzles import is_made
from .settings import Scope

_WHOLE = ("g", "image", "use", "svg", "a")
"""The elements that are a picture by themselves. Others may be loose shapes of a drawing."""

_NEAR = 0.15
"""A loose shape so near to another object, in sizes of the larger, is of the same drawing."""

_DETAIL = 0.3
"""Loose shapes smaller than this share of the largest picture are a detail of the nearest."""

_REFERENCE = re.compile(r"#([^\s\"')]+)")


@dataclass(frozen=True)
class SelectedPicture:
    """The selected `ids` of one picture. It `is_whole` if a group or an image is among them."""

    ids: tuple[str, ...]
    box: Box
    is_whole: bool
    label: str

    @property
    def size(self) -> float:
        return max(self.box.width, self.box.height)

    def gap_to(self, other: SelectedPicture) -> float:
        """Below 0 if their boxes overlap."""
        both = self.box.joined(other.box)
        across = both.width - self.box.width - other.box.width
        return max(across, both.height - self.box.height - other.box.height)

    def belongs_with(self, other: SelectedPicture) -> bool:
        reach = 0 if self.is_whole and other.is_whole else _NEAR * max(self.size, other.size)
        return self.gap_to(other) < reach

    def joined(self, other: SelectedPicture) -> SelectedPicture:
        box, is_whole = self.box.joined(other.box), self.is_whole or other.is_whole
        label = max(self, other, key=lambda each: each.size).label
        return SelectedPicture((*self.ids, *other.ids), box, is_whole, label)


def selected_pictures(root: Element, scope: Scope) -> list[SelectedPicture]:
    """The pictures in reading order. There are none with a named frame, or a selected puzzle."""
    if len(scope.ids) < 2 or scope.frame:
        return []
    reader = Reader(root, scope.ids)
    within = (each for named in reader.named.values() for e in named for each in e.iter("{*}*"))
    if any(is_made(element) or marks.is_part(element) for element in within):
        return []
    pictures: list[SelectedPicture] = []
    for picture in _objects(root, reader, scope.ids):
        while near := [each for each in pictures if each.belongs_with(picture)]:
            pictures.remove(near[0])
            picture = near[0].joined(picture)
        pictures.append(picture)
    return list(_in_reading_order(_with_details(pictures)))


def _objects(root: Element, reader: Reader, ids: Sequence[str]) -> Iterator[SelectedPicture]:
    """Each selected object that shows, as if it were a picture."""
    names = {element: name for name in ids for element in reader.named[name]}
    drawing = reader.read()
    areas = [(drawing.sources[s].owner, hull(s)) for s in drawing.shapes if s.members_of]
    points: dict[Element, list[complex]] = {}
    for element, area in [*areas, *lettering(root, reader)]:
        if around := [each for each in (element, *element.iterancestors()) if each in names]:
            points.setdefault(around[-1], []).extend(coordinates(area).tolist())
    for element, own in points.items():
        is_whole, label = tag_of(element) in _WHOLE, element.get(layers.LABEL, "")
        yield SelectedPicture((names[element],), Box.round(np.array(own)), is_whole, label)


def _with_details(found: list[SelectedPicture]) -> list[SelectedPicture]:
    least = _DETAIL * max((each.size for each in found), default=0)
    pictures = [each for each in found if each.is_whole or each.size >= least]
    for detail in [each for each in found if each not in pictures]:
        nearest = pictures.index(min(pictures, key=detail.gap_to))
        pictures[nearest] = pictures[nearest].joined(detail)
    return pictures


def _in_reading_order(pictures: list[SelectedPicture]) -> Iterator[SelectedPicture]:
    while pictures:
        top = min((each.box for each in pictures), key=lambda box: box.centre.imag)
        row = [each for each in pictures if each.box.centre.imag <= top.y + top.height]
        yield from sorted(row, key=lambda each: each.box.x)
        pictures = [each for each in pictures if each not in row]


def documents_of(root: Element, pictures: Sequence[SelectedPicture]) -> Iterator[bytes]:
    """For each picture the document without the others, and without puzzles.

    So the work on one does not grow with their number. What a clone or a fill refers to stays.
    """
    root = deepcopy(root)
    named = Reader(root, [name for each in pictures for name in each.ids]).named
    references = _references_in(root)

    def is_needed(element: Element) -> bool:
        own = _references_in(element)
        ids = (each.get("id", "") for each in element.iter("{*}*"))
        return any(references[name] > own[name] for name in ids)

    holders = {e for own in named.values() for each in own for e in (each, *each.iterancestors())}
    for layer in list(root):
        is_ours = marks.is_annotation_layer(layer) or is_made(layer)
        if is_ours and layer not in holders and not is_needed(layer):
            root.remove(layer)
    places = [
        {e: etree.Comment() for name in picture.ids for e in named[name] if not is_needed(e)}
        for picture in pictures
    ]
    for own in places:
        for element, place in own.items():
            _exchange(element, place)
    for own in places:
        for element, place in own.items():
            _exchange(place, element)
        yield serialise(root)
        for element, place in own.items():
            _exchange(element, place)


def _references_in(element: Element) -> Counter[str]:
    return Counter(_REFERENCE.findall(etree.tostring(element, encoding="unicode", with_tail=False)))


def _exchange(old: Element, new: Element) -> None:
    if (parent := old.getparent()) is not None:
        parent.replace(old, new)
