"""What can be told of objects in format 1, which have a mark but no seal."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np
import shapely

from ...geometry.arrays import Matrix
from ...geometry.polyline import as_lines, as_points, cross, dot, extent, unit
from ...svg import marks, values
from ...svg.document import tag_of
from ...svg.reading.reader import Probe
from .items import Item, is_outlined_clue
from .motion import similarity
from .seal import outline_of

_OUR_ID = re.compile(r"nonores-[a-z-]+-\d+")
_BASELINES = (0.25, 0.98)
"""How far from its leader format 1 set a clue, in font sizes."""

_ON_THE_LINE = 2e-3
"""As a share of the lines' extent: more than rough flattening strays."""


def copies_among(batch: Sequence[Item], all_items: Sequence[Item]) -> list[Item]:
    """A copy gets another id, unless an optimiser has replaced every id."""

    def has_our_id(item: Item) -> bool:
        return bool(_OUR_ID.fullmatch(item.element.get("id", "")))

    peers = [item for item in all_items if not item.seal and item.role == batch[0].role]
    if all(is_outlined_clue(item.element) for item in batch) and not any(map(has_our_id, peers)):
        return []
    if any(map(has_our_id, peers)):
        return [item for item in batch if not has_our_id(item)]
    # All that is left to go by is that a layer's copy comes after it.
    return [] if peers[0].batch == batch[0].batch or batch[0].role in marks.PARTS else list(batch)


def is_untouched(item: Item, batch: Sequence[Item]) -> bool:
    """A curve of the puzzle may have been edited without a trace. A clue is compared with how
    format 1 set them."""
    if item.role != marks.CLUES or tag_of(item.element) != "text":
        return item.role not in marks.PARTS
    leader, paint = leader_of(item, batch), item.probe.paint
    if not leader or not paint or (paint.colour, item.probe.font) != ("#000000", "sans-serif"):
        return False
    along_type, origin, up_type = item.probe.paths[0][[0, 0, 1], [0, 3, 3]]
    tip = leader.anchors[1]
    offset = abs(cross(unit(along_type - origin), tip - origin)) / abs(up_type - origin)
    return bool(np.isclose(offset, _BASELINES, 0, 0.05).any())


def reads_inwards(clue: Item, leader: Item) -> bool:
    along_type, origin = clue.probe.paths[0][0, [0, 3]]
    before_last, last = outline_of(leader.probe)[-2:]
    return bool(dot(along_type - origin, last - before_last) < 0)


def leader_of(clue: Item, batch: Sequence[Item]) -> Item | None:
    """It was written after its two clues. An optimiser may have merged the pairs' groups."""
    later = batch[batch.index(clue) :]
    return next((item for item in later if tag_of(item.element) == "path"), None)


def motion_onto(originals: Sequence[Probe], stand_ins: Sequence[Item]) -> Matrix | None:
    """The shift that lays a hidden original on the curves that were cut from it."""
    drawn = [outline_of(item.probe) for item in stand_ins if item.probe.pen]
    if not drawn or not originals:
        return values.IDENTITY
    lines = shapely.multilinestrings(as_lines(drawn))
    shapely.prepare(lines)
    points = np.concatenate([outline_of(probe) for probe in originals])
    reach = _ON_THE_LINE * extent(points)
    nodes = np.concatenate([path[:, 0] for probe in originals for path in probe.paths])
    ends = [end for line in drawn for end in line[[0, -1]]]
    shifts = [0, *(end - node for end in ends[:8] for node in (*nodes[:12], points[-1]))]
    shares = [shapely.dwithin(lines, as_points(points + shift), reach).mean() for shift in shifts]
    best = int(np.argmax(np.array(shares) > max(shares) - 0.02))
    if shares[best] < 0.3:
        return None
    return similarity(1, 0, shifts[best]) if best else values.IDENTITY
