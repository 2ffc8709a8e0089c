"""The clues as they stand in a document, with any edits."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..documents.ownership import format_1
from ..documents.ownership.items import Item, is_outlined_clue
from ..geometry.polyline import cross
from ..svg.document import tag_of
from .clue_layout import LEFT_OUT

Runs = tuple[int, ...]


@dataclass(frozen=True)
class WrittenPair:
    """`at` is the end of the curve that the leader starts from, if there still is a leader.
    The clues follow the curve from there if `starts_here`, else towards it. A side
    that is left out has None; `wish` is the difficulty for which it was."""

    sides: dict[str, Runs | None]
    at: complex | None
    starts_here: bool
    wish: str

    def says(self, left: Runs, right: Runs) -> bool:
        true = {"left": left, "right": right}
        return self.sides.keys() == true.keys() and all(
            self.sides[s] in (true[s], None) for s in true
        )


def read_pairs(items: Sequence[Item]) -> list[WrittenPair]:
    by_curve: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        if number := item.element.get("data-curve"):
            by_curve.setdefault((item.batch, number), []).append(item)
    pairs = _outlined([item for item in items if is_outlined_clue(item.element)])
    for members in by_curve.values():
        if not (texts := [item for item in members if tag_of(item.element) == "text"]):
            continue
        sides = {text.element.get("data-side", ""): _runs(text.probe.words) for text in texts}
        first = texts[0].element
        if texts[0].seal:
            leader = next((item for item in members if item not in texts), None)
            starts_here = first.get("data-starts") == "here"
            if leader and len(texts) == 2 and _have_changed_sides(leader, *texts):
                sides = dict(zip(sides, reversed(sides.values()), strict=True))
        else:
            leader = format_1.leader_of(texts[0], items)
            starts_here = leader is not None and format_1.reads_inwards(texts[0], leader)
        pairs.append(
            WrittenPair(
                sides,
                complex(leader.anchors[0]) if leader else None,
                starts_here,
                first.get("data-difficulty", ""),
            )
        )
    return pairs


def _have_changed_sides(leader: Item, one: Item, other: Item) -> bool:
    """A clue describes the side that it stands on, wherever it was written."""
    if not (leader.seal and one.seal and other.seal):
        return False
    then, now = (
        [each.seal.anchors for each in (leader, one, other) if each.seal],
        [each.anchors for each in (leader, one, other)],
    )
    signs = [cross(line[2] - line[0], first[2] - second[2]) for line, first, second in (then, now)]
    return bool(signs[0] * signs[1] < 0)


def _outlined(items: list[Item]) -> list[WrittenPair]:
    """Of clues that were turned into paths, only the words and their order are known."""
    labels = [_runs(item.element.get("aria-label", "")) for item in items]
    pairs = zip(labels[::2], labels[1::2], strict=False)
    return [WrittenPair({"left": left, "right": right}, None, True, "") for left, right in pairs]


def _runs(words: str) -> Runs | None:
    if words == LEFT_OUT:
        return None
    return tuple(run for run in map(int, re.findall(r"\d{1,9}", words)) if run)
