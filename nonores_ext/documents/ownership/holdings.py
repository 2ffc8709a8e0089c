"""What we have written for one puzzle, sorted by whether the designer has touched it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby
from typing import Literal

import numpy as np

from ...reporting.problems import Problem, problem_at
from ...reporting.wording import counted
from ...svg import marks, values
from ...svg.document import name_of
from . import format_1, removal
from .homes import Home
from .items import Item, is_aid, is_outlined_clue, motion_of

State = Literal["untouched", "edited", "unsealed", "copied along", "copy"]
"""A `copy` is the designer's own object. What was `copied along` with its puzzle serves the
new puzzle as ours would."""

_WHY_HIDDEN = {
    "edited": "that you had edited",
    "unsealed": "that an earlier release wrote and you may have edited",
    "copied along": "that came with a copy of the puzzle",
}


class Holdings:
    """`warnings` tell of everything that was taken away without being provably ours."""

    def __init__(self, home: Home | None, items: Sequence[Item], all_items: Sequence[Item]) -> None:
        self.warnings: list[Problem] = []
        self._states: dict[Item, State] = {}
        with_own_ids = {item.batch for item in all_items if item.has_own_id}
        for name, members in groupby(sorted(items, key=lambda i: i.batch), lambda i: i.batch):
            batch = list(members)
            if batch[0].seal:
                self._states |= _sealed_states(batch, home, name in with_own_ids)
            else:
                self._states |= _unsealed_states(batch, all_items)

    def of_role(self, *roles: str) -> list[Item]:
        return [i for i, state in self._states.items() if i.role in roles and state != "copy"]

    def is_edited(self, item: Item) -> bool:
        return self._states[item] == "edited"

    def hand_over_copies(self) -> None:
        """Once its original is gone, nothing could tell a copy from it."""
        for item in [item for item, state in self._states.items() if state == "copy"]:
            del self._states[item]
            removal.hand_over(item.element, item.role)

    def retire(self, *roles: str) -> None:
        self.retire_items(self.of_role(*roles))

    def retire_items(self, items: Sequence[Item]) -> None:
        """What is as we wrote it goes; the rest is only hidden."""
        hidden: dict[State, list[Item]] = {}
        for item in items:
            if (state := self._states.pop(item)) == "untouched":
                removal.delete(item.element)
            else:
                hidden.setdefault(state, []).append(item)
        for state, group in hidden.items():
            for item in group:
                removal.set_aside(item.element, item.role)
            count = counted(len(group), "object")
            self.warnings.append(
                problem_at(
                    "set-aside",
                    f"Hid {count} {_WHY_HIDDEN[state]}",
                    "Nothing was deleted: see Layer > Layers and Objects.",
                    complex(group[0].anchors[0]),
                    [name_of(item.element) for item in group[:5]],
                )
            )


def _sealed_states(batch: list[Item], home: Home | None, ids_last: bool) -> dict[Item, State]:
    """`ids_last` says that somewhere an object of this batch still has the id that we gave it."""
    motions = [values.IDENTITY]
    motion, first = motion_of(batch), batch[0].seal
    # Objects that have all moved, but not with their frame, were moved on purpose.
    if first and motion is not None:
        centre = complex(values.apply(motion, np.array(first.centre)))
        if home is None or home.is_centred_on(centre, 2 * first.tolerance(np.array([centre]))):
            motions.append(motion)
    is_copy_of_all = ids_last and not any(item.has_own_id for item in batch)

    states: dict[Item, State] = {}
    twins: dict[str, list[tuple[Item, bool]]] = {}
    for item in batch:
        assert item.seal
        fits = any(item.seal.fits(item.probe, each) for each in motions)
        twins.setdefault(item.seal.id, []).append((item, fits))
    came_along = is_copy_of_all and any(fits for pairs in twins.values() for _, fits in pairs)
    for pairs in twins.values():
        states |= dict.fromkeys((item for item, _ in pairs), "copy")
        # Inkscape puts a duplicate after its original.
        item, fits = min(pairs, key=lambda pair: (not pair[0].has_own_id, _is_reworded(pair[0])))
        if _is_reworded(item) and not fits:
            continue
        if item.has_own_id or not ids_last:
            states[item] = "untouched" if fits else "edited"
        elif came_along:
            states[item] = "copied along"
    return states


def _unsealed_states(batch: list[Item], all_items: Sequence[Item]) -> dict[Item, State]:
    copies = set(format_1.copies_among(batch, all_items))
    states: dict[Item, State] = {}
    for item in batch:
        if item in copies or (item.role == marks.CLUES and _is_reworded(item)):
            states[item] = "copy"
        elif format_1.is_untouched(item, batch) and not is_outlined_clue(item.element):
            states[item] = "untouched"
        else:
            states[item] = "unsealed" if item.role in marks.PARTS else "edited"
    return states


def _is_reworded(item: Item) -> bool:
    """Whether a text has become something else than a clue, such as a title. A lone letter
    stands for a colour. Among the aids, one or two capitals stand for a curve."""
    words = item.probe.words
    if is_aid(item.element):
        words = re.sub(r"\b[A-Z]{1,2}\b", "", words)
    return bool(re.search(r"[^\da-z\s?,.;·/-]|[a-z]{2}", words))
