"""The objects in a document that carry our mark, be they ours or copies."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from ...geometry.arrays import Matrix, Points
from ...svg import marks
from ...svg.document import Element, classes_of, tag_of
from ...svg.reading.reader import Probe, Reader
from .motion import common_motion
from .seal import Seal, anchors_of


@dataclass(frozen=True, eq=False)
class Item:
    """`layer` is the one that it was written on, if it is still there. Format 1 has no seals."""

    probe: Probe
    role: str
    batch: str
    seal: Seal | None
    layer: Element | None

    @property
    def element(self) -> Element:
        return self.probe.element

    @cached_property
    def anchors(self) -> Points:
        return anchors_of(self.probe)

    @property
    def has_own_id(self) -> bool:
        return self.seal is not None and self.element.get("id") == self.seal.id


def marked_elements(root: Element) -> list[Element]:
    found = cast(list[Element], root.xpath(f".//*[@{marks.MADE} or @class]"))
    return [
        element
        for element in found
        if (element.get(marks.MADE) and tag_of(element) not in ("g", "title", "desc"))
        or is_outlined_clue(element)
        or is_aid(element)
    ]


def is_outlined_clue(element: Element) -> bool:
    """Object to Path leaves a clue its class and its words as a label, but none of its marks."""
    return "nonores-clue" in classes_of(element) and tag_of(element) != "text"


def is_aid(element: Element) -> bool:
    """Aids keep their class through Object to Path, as clues do."""
    return marks.AID_CLASS in classes_of(element)


def layer_of_mark(element: Element) -> Element | None:
    """The layer of ours on which it lies, if any."""
    return next((each for each in element.iterancestors() if each.get(marks.LAYER)), None)


def read_items(reader: Reader, elements: Sequence[Element]) -> list[Item]:
    items = []
    for element in elements:
        seal = Seal.parse(element.get(marks.SEAL))
        layer = layer_of_mark(element)
        role = seal.role if seal else "" if layer is None else layer.get(marks.LAYER, "")
        if role and (probe := reader.probe(element)):
            if layer is not None and layer.get(marks.LAYER) != role:
                layer = None
            # Format 1 wrote one batch to a layer.
            batch = seal.batch if seal else root_path(element if layer is None else layer)
            items.append(Item(probe, role, batch, seal, layer))
    return items


def root_path(element: Element) -> str:
    return element.getroottree().getpath(element)


def motion_of(batch: Sequence[Item]) -> Matrix | None:
    """How most of a sealed batch has moved. Of an object and its copies, only one has a say."""
    firsts: dict[str, tuple[Seal, Points]] = {}
    for item in sorted(batch, key=lambda item: not item.has_own_id):
        if item.seal:
            firsts.setdefault(item.seal.id, (item.seal, item.anchors))
    if not firsts:
        return None
    tolerance = max(seal.tolerance(now) for seal, now in firsts.values())
    return common_motion([(seal.anchors, now) for seal, now in firsts.values()], tolerance)
