"""The loop and its remedies, with stages that fail as they are told to."""

from types import SimpleNamespace

import numpy as np
import pytest

from nonores_core.clock import GaveUp
from nonores_ext.geometry.raster import Raster
from nonores_ext.making.attempts import attempts
from nonores_ext.making.plans import Plan
from nonores_ext.making.remedies import REMEDIES
from nonores_ext.making.values import failures
from nonores_ext.making.values.failures import (
    DetailLost,
    Illegible,
    Knotted,
    Lost,
    Misread,
    Tangled,
    TooEasy,
    TooIntricate,
    TooManyCells,
    TooPopular,
    Unlike,
)

PLAIN = Raster(np.zeros((9, 9), np.uint8), 0, 1)
FIRST = Plan(330, (450, 600), most_missed=0.05, starts_left=7)


def run(*script, first=FIRST, simple=PLAIN):
    """Each entry is a failure, and the figure by which its result is judged. Then all goes well."""
    steps = iter(script)

    def stages(plan, work):
        kind, figure = next(steps, (None, 0))
        work.simple = simple
        if kind is TooIntricate:
            raise kind("", None, 20.0)
        if not work.traced:
            work.traced, work.missed = object(), figure if kind is DetailLost else 0
        if kind not in (DetailLost, Tangled, GaveUp):
            work.draft = work.draft or SimpleNamespace(
                map=SimpleNamespace(popular_rings=[0] * int(figure))
            )
        if kind not in (DetailLost, Tangled, GaveUp, TooPopular, Illegible):
            work.judged = work.judged or SimpleNamespace(
                merit=figure, crowding=4 if kind is Knotted else 2
            )
        if kind:
            raise kind("")

    return attempts(stages, first)


def test_every_failure_has_a_remedy():
    assert set(failures.Failure.__subclasses__()) == REMEDIES.keys()


def test_a_picture_gets_coarser_until_it_fits_but_not_for_ever():
    assert [round(each.plan.coarseness, 2) for each in run(*[(TooIntricate, 0)] * 2)] == [
        1,
        1.4,
        1.96,
    ]
    history = run(*[(TooIntricate, 0)] * 99)
    assert history[-1].failure and [*dict.fromkeys(a.plan.cells for a in history)] == [
        330,
        450,
        600,
    ]


def test_many_dots_are_thinned_out_before_the_picture_gets_coarser():
    labels = np.zeros((60, 60), np.uint8)
    labels[5::10, 5::10] = 1
    plan = run((TooIntricate, 0), simple=Raster(labels, 0, 1))[-1].plan
    assert (plan.coarseness, 6 < plan.most_dots < 36) == (1, True)


@pytest.mark.parametrize(
    ("missed", "cells"),
    [([0.2], 450), ([0.2, 0.1, 0.09], 450), ([0.2, 0.19, 0.18], 330), ([0.2, 0.19, 0.1], 600)],
)
def test_more_cells_are_used_only_if_they_keep_clearly_more(missed, cells):
    assert run(*((DetailLost, share) for share in missed))[-1].plan.cells == cells


def test_an_outline_is_woven_again_and_the_least_popular_draft_is_taken():
    history = run((TooPopular, 9), (TooPopular, 5), (Tangled, 0))
    assert len({id(attempt.work.traced) for attempt in history}) == 1
    assert history[-1].work.draft is history[1].work.draft


@pytest.mark.parametrize("script", [[(Illegible, 0)], [(Tangled, 0)] * 3])
def test_a_new_start_has_fewer_curves_and_open_hoops(script):
    first, *_, last = run(*script)
    assert last.work.traced is not first.work.traced
    assert last.plan.curve_share < 1 and last.plan.manner.opens_hoops


@pytest.mark.parametrize(("larger", "cells"), [((450, 600), 450), ((330,), 330)])
def test_an_outline_that_keeps_making_too_many_cells_gets_them_unless_a_size_was_asked_for(
    larger, cells
):
    script = [(Illegible, 0), (TooManyCells, 0)]
    assert run(*script, first=Plan(330, larger, starts_left=7))[-1].plan.cells == cells


def test_it_gives_up_after_the_last_start():
    assert [type(each.failure) for each in run(*[(Illegible, 0)] * 99)] == [Illegible] * 8


@pytest.mark.parametrize(
    "script",
    [
        [(Unlike, 0.8), (Unlike, 0.7)],
        [(Unlike, 0.8), (Lost, 0.9)],
        [(Knotted, 0.7), (Knotted, 0.8), (Knotted, 0.6)],
        [(Knotted, 0.8), (GaveUp, 0)],
        [(Knotted, 0.8), (Tangled, 0)],
        [(Knotted, 0.8), (Illegible, 0)],
        [(Unlike, 0.9), (Unlike, 0.8), (Misread, 0)],
        [(Unlike, 0.9), (Unlike, 0.8), (Illegible, 0)],
    ],
)
def test_the_best_flawed_puzzle_is_taken_in_the_end(script):
    last = run(*script)[-1]
    assert (last.failure, last.work.judged.merit) == (None, 0.8)


def test_a_puzzle_that_shows_another_picture_is_never_taken():
    assert isinstance(run(*[(Lost, 0.3)] * 99)[-1].failure, Lost)


def test_a_puzzle_that_is_too_easy_makes_way_for_another():
    first, second = run((TooEasy, 1))
    assert second.failure is None and second.work.judged is not first.work.judged


def test_a_small_puzzle_gives_up_details_for_even_cells():
    small = Plan(60, starts_left=7, is_small=True)
    history = run(*[(Knotted, 0.9)] * 6, first=small)
    plan = history[-1].plan
    assert not plan.kept.judged and plan.coarseness > 7 and plan.curve_share < 0.5
    history = run((Knotted, 0.95), *[(Unlike, 0.7)] * 2, first=small)
    assert history[-1].work.judged.merit == 0.7
