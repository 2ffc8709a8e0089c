"""Read the marks of some puzzles, and only a few of those of all the others.

Reading a mark means working out its shape, and a puzzle has hundreds. Those that were written
together and still lie on one layer belong to one puzzle, so a few of them speak for all.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence

from ...svg import marks
from ...svg.document import Element
from ...svg.reading.reader import Reader
from .homes import Home, Homes
from .items import Item, layer_of_mark, read_items


def items_for(
    wanted: Collection[Home], marked: Sequence[Element], homes: Homes, reader: Reader
) -> list[Item]:
    """All items of the wanted puzzles, and a sample of the rest, in the document's order."""
    found: dict[Element, Item] = {}
    for is_sealed, elements in _lots(marked):
        ends = dict.fromkeys([elements[0], elements[-1]])
        items = read_items(reader, list(ends))
        owners = {homes.of(item) for item in items}
        is_surely_elsewhere = is_sealed and len(owners) == 1 and owners.isdisjoint(wanted)
        if not is_surely_elsewhere:
            items += read_items(reader, elements[1:-1])
        found |= {item.element: item for item in items}
    return [found[element] for element in marked if element in found]


def _lots(marked: Sequence[Element]) -> list[tuple[bool, list[Element]]]:
    """The marks of each batch on each layer, with each set of copies apart, and if it is sealed."""
    lots: dict[tuple[str, Element | None, int, bool], list[Element]] = {}
    seen = Counter[tuple[str, str]]()
    for element in marked:
        _, batch, name = [*element.get(marks.SEAL, "").split(maxsplit=3), "", "", ""][:3]
        seen[batch, name] += 1
        copy = seen[batch, name] if batch else 0
        key = batch, layer_of_mark(element), copy, element.get("id") == name
        lots.setdefault(key, []).append(element)
    return [(bool(batch), elements) for (batch, *_), elements in lots.items()]
