import pytest

from tests.benchmarks.corpus.figures import figures_of, largest_changes
from tests.benchmarks.corpus.running import Result
from tests.benchmarks.corpus.table import table

UNMADE = Result("unmade", "icons", "1", 0, "impossible", 10.0, "source.png")


def answer(likeness, *warnings, kind="icons", mode="1", crowding=2.0, finished=True):
    found = {"likeness": likeness, "crowding": crowding, "warnings": warnings, "answer": "a.png"}
    return Result("made", kind, mode, 0, "finished", 2.0, "source.png", finished, **found)


def test_a_case_without_a_puzzle_lowers_the_likeness_and_not_the_crowding():
    figures = figures_of([UNMADE, answer(0.5, crowding=3.0), answer(0.9, finished=False)])
    assert (figures.cases, figures.finished, figures.seconds) == (3, 1, 14)
    assert (figures.median, figures.tenth) == pytest.approx((0.5, 0.1))
    assert (figures.crowding, figures.knotted, figures.bad) == (2.5, 1, 1)


def test_warnings_count_against_good_answers_and_silence_against_bad_ones():
    good = [answer(0.95), answer(0.95, "has-colours"), answer(0.95, "detail-lost", "has-colours")]
    bad = [answer(0.1), answer(0.1, "has-colours"), *[answer(0.1, "picture-changed")] * 3]
    figures = figures_of(good + bad)
    assert (figures.good_but_warned, figures.good) == (1, 3)
    assert (figures.bad_but_silent, figures.bad) == (2, 5)


def test_losses_and_gains_are_shown_by_their_size():
    before, after = map(answer, [0.5, 0.5, 0.5, 0.5]), map(answer, [0.6, 0.5, 0.1, 0.8])
    assert [new.likeness for _, new in largest_changes(before, after)] == [0.1, 0.8, 0.6]


def test_the_table_gives_both_figures_where_they_differ():
    same = answer(0.9, kind="emoji", mode="auto")
    lines = table([answer(0.8), same], [UNMADE, same]).splitlines()
    titles, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    columns = dict(zip(titles, zip(*rows, strict=True), strict=True))
    assert columns["kind"] == ("icons", "emoji", "all", "all", "all")
    assert columns["colours"] == ("1", "auto", "1", "auto", "both")
    assert columns["finished"] == ("1/1 -> 0/1", "1/1", "1/1 -> 0/1", "1/1", "2/2 -> 1/2")
    assert columns["likeness"][-1] == "0.850 -> 0.450"
    assert columns["crowding"][0] == "2.00 -> none"
