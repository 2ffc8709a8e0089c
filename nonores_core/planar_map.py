"""A curve arrangement without coordinates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from .darts import segment_of, twin

OUTSIDE = -1
"""The ring beyond the frame, and the curve of a frame segment."""

Ring = tuple[int, ...]


def cycles(following: Mapping[int, int]) -> list[Ring]:
    """The rings that result from going on from each dart to the following one."""
    left, rings = dict(following), []
    for dart in following:
        ring = []
        while dart in left:
            ring.append(dart)
            dart = left.pop(dart)
        if ring:
            rings.append(tuple(ring))
    return rings


@dataclass(frozen=True)
class Curve:
    darts: tuple[int, ...]
    closed: bool


@dataclass(frozen=True)
class PlanarMap:
    """Faces, each with its boundary rings, each ring a cycle of darts.

    A segment has two darts, one for each direction; see `darts`.
    All rings keep their face on the same hand. A segment with only one dart in a ring is part
    of the frame. Crossings and curves follow from this: a curve goes straight on at a crossing.
    """

    faces: tuple[tuple[Ring, ...], ...]

    @classmethod
    def from_faces(cls, faces: Iterable[Sequence[int] | Sequence[Sequence[int]]]) -> PlanarMap:
        """Build a map from faces that list their segments counter-clockwise.

        Segments are numbered from 0. One that is listed once lies on the frame. A face with
        holes is a list of such lists, the holes clockwise.

        >>> cross = PlanarMap.from_faces([[0, 4, 7], [1, 5, 4], [2, 6, 5], [3, 7, 6]])
        >>> len(cross.curves)
        2
        """
        seen: Counter[int] = Counter()

        def dart(segment: int) -> int:
            seen[segment] += 1
            if seen[segment] > 2:
                raise ValueError(f"segment {segment} is listed more than twice")
            return 2 * segment + seen[segment] - 1

        built: list[tuple[Ring, ...]] = []
        for face in faces:
            rings = [ring for ring in face if isinstance(ring, Sequence)]
            rings = rings or [[segment for segment in face if not isinstance(segment, Sequence)]]
            if not all(rings):
                raise ValueError(f"face {len(built)} has a ring without segments")
            built.append(tuple(tuple(map(dart, ring)) for ring in rings))
        if not seen or set(seen) != set(range(len(seen))):
            raise ValueError("segments must be numbered 0, 1, 2, ... without gaps")
        result = cls(tuple(built))
        result._check_plane()
        return result

    def _check_plane(self) -> None:
        frame = self.curve_of.count(OUTSIDE) if all(len(v) % 2 == 0 for v in self.vertices) else 0
        euler = len(self.vertices) + frame - self.segment_count + len(self.rings) + 1
        if not frame or euler != 2 * (len(self.rings) - len(self.faces) + 1):
            raise ValueError(
                "these faces are not an arrangement of crossing curves in a frame: "
                "check that every face lists its segments in the same direction"
            )

    @cached_property
    def rings(self) -> tuple[Ring, ...]:
        return tuple(ring for face in self.faces for ring in face)

    @cached_property
    def face_of_ring(self) -> list[int]:
        return [index for index, face in enumerate(self.faces) for _ in face]

    @cached_property
    def segment_count(self) -> int:
        return max(map(max, self.rings)) // 2 + 1

    @cached_property
    def ring_of(self) -> list[int]:
        """By dart."""
        ring_of = [OUTSIDE] * (2 * self.segment_count)
        for index, ring in enumerate(self.rings):
            for dart in ring:
                ring_of[dart] = index
        return ring_of

    def face_of(self, dart: int) -> int:
        ring = self.ring_of[dart]
        return OUTSIDE if ring == OUTSIDE else self.face_of_ring[ring]

    def on_frame(self, dart: int) -> bool:
        return OUTSIDE in (self.ring_of[dart], self.ring_of[twin(dart)])

    @cached_property
    def following(self) -> dict[int, int]:
        """The next dart in each dart's ring."""
        return {ring[i - 1]: dart for ring in self.rings for i, dart in enumerate(ring)}

    @cached_property
    def vertices(self) -> tuple[tuple[int, ...], ...]:
        """For each vertex off the frame, the darts that arrive there, in rotation order."""
        following, seen, vertices = self.following, set(), []
        for first in following:
            arriving, dart = [], first
            while dart in following and dart not in seen:
                seen.add(dart)
                arriving.append(dart)
                dart = twin(following[dart])
            if arriving and dart == first:
                vertices.append(tuple(arriving))
        return tuple(vertices)

    @cached_property
    def curves(self) -> tuple[Curve, ...]:
        straight_on = {
            dart: twin(arriving[i - len(arriving) // 2])
            for arriving in self.vertices
            for i, dart in enumerate(arriving)
        }
        inner = [dart for dart in range(2 * self.segment_count) if not self.on_frame(dart)]
        traced: set[int] = set()
        curves = []
        for first in [dart for dart in inner if twin(dart) not in straight_on] + inner:
            darts, dart = [], first
            while dart != OUTSIDE and segment_of(dart) not in traced:
                traced.add(segment_of(dart))
                darts.append(dart)
                dart = straight_on.get(dart, OUTSIDE)
            if darts:
                curves.append(Curve(tuple(darts), closed=dart == first))
        return tuple(curves)

    @cached_property
    def curve_of(self) -> list[int]:
        """By segment."""
        curve_of = [OUTSIDE] * self.segment_count
        for index, curve in enumerate(self.curves):
            for dart in curve.darts:
                curve_of[segment_of(dart)] = index
        return curve_of

    @cached_property
    def ring_curves(self) -> list[tuple[int, ...]]:
        """By ring, the curve of each of its darts."""
        curve_of = self.curve_of
        return [tuple(curve_of[segment_of(dart)] for dart in ring) for ring in self.rings]

    @cached_property
    def popular_rings(self) -> list[int]:
        """The rings in which some curve has more than one segment."""
        return [
            ring
            for ring, curves in enumerate(self.ring_curves)
            if len({*curves, OUTSIDE}) - 1 < len(curves) - curves.count(OUTSIDE)
        ]

    @cached_property
    def self_crossings(self) -> tuple[tuple[int, ...], ...]:
        """The vertices that one curve passes more than once."""
        return tuple(
            arriving
            for arriving in self.vertices
            if len({self.curve_of[segment_of(dart)] for dart in arriving}) < len(arriving) // 2
        )
