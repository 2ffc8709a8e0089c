"""The clues as they stand in a document, with any edits."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from nonores_core import Clue

from ...documents.ownership import format_1
from ...documents.ownership.items import Item, is_outlined_clue
from ...geometry.polyline import cross
from ...svg.document import tag_of
from ...svg.marks import CHIP_LETTER
from ..layout.labels import LEFT_OUT, letter_of

Runs = tuple[tuple[int, str], ...]
"""The length of each run of a clue, and the letter of its colour, which is empty in one colour."""


@dataclass(frozen=True)
class WrittenPair:
    """The two clues of one curve, as the document has them.

    `at` is the end of the curve that the leader starts from, if there still is a leader. The clues
    follow the curve from there if `starts_here`, else towards it. A side that is left out has None;
    `wish` is the difficulty for which it was. `key` has the colour that each letter's chips show.
    """

    sides: dict[str, Runs | None]
    at: complex | None
    starts_here: bool
    wish: str
    key: Mapping[str, str]

    def says(self, left: Clue, right: Clue, palette: Sequence[str] | None) -> bool:
        """Whether the pair gives these two clues, apart from a side that is left out.

        With no palette only the letters are compared, and not the colours that they show.
        """
        true = {"left": left, "right": right}
        return self.sides.keys() == true.keys() and all(
            runs is None or self._are_those_of(runs, true[side], palette)
            for side, runs in self.sides.items()
        )

    def _are_those_of(self, runs: Runs, clue: Clue, palette: Sequence[str] | None) -> bool:
        if tuple(length for length, _ in runs) != clue.runs:
            return False
        letters = [letter for _, letter in runs]
        if not self.key and not any(letters):
            return set(clue.colours) <= {1}
        if palette is None:
            return letters == [letter_of(colour) for colour in clue.colours]
        shown = [self.key.get(letter) for letter in letters]
        return shown == [palette[colour - 1] if palette else "" for colour in clue.colours]


def read_pairs(items: Sequence[Item]) -> list[WrittenPair]:
    by_curve: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        if number := item.element.get("data-curve"):
            by_curve.setdefault((item.batch, number), []).append(item)
    key = _key(items)
    pairs = _outlined([item for item in items if is_outlined_clue(item.element)], key)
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
                key,
            )
        )
    return pairs


def has_letters(words: str) -> bool:
    """Whether the words hold a letter, as those on chips do."""
    return any(map(str.isalpha, words))


def _key(items: Sequence[Item]) -> dict[str, str]:
    """The colour that each letter's chips show. A letter with chips of two colours has none."""
    shown: dict[str, set[str]] = {}
    for item in items:
        if (letter := item.element.get(CHIP_LETTER)) and item.probe.paint:
            shown.setdefault(letter, set()).add(item.probe.paint.colour)
    return {letter: min(colours) for letter, colours in shown.items() if len(colours) == 1}


def _have_changed_sides(leader: Item, one: Item, other: Item) -> bool:
    """Whether the two clues were moved across their leader.

    A clue describes the side that it stands on, wherever it was written.
    """
    if not (leader.seal and one.seal and other.seal):
        return False
    then, now = (
        [each.seal.anchors for each in (leader, one, other) if each.seal],
        [each.anchors for each in (leader, one, other)],
    )
    signs = [cross(line[2] - line[0], first[2] - second[2]) for line, first, second in (then, now)]
    return bool(signs[0] * signs[1] < 0)


def _outlined(items: list[Item], key: Mapping[str, str]) -> list[WrittenPair]:
    """The pairs of clues that were turned into paths, of which only words and order are known."""
    labels = [_runs(item.element.get("aria-label", "")) for item in items]
    pairs = zip(labels[::2], labels[1::2], strict=False)
    return [
        WrittenPair({"left": left, "right": right}, None, True, "", key) for left, right in pairs
    ]


def _runs(words: str) -> Runs | None:
    if words == LEFT_OUT:
        return None
    found = re.findall(r"(\d{1,9})([a-z]?)", words)
    return tuple((int(length), letter) for length, letter in found if int(length))
