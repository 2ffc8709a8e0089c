"""The designer's box of pencils, which lasts in the document beside the puzzles that use it."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable, Sequence
from dataclasses import astuple

from ..puzzle.puzzle import Pencil
from ..svg import marks
from ..svg.document import Element
from ..svg.text import xml_text

Pencils = tuple[Pencil, ...]


def record_box(element: Element, box: Pencils) -> None:
    if box:
        element.set(marks.PENCILS, json.dumps(list(map(astuple, box)), separators=(",", ":")))


def boxes_on(elements: Iterable[Element]) -> list[Pencils]:
    """The boxes that the elements record, each once. A damaged record counts as none."""
    records = dict.fromkeys(filter(None, (element.get(marks.PENCILS) for element in elements)))
    return list(filter(None, map(_parsed, records)))


def box_for(palette: Collection[str], boxes: Sequence[Pencils]) -> Pencils:
    """The first box with most of the colours. It needs half, since she may have painted others."""

    def shared(box: Pencils) -> int:
        return len({pencil.colour for pencil in box}.intersection(palette))

    best = max(boxes, key=shared, default=())
    return best if palette and 2 * shared(best) >= len(palette) else ()


def _parsed(record: str) -> Pencils:
    try:
        return tuple(Pencil(*(xml_text(str(part)) for part in row)) for row in json.loads(record))
    except (TypeError, ValueError, RecursionError):
        return ()
