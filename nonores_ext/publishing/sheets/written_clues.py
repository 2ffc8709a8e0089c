"""The clues as they stand in a document, with any edits."""

from __future__ import annotations

import json
import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from nonores_core import Clue
from nonores_core.solving.clues import Choice
from nonores_core.solving.stars import DEPTHS

from ...documents.ownership import format_1
from ...documents.ownership.items import Item, is_outlined_clue
from ...geometry.polyline import cross
from ...operations.giving import Given, Wish
from ...svg.document import Element, classes_of, tag_of
from ...svg.marks import BEADS_CLASS, CHIP_LETTER
from ...svg.values import Box
from ..layout.labels import HIDDEN, letter_of

PAIR_CLASS = "nonores-clue-pair"
"""The class of the group that holds a curve's clues."""

_SIDES = ("left", "right")

_LEFT_OUT_IN_FORMAT_3 = "?"
"""The sign for a whole clue that is not given. From format 4 on, it stands for one length."""

Runs = tuple[tuple[int | None, str], ...]
"""For each run of a clue, its length or None if that is hidden, and its colour's letter or ""."""


@dataclass(frozen=True)
class WrittenPair:
    """The clues of one curve, as the document has them.

    `at` is the end of the curve that the leader starts from, if there still is a leader. The clues
    follow the curve from there if `starts_here`, else towards it. A side that is left out has None.
    `wish` is the difficulty that was asked for, and `check` the `check_of` the whole puzzle's
    clues, which formats 1 to 3 lack. `aids` is "on" or "off", or in those formats "". `key` has the
    colour that each letter's chips show, and `beads` the centres of all the puzzle's beads.
    """

    sides: dict[str, Runs | None]
    at: complex | None
    starts_here: bool
    wish: Wish
    check: str
    aids: str
    key: Mapping[str, str]
    beads: tuple[complex, ...] = ()

    def says(self, left: Clue, right: Clue, palette: Sequence[str] | None) -> bool:
        """Whether the pair gives these two clues, apart from what is left out or hidden.

        With no palette only the letters are compared, and not the colours that they show.
        """
        true = {"left": left, "right": right}
        return self.sides.keys() == true.keys() and all(
            runs is None or self._are_those_of(runs, true[side], palette)
            for side, runs in self.sides.items()
        )

    def shown(self, clue: Clue) -> Clue | None:
        """One of the clues that the pair says, as it shows it."""
        if (runs := self.sides[clue.side]) is None:
            return None
        return clue.hiding(run for run, (length, _) in enumerate(runs) if length is None)

    def _are_those_of(self, runs: Runs, clue: Clue, palette: Sequence[str] | None) -> bool:
        if len(runs) != len(clue.runs):
            return False
        if any(own not in (None, true) for (own, _), true in zip(runs, clue.runs, strict=True)):
            return False
        letters = [letter for _, letter in runs]
        if not self.key and not any(letters):
            return set(clue.colours) <= {1}
        if palette is None:
            return letters == [letter_of(colour) for colour in clue.colours]
        shown = [self.key.get(letter) for letter in letters]
        return shown == [palette[colour - 1] if palette else "" for colour in clue.colours]


def marks_of_choice(given: Given, has_aids: bool) -> dict[str, str]:
    """The attributes by which each written clue records the whole puzzle's choice of clues."""
    marks = {"data-check": check_of(given.whole, given.choice)}
    if not has_aids:
        marks["data-aids"] = "off"
    if isinstance(given.wish, int):
        marks["data-stars"] = str(given.wish)
    elif given.wish != "easy":
        marks["data-difficulty"] = given.wish
    return marks


def check_of(whole: Sequence[Clue], choice: Choice) -> str:
    """A checksum of the clues and the choice among them, however the curves are numbered or turned.

    The clues that are shown do not tell of every edit, and nothing tells that one is deleted.
    """
    described = []
    for true, shown in zip(whole, choice, strict=True):
        runs = [(n, bool(shown and run in shown.hidden)) for run, n in enumerate(true.runs)]
        described.append((len(true.faces), min(runs, runs[::-1]), shown is None))
    return f"{zlib.crc32(json.dumps(sorted(described)).encode()):08x}"


def wish_of(pairs: Sequence[WrittenPair]) -> Wish:
    """The difficulty that the clues were written for."""
    if wished := [pair.wish for pair in pairs if pair.wish != "easy"]:
        return wished[0]
    is_thinned = any(None in pair.sides.values() and not pair.check for pair in pairs)
    return "medium" if is_thinned else "easy"


def with_aids(wish: str, pairs: Sequence[WrittenPair]) -> bool:
    """Whether to give aids. The wish "keep" does, unless the clues were written without them."""
    if wish == "keep":
        return not any(pair.aids == "off" for pair in pairs)
    return wish == "on"


def read_pairs(items: Sequence[Item]) -> list[WrittenPair]:
    by_curve: dict[tuple[str, str], list[Item]] = {}
    for item in items:
        if number := item.element.get("data-curve"):
            by_curve.setdefault((item.batch, number), []).append(item)
    key, pairs = _key(items), []
    for members in by_curve.values():
        if any(tag_of(item.element) == "text" for item in members):
            pairs.append(_in_text(members, items, key))
    beads = _beads(items)
    return [replace(pair, beads=beads) for pair in (*_outlined(items, key), *pairs)]


def _beads(items: Sequence[Item]) -> tuple[complex, ...]:
    probes = (item.probe for item in items if BEADS_CLASS in classes_of(item.element))
    return tuple(Box.round(path).centre for each in probes if each.shown for path in each.paths)


def _in_text(members: list[Item], items: Sequence[Item], key: Mapping[str, str]) -> WrittenPair:
    texts = [item for item in members if tag_of(item.element) == "text"]
    words = {text.element.get("data-side", ""): text.probe.words for text in texts}
    first = texts[0]
    if not first.seal:
        leader = format_1.leader_of(first, items)
        reads_inwards = leader is not None and format_1.reads_inwards(first, leader)
        return replace(_pair(words, first.element, leader, key), starts_here=reads_inwards)
    leader = next((item for item in members if item not in texts), None)
    if leader and len(texts) == 2 and _have_changed_sides(leader, *texts):
        words = dict(zip(words, reversed(words.values()), strict=True))
    return _pair(words, first.element, leader, key)


def _pair(
    words: Mapping[str, str], marked: Element, leader: Item | None, key: Mapping[str, str]
) -> WrittenPair:
    """The pair with these words on its sides, and with the marks of that element."""
    check = marked.get("data-check", "")
    sides: dict[str, Runs | None] = dict.fromkeys(_SIDES) if check else {}
    for side, own in words.items():
        sides[side] = None if own == _LEFT_OUT_IN_FORMAT_3 and not check else _runs(own)
    at = complex(leader.anchors[0]) if leader else None
    starts_here, aids = marked.get("data-starts") != "far", marked.get("data-aids", check and "on")
    return WrittenPair(sides, at, starts_here, _wish(marked), check, aids, key)


def _wish(marked: Element) -> Wish:
    stars, difficulty = marked.get("data-stars"), marked.get("data-difficulty")
    if stars and stars in map(str, DEPTHS):
        return int(stars)
    return difficulty if difficulty in ("medium", "hard") else "easy"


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


def _outlined(items: Sequence[Item], key: Mapping[str, str]) -> list[WrittenPair]:
    """The pairs of clues that were turned into paths, which keep only their words and their order.

    From format 4 on, their group has their marks.
    """
    by_group: dict[Element | None, list[Element]] = {}
    for item in items:
        if is_outlined_clue(item.element):
            by_group.setdefault(_marked_group(item.element), []).append(item.element)
    leaders = {_marked_group(i.element): i for i in items if i.element.get("data-curve")}
    unmarked = by_group.pop(None, [])
    pairs = [
        _pair(_labels(_SIDES, both), both[0], None, key)
        for both in zip(unmarked[::2], unmarked[1::2], strict=False)
    ]
    for group, clues in by_group.items():
        assert group is not None
        words = _labels(group.get("data-sides", "").split(), clues)
        for side, spaced in zip(words, group.get("data-words", "").split(","), strict=False):
            if spaced.replace(" ", "") == words[side]:
                words[side] = spaced
        pairs.append(_pair(words, group, leaders.get(group), key))
    return pairs


def _marked_group(element: Element) -> Element | None:
    return next((each for each in element.iterancestors() if each.get("data-sides")), None)


def _labels(sides: Sequence[str], clues: Sequence[Element]) -> dict[str, str]:
    return {side: clue.get("aria-label", "") for side, clue in zip(sides, clues, strict=False)}


def _runs(words: str) -> Runs:
    found = re.findall(rf"(\d{{1,9}}|{re.escape(HIDDEN)})([a-z]?)", words)
    runs = ((None if length == HIDDEN else int(length), letter) for length, letter in found)
    return tuple((length, letter) for length, letter in runs if length != 0)
