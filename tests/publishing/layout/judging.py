"""Judge a layout with shapely, on boxes as large as DejaVu Sans's glyphs."""

from itertools import combinations, groupby

import numpy as np
import shapely

from nonores_ext.publishing.book.fonts import width_of


def xy(points):
    return np.column_stack([points.real, points.imag])


def box_at(at, size):
    low, high = at - size / 2, at + size / 2
    return shapely.box(low.real, low.imag, high.real, high.imag)


def boxes_of(label, font):
    for word, at in zip(label.words, label.centres, strict=True):
        size = complex(0.62 * len(word), 0.73)
        if word[-1].isalpha():
            size = complex(0.6 * len(word) + 0.2, 1.05)
        yield box_at(at, font * size)


def sign_box(sign, at, font):
    return box_at(at, complex(width_of(sign, font), 0.73 * font))


def shapes_of_aids(layout):
    for aids in layout.aids:
        ring = aids.ring
        disc = shapely.Point(ring.centre.real, ring.centre.imag).buffer(0.99 * ring.radius)
        assert disc.contains(sign_box(str(ring.count), ring.centre, layout.aid_size))
        yield disc
        yield from (sign_box(aids.letter, at, layout.aid_size) for at in aids.letters_at)


def assert_nothing_meets(layout, frame):
    font = layout.font_size
    boxes = [box for label in layout.labels for box in boxes_of(label, font)]
    boxes += shapes_of_aids(layout)
    for listed in layout.listed:
        boxes += [sign_box(listed.letter, at, layout.aid_size) for at in listed.letters_at]
        boxes += [sign_box("R", at, layout.aid_size) for _, at in listed.sides]
    arrows = [shapely.Polygon(xy(arrow)) for listed in layout.listed for arrow in listed.arrows]
    assert not any(shapely.intersects(arrow, boxes).any() for arrow in arrows)
    lines = [line for slot in layout.slots for line in slot.strokes]
    lines += [aids.far_leader for aids in layout.aids] + [each.line for each in layout.listed]
    leaders = [shapely.LineString(xy(line)) for line in lines]
    assert len(shapely.STRtree(boxes).query(boxes, "intersects")[0]) == len(boxes)
    assert not shapely.STRtree(boxes).query([frame, *leaders], "intersects").size
    assert not shapely.intersects(frame.buffer(-font / 10), leaders).any()
    assert not any(one.intersects(other) for one, other in combinations(leaders, 2))
    assert shapely.Polygon(xy(layout.box.corners)).contains(shapely.union_all([frame, *boxes]))


def walked(puzzle, curve, end):
    """The curve from this end, and how far along it each crossing lies, with both ends."""
    count = len(puzzle.map.curves)
    lines = [shapely.LineString(xy(puzzle.plane.curve_points(n))) for n in range(count)]
    line = lines.pop(curve)
    if abs(complex(*line.coords[0]) - end) > 1e-6:
        line = line.reverse()
    assert abs(complex(*line.coords[0]) - end) < 1e-6
    crossings = shapely.get_parts(line.intersection(shapely.union_all(lines)))
    return line, np.sort([0, *shapely.line_locate_point(line, crossings), line.length])


def clue_met(puzzle, slot, side):
    """The words for what one meets from the slot's end: on the right if `side` is 1, left if -1."""
    line, cuts = walked(puzzle, slot.curve, slot.leader[0])
    here, ahead = (
        shapely.get_coordinates(line.interpolate((cuts[1:] + cuts[:-1]) / 2 + step)) @ [1, 1j]
        for step in (0, 1e-4)
    )
    spots = shapely.points(xy(here + 1j * side * (ahead - here)))
    met = shapely.STRtree(puzzle.plane.polygons).query(spots, "within")[1]
    runs = groupby(puzzle.fills[face].colour for face in met)
    letters = " abcd" if puzzle.palette else ["", ""]
    return [f"{len(list(run))}{letters[colour]}" for colour, run in runs if colour] or ["0"]
