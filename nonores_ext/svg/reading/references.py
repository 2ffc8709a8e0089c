"""How elements refer to each other. Only references within the document are ever followed."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import cast

from ... import limits
from ...reporting.problems import InputError, problem_at
from ..document import Element, name_of, tag_of

XLINK_HREF = "{http://www.w3.org/1999/xlink}href"


def index_by_id(root: Element) -> dict[str, Element]:
    """Of several elements with one id, the first counts."""
    named = cast(list[Element], root.xpath("descendant-or-self::*[@id != '']"))
    return {element.get("id", ""): element for element in reversed(named)}


class ById(Mapping[str, Element]):
    """That index, built only once it is asked. In a book, it takes longer than one puzzle does."""

    def __init__(self, root: Element) -> None:
        self._root = root

    @cached_property
    def _index(self) -> dict[str, Element]:
        return index_by_id(self._root)

    def __getitem__(self, name: str) -> Element:
        return self._index[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self._index)


def referred_id(value: str) -> str | None:
    """The id in a value such as url(#id)."""
    match = re.match(r"url\(\s*[\"']?#([^\"')]*?)[\"']?\s*\)", value)
    return match[1] if match else None


def link_of(element: Element) -> str:
    return (element.get("href") or element.get(XLINK_HREF) or "").strip()


def original_of(clone: Element, by_id: Mapping[str, Element]) -> Element | None:
    link = link_of(clone)
    return by_id.get(link[1:]) if link.startswith("#") else None


def linked_elements(first: Element, by_id: Mapping[str, Element]) -> list[Element]:
    """A gradient or pattern, and those that it takes its parts from."""
    chain = [first]
    while (further := original_of(chain[-1], by_id)) is not None and further not in chain:
        chain.append(further)
    return chain


def check_expansion(root: Element, by_id: Mapping[str, Element]) -> None:
    """Count without expanding, so that clones of clones are refused at once."""
    if next(root.iter("{*}use"), None) is None:
        return
    sizes: dict[Element, int] = {}

    def size_of(element: Element, chain: tuple[Element, ...]) -> int:
        if element not in sizes:
            if element in chain:
                what, mend = "A clone contains itself", "Unlink or delete the clone."
                raise InputError(problem_at("clone-loop", what, mend, None, [name_of(element)]))
            limits.check_limit(len(chain), limits.NESTING, "levels of nesting")
            original = original_of(element, by_id) if tag_of(element) == "use" else None
            children = list(element) if original is None else [original]
            sizes[element] = 1 + sum(size_of(child, (*chain, element)) for child in children)
            limits.check_limit(sizes[element], limits.ELEMENTS, "elements with its clones expanded")
        return sizes[element]

    size_of(root, ())
