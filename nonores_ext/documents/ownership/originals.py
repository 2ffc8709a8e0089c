"""Bring hidden originals back, to where the objects that stood in for them are now.

Selecting a puzzle and moving it leaves its hidden objects behind.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...geometry.arrays import Matrix
from ...svg import values
from ...svg.document import Element, tag_of
from ...svg.reading.reader import Reader
from . import hiding
from .items import Item, motion_of
from .motion import is_still, motion_between
from .seal import Seal, anchors_of


@dataclass(frozen=True, eq=False)
class Original:
    """`seal` says where it was hidden; its batch is that of the stand-ins."""

    element: Element
    reason: str
    seal: Seal | None

    @property
    def batch(self) -> str | None:
        return self.seal.batch if self.seal else None

    def own_motion(self, reader: Reader) -> Matrix | None:
        """It moves with a group that it is in. None if it was reshaped."""
        if not self.seal or not (probe := reader.probe(self.element)):
            return None
        now = anchors_of(probe)
        motion = motion_between(self.seal.anchors, now, self.seal.tolerance(now))
        return motion if motion is not None and self.seal.has_shape(probe, motion) else None


def find_originals(root: Element, reason: str) -> list[Original]:
    """Clones come last, since they follow what they are clones of."""
    return [
        Original(element, reason, Seal.parse(element.get(hiding.place_record(reason))))
        for element in sorted(hiding.hidden_for(root, reason), key=lambda e: tag_of(e) == "use")
    ]


def bring_back(original: Original, motion: Matrix | None, reader: Reader) -> None:
    """Show it, at the place to which the motion takes it from where it was hidden."""
    if motion is not None and not is_still(motion):
        own = original.own_motion(reader) if original.seal else values.IDENTITY
        probe = reader.probe(original.element)
        is_there = probe and original.seal and original.seal.is_at(anchors_of(probe), motion)
        if probe and own is not None and not is_there:
            hiding.move(original.element, motion @ np.linalg.inv(own), reader)
    hiding.reveal(original.element, original.reason)


def follow_stand_ins(originals: Sequence[Original], items: Sequence[Item], reader: Reader) -> None:
    """Bring each back under its stand-ins, or under the copies of them that it came with."""
    batches: dict[str | None, list[Item]] = {}
    for item in items:
        batches.setdefault(item.batch, []).append(item)
    motions = {name: motion_of(batch) for name, batch in batches.items()}
    for original in originals:
        motion = motions.get(original.batch)
        if motion is not None and not is_still(motion):
            own = original.own_motion(reader)
            batch = batches[original.batch]
            if own is not None and 2 * _count_at(batch, own) > _count_at(batch, motion):
                motion = None
        bring_back(original, motion, reader)


def _count_at(batch: Sequence[Item], motion: Matrix) -> int:
    return sum(item.seal.is_at(item.anchors, motion) for item in batch if item.seal)
