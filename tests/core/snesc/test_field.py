import numpy as np

from nonores_core.snesc.field import EXP, LOG, UNITS, scale


def multiply(a, b):
    return scale(a, LOG[b])


def schoolbook(a, b):
    product = 0
    for bit in range(16):
        product ^= (a << bit) * (b >> bit & 1)
    for bit in range(30, 15, -1):
        product ^= (0x1100B << (bit - 16)) * (product >> bit & 1)
    return product


def samples(count):
    values = np.random.default_rng(1).integers(UNITS + 1, size=(3, count), dtype=np.uint16)
    values[0, :5] = values[1, 3:9] = 0
    return values


def test_products_are_those_of_polynomials():
    a, b, _ = samples(500)
    assert multiply(a, b).tolist() == [
        schoolbook(x, y) for x, y in zip(a.tolist(), b.tolist(), strict=True)
    ]


def test_field_laws():
    a, b, c = samples(20000)
    assert (multiply(a, b) == multiply(b, a)).all()
    assert (multiply(multiply(a, b), c) == multiply(a, multiply(b, c))).all()
    assert (multiply(a, b ^ c) == multiply(a, b) ^ multiply(a, c)).all()
    assert (multiply(a, np.ones_like(a)) == a).all()


def test_every_unit_has_an_inverse():
    units = np.arange(1, UNITS + 1)
    assert (multiply(units, EXP[UNITS - LOG[units]]) == 1).all()
