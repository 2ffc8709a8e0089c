import numpy as np
import pytest
from PIL import Image

from nonores_ext import Options
from tests.stages import main, stages_of
from tests.support.making import POINTS, svg


@pytest.mark.slow
def test_every_stage_is_drawn_and_the_attempts_are_listed(saved, tmp_path, capsys):
    picture = saved(svg(f'<polygon points="{POINTS}" fill="#c00"/>'))
    main([str(picture), "-o", str(tmp_path / "stages.png"), "--cells", "40", "--colours", "auto"])
    assert capsys.readouterr().out.startswith("1. 40 cells")
    pixels = np.asarray(Image.open(tmp_path / "stages.png")).astype(int)
    tiles = [tile for row in np.split(pixels, 2) for tile in np.split(row, 4, axis=1)]
    is_red = [(tile[..., 0] - tile[..., 1] > 150).mean() > 0.2 for tile in tiles]
    assert is_red == [True] * 5 + [False, True, True]


def test_a_refused_picture_is_drawn_as_far_as_it_got(saved):
    panels, log = stages_of(saved(svg('<rect width="9" height="9" opacity=".01"/>')), Options())
    assert (list(panels), "no picture" in log[0]) == (["read/painting"], True)
