import numpy as np

from nonores_ext.making.outline.chains import Chain, linked

IN_LINE = [np.linspace(start, start + 10, 5) + 50j for start in (10, 50)]


def count_chains(arcs, corners=()):
    rng = np.random.default_rng(0)
    return len(linked(list(map(Chain, arcs)), 1, np.array(corners, complex), rng))


def test_a_link_keeps_off_a_corner():
    assert [count_chains(IN_LINE, [corner]) for corner in (35 + 55j, 35 + 50.5j)] == [1, 2]


def test_a_link_does_not_run_along_an_arc():
    beside = [np.linspace(19, 51, 9) + 1j * height for height in (56, 51)]
    assert [count_chains([*IN_LINE, arc]) for arc in beside] == [2, 3]
