"""Popular faces, their curtains, and the passages that cut them (paper, section 2)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from .darts import segment_of
from .planar_map import OUTSIDE, PlanarMap

Level = Literal["basic", "advanced", "expert"]


@dataclass(frozen=True)
class PopularFace:
    """Each curtain lists the segments with which one curve borders the face."""

    face: int
    curtains: tuple[tuple[int, ...], ...]


def curtains(curves: Sequence[int]) -> list[list[int]]:
    """Given the curves round a ring, the positions of each one that occurs more than once."""
    if len(set(curves)) == len(curves):
        return []
    positions: dict[int, list[int]] = {}
    for position, curve in enumerate(curves):
        if curve != OUTSIDE:
            positions.setdefault(curve, []).append(position)
    return [group for group in positions.values() if len(group) > 1]


def passages(curves: Sequence[int]) -> list[tuple[list[int], list[int]]]:
    """Pairs of runs of positions: a curve from one run to the other cuts every curtain.

    By Observation 1 each side of it holds one end of every curtain, so with c curtains the
    two runs are c repeated segments apart.
    """
    groups = curtains(curves)
    if any(len(group) > 2 for group in groups):
        return []
    repeated = sorted(position for group in groups for position in group)
    half, size = len(groups), len(curves)
    runs = [
        [position % size for position in range(start + 1, stop)]
        for start, stop in zip(repeated, [*repeated[1:], repeated[0] + size], strict=True)
    ]
    return [
        (runs[i], runs[i + half])
        for i in range(half)
        if runs[i]
        and runs[i + half]
        and len({curves[position] for position in repeated[i + 1 : i + half + 1]}) == half
    ]


def has_self_corner(curves: Sequence[int]) -> bool:
    """Whether a curve meets itself in a corner of the ring, which no added curve can mend."""
    return len(curves) > 1 and any(c == curves[i - 1] != OUTSIDE for i, c in enumerate(curves))


def burden(curves: Sequence[int]) -> float:
    """How much stands in the way of resolving a ring: 0 if it is not popular, about 1 if one
    passage resolves it, and much more if it takes several curves."""
    groups = curtains(curves)
    if not groups:
        return 0.0
    excess = sum(len(group) - 1 for group in groups)
    if passages(curves):
        return 1 + 0.2 * (excess - 1)
    return 4.0 + 2 * excess


def popular_faces(arrangement: PlanarMap) -> tuple[PopularFace, ...]:
    """The faces that some curve borders more than once. The frame never counts."""
    found: dict[int, list[tuple[int, ...]]] = {}
    for ring in arrangement.popular_rings:
        darts = arrangement.rings[ring]
        found.setdefault(arrangement.face_of_ring[ring], []).extend(
            tuple(segment_of(darts[position]) for position in group)
            for group in curtains(arrangement.ring_curves[ring])
        )
    return tuple(PopularFace(face, tuple(groups)) for face, groups in found.items())


def level(arrangement: PlanarMap) -> Level:
    """How hard the puzzle's rules are to understand (paper, section 1)."""
    if not arrangement.popular_rings:
        return "basic"
    return "expert" if arrangement.self_crossings else "advanced"


def curves_needed(arrangement: PlanarMap) -> int:
    """A lower bound: an added curve at best halves the segments that one curve has in a face."""
    most = max(
        (
            count
            for ring in arrangement.popular_rings
            for curve, count in Counter(arrangement.ring_curves[ring]).items()
            if curve != OUTSIDE
        ),
        default=1,
    )
    return (most - 1).bit_length()
