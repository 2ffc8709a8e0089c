import numpy as np
import pytest

from nonores_ext.making.outline.ovals import crosses_in

CIRCLE = 4 * np.exp(2j * np.pi * (np.arange(25) % 24) / 24)


@pytest.mark.parametrize(("apart", "lines"), [(20, 3), (70, 4)])
def test_two_eyes_share_a_line_unless_they_are_far_apart(apart, lines):
    assert len(crosses_in([CIRCLE, CIRCLE + apart], np.random.default_rng(0))) == lines
