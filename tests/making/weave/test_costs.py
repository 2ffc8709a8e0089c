"""Of two rays that differ in one fault, the one with the fault costs more."""

import numpy as np
import pytest
import shapely

from nonores_ext.geometry.polyline import evenly
from nonores_ext.making.weave import costs
from nonores_ext.making.weave.field import Field
from nonores_ext.making.weave.rays import BENDS, shoot

FRAME = shapely.box(0, 0, 100, 100)
START = 50 + 50j


def line(through, degrees):
    return through + np.array([-150, 150]) * np.exp(1j * np.radians(degrees))


def cost(curves=(), start=START, degrees=0, haste=0.0):
    """The cost of one ray, which by default runs straight from the middle to the right."""
    field = Field(FRAME, len(curves))
    for column, curve in enumerate(curves):
        field.set(column, curve)
    rays = shoot(start, np.exp(1j * np.radians(degrees)), np.zeros((1, BENDS)), field)
    judge = costs.Costs(field, FRAME, cell=5.5)
    judge.haste = haste
    return judge.of(rays, np.arange(len(curves)))[0]


@pytest.fixture
def without_density(monkeypatch):
    """Any line nearby costs for the density, which would mask the other faults."""
    monkeypatch.setattr(costs, "_UNEVEN", 0)


FAULTS = {
    "a flat landing": ({"start": 20 + 80j, "degrees": 30}, {"start": 20 + 80j, "degrees": 90}),
    "a crossing on a third line": (
        {"curves": [line(71 + 50j, 60), line(71 + 50j, 120)]},
        {"curves": [line(61 + 50j, 60), line(81 + 50j, 120)]},
    ),
    "a parallel line": ({"curves": [line(50 + 53.5j, 0)]}, {"curves": [line(50 + 60j, 0)]}),
    "the frame alongside": ({"start": 50 + 2j}, {}),
    "many steps in haste": ({"haste": 0.2}, {"haste": 0.2, "start": 80 + 50j}),
}


@pytest.mark.usefixtures("without_density")
@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_costs(fault):
    faulty, sound = FAULTS[fault]
    assert cost(**faulty) > cost(**sound) + 1


@pytest.mark.usefixtures("without_density")
def test_a_flat_crossing_costs_more_than_a_steep_one():
    assert cost([line(61 + 50j, 27)]) > cost([line(61 + 50j, 60)]) + 1


def test_a_ray_prefers_the_emptier_way():
    lines = [line(x + 50j, 90) for x in range(56, 100, 5)]
    assert cost(lines, degrees=0) > cost(lines, degrees=180) + 1


def test_a_ray_that_turns_back_costs_for_its_swing():
    rays = shoot(START, 1, np.outer([0, 0.03], np.ones(BENDS)), Field(FRAME, 0))
    corner = evenly(START + np.array([0, -10, -10 + 50j]), 1)
    straight, turning = costs.swinging(rays, corner, chain_swing=np.pi / 2)
    assert turning > straight == 0


def test_a_ray_that_runs_into_its_own_curve_costs():
    rays = shoot(START, 1, np.outer([-0.02, 0], np.ones(BENDS)), Field(FRAME, 0))
    hook = evenly(START + np.array([0, -15, -15 + 25j, 45 + 25j, 45 - 5j]), 1)
    away, into = costs.meeting_itself(rays, hook)
    assert into > away == 0
