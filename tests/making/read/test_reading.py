import pytest

from tests.making.read.sources import house, random_art, source_of
from tests.support.sampling import sampled

DRAWING = (
    house("none", 'stroke="black" stroke-width=".3"')
    + '<path d="M30,70H70" stroke="black" stroke-width=".3"/>'
)


@pytest.mark.parametrize("body", sampled([DRAWING, *map(random_art, range(3))], 4), ids=range(4))
def test_a_picture_does_not_depend_on_those_asked_for_before(body):
    first, second = source_of(body), source_of(body)
    forwards = [first.picture(most) for most in (1, 4)]
    backwards = [second.picture(most) for most in (4, 1)][::-1]
    assert [(p.regions, p.palette) for p in forwards] == [(p.regions, p.palette) for p in backwards]


@pytest.mark.parametrize("scale", [1e-3, 1e4])
def test_units_do_not_matter(scale):
    body = random_art(1)
    scaled = source_of(f'<g transform="translate(200) scale({scale})">{body}</g>').picture(4)
    plain = source_of(body).picture(4)
    assert scaled.palette == plain.palette
    assert scaled.silhouette.area == pytest.approx(plain.silhouette.area * scale**2, rel=0.01)
