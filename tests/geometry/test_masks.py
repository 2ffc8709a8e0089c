import numpy as np
import pytest
import shapely

from nonores_ext.geometry import masks


def random_labels(seed, count=3):
    return np.pad(np.random.default_rng(seed).integers(0, count, (14, 17)), 1)


def flooded(labels, start):
    seen, waiting = {start}, [start]
    while waiting:
        row, column = waiting.pop()
        for near in ((row + 1, column), (row - 1, column), (row, column + 1), (row, column - 1)):
            if near not in seen and labels[near] == labels[start]:
                seen.add(near)
                waiting.append(near)
    return seen


@pytest.mark.parametrize("seed", range(10))
def test_parts_are_those_of_a_flood_fill(seed):
    labels = random_labels(seed, 2 + seed % 3)
    parts = masks.parts_of(labels)
    assert ((parts > 0) == (labels > 0)).all()
    for number in range(1, parts.max() + 1):
        pixels = set(map(tuple, np.argwhere(parts == number)))
        assert pixels == flooded(labels, min(pixels))


@pytest.mark.parametrize("radius", [5, 12, 30])
def test_a_point_grows_to_nearly_a_disc(radius):
    point = np.pad([[True]], 40)
    distances = np.hypot(*(np.indices(point.shape) - 40))
    disc = masks.grown(point, radius)
    assert disc[distances <= 0.9 * radius].all() and not disc[distances > 1.12 * radius].any()
    assert (masks.shrunk(disc, radius) == point).all()


@pytest.mark.parametrize("seed", range(5))
def test_the_nearest_known_pixel(seed):
    known = np.pad(np.random.default_rng(seed).random((20, 20)) < 0.03, 1)
    wanted = np.pad(np.ones((20, 20), bool), 1)
    origins = np.dstack(np.unravel_index(masks.nearest(known, wanted, 40), known.shape))
    for pixel in np.argwhere(wanted):
        origin = origins[tuple(pixel)]
        assert known[tuple(origin)]
        assert abs(origin - pixel).sum() == abs(np.argwhere(known) - pixel).sum(axis=1).min()


def test_holes_hulls_and_extents():
    ring = np.pad(np.pad(np.zeros((3, 6), bool), 2, constant_values=True), 1)
    assert masks.without_holes(ring).sum() == 70
    assert masks.hull_of(ring).equals(shapely.box(1, 1, 11, 8))
    assert masks.extents_of(masks.parts_of(ring)).tolist() == [0, 10]


def test_what_is_not_kept_takes_the_nearest_label_also_at_the_edge():
    labels = np.array([[9, 1, 9, 9, 9, 9, 0, 9]])
    assert masks.filled_in(labels, labels != 9).tolist() == [[1, 1, 1, 1, 0, 0, 0, 0]]
