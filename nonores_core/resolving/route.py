"""The faces that an added curve passes, and the map that results."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..darts import is_backward, segment_of, twin
from ..planar_map import PlanarMap, Ring


@dataclass(frozen=True)
class Route:
    """For each face on the way, the darts of its ring by which the curve enters and leaves."""

    steps: tuple[tuple[int, int], ...]
    closed: bool

    @classmethod
    def through(cls, exits: Sequence[int], closed: bool) -> Route:
        """The route that leaves by these darts in turn; an open one first leaves the outside."""
        steps = tuple((twin(exits[i - 1]), exits[i]) for i in range(not closed, len(exits)))
        return cls(steps, closed)

    @property
    def segments(self) -> tuple[int, ...]:
        """The segments met, in order. An open route begins and ends with one of the frame."""
        entries = tuple(segment_of(entry) for entry, _ in self.steps)
        return entries if self.closed else (*entries, segment_of(self.steps[-1][1]))

    @property
    def crossings(self) -> int:
        """Crossings with curves; the frame is not counted."""
        return len(self.steps) - (not self.closed)


def insert_route(arrangement: PlanarMap, route: Route) -> PlanarMap:
    """The map with the route as one more curve.

    A segment that is met keeps its number for its first half. New numbers go to the second
    halves, in the route's order, and then to the new curve. A face that is passed keeps its
    number and its holes on one side; its other side is added at the end.
    """
    count = arrangement.segment_count
    second_half = {segment: count + i for i, segment in enumerate(route.segments)}

    def halves(dart: int) -> tuple[int, int]:
        other = 2 * second_half[segment_of(dart)] + is_backward(dart)
        return (other, dart) if is_backward(dart) else (dart, other)

    def side(ring: Ring, start: int, stop: int, chord: int) -> Ring:
        turned = ring[ring.index(start) :] + ring[: ring.index(start)]
        return (halves(start)[1], *turned[1 : turned.index(stop)], halves(stop)[0], chord)

    faces = [list(face) for face in arrangement.faces]
    for i, (entry, exit_) in enumerate(route.steps):
        chord = 2 * (count + len(second_half) + i)
        ring = arrangement.rings[arrangement.ring_of[entry]]
        face = faces[arrangement.face_of(entry)]
        face[face.index(ring)] = side(ring, exit_, entry, chord)
        faces.append([side(ring, entry, exit_, chord + 1)])
    return PlanarMap(tuple(map(tuple, faces)))


def carry_over(
    routes: Sequence[Route], planned: PlanarMap, actual: PlanarMap
) -> list[Route] | None:
    """Successive routes of one map in another that differs only in its numbering, else None."""
    carried = []
    for route in routes:
        root = route.steps[0][0]
        images = (_isomorphism(planned, actual, root, dart) for dart in actual.following)
        if not (image := next(filter(None, images), None)):
            return None
        carried.append(Route(tuple((image[a], image[b]) for a, b in route.steps), route.closed))
        planned, actual = insert_route(planned, route), insert_route(actual, carried[-1])
    return carried


def _isomorphism(
    one: PlanarMap, other: PlanarMap, root: int, root_image: int
) -> dict[int, int] | None:
    """One dart's image fixes those of all darts that are connected with it."""
    image, taken, waiting = {root: root_image}, {root_image}, [root]
    for dart in waiting:
        pairs = [(twin(dart), twin(image[dart]))]
        if (dart in one.following) != (image[dart] in other.following):
            return None
        if dart in one.following:
            pairs.append((one.following[dart], other.following[image[dart]]))
        for here, there in pairs:
            if here not in image and there not in taken:
                image[here] = there
                taken.add(there)
                waiting.append(here)
            elif image.get(here) != there:
                return None
    return image
