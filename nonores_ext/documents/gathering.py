"""Bring puzzles that were made apart, each at its final place, into one document."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import count

from ..svg import layers, marks, values
from ..svg.document import Element
from .made_puzzles import is_made
from .writing.page import add_labelled_pages

_OUR_ID = re.compile(r"nonores-[a-z-]+-\d+")

_OF_HER_OBJECTS = (marks.PROVENANCE, marks.PICTURE, marks.PENCILS)
"""The marks that hold the designer's own ids and words."""


def gather(root: Element, parts: Mapping[str, Element]) -> None:
    """Move in the layers of these documents, and add each one's page under its label."""
    pages = {label: box for label, part in parts.items() if (box := values.page_box(part))}
    add_labelled_pages(root, pages)
    hers = next((each for each in root if layers.is_layer(each) and not is_made(each)), None)
    for part, ending in zip(parts.values(), _free_endings(root), strict=False):
        for layer in list(filter(layers.is_layer, part)):
            _rename(layer, ending)
            # Fills go below her layers, so that what she draws next lies on top of them.
            if hers is not None and is_made(layer):
                hers.addprevious(layer)
            else:
                root.append(layer)


def _free_endings(root: Element) -> Iterator[str]:
    taken = {element.get("id", "").rpartition("-")[2] for element in root.iter("{*}*")}
    return (f"-p{number}" for number in count(1) if f"p{number}" not in taken)


def _rename(layer: Element, ending: str) -> None:
    """Lengthen our ids, also where seals name them, since every part has the same ones."""
    for element in layer.iter("{*}*"):
        for name, value in element.items():
            is_mark = str(name).startswith("data-nonores-") and name not in _OF_HER_OBJECTS
            if name == "id" or is_mark:
                element.set(name, _OUR_ID.sub(rf"\g<0>{ending}", str(value)))
