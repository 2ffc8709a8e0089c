import numpy as np
import pytest
import shapely

from nonores_ext.geometry.raster import Raster
from nonores_ext.making.outline.outlining import Traced
from nonores_ext.making.outline.tracing import Outline
from nonores_ext.making.preview import outlined_picture
from nonores_ext.making.values.framing import Ground
from nonores_ext.puzzle.frame import Frame


def test_colours_stay_apart_where_their_edge_stops_short_of_the_outline():
    ground = Ground(Frame(shapely.box(0, 0, 100, 100)))
    halves = [shapely.box(20, 20, 45, 80), shapely.box(45, 20, 80, 80)]
    square = np.array([20 + 20j, 80 + 20j, 80 + 80j, 20 + 80j, 20 + 20j])
    outline = Outline([np.array([45 + 20.5j, 45 + 79j])], [square])
    traced = Traced(Raster.of(halves, ground.frame.polygon, 0.25), outline, [], [])
    answer = outlined_picture(traced, ground, ("#ff0000", "#0000ff"))
    assert [region.area for region in answer.regions] == pytest.approx([25 * 60, 35 * 60])
