"""On a slower machine a result is the same, or says that it was cut short."""

import time

import pytest

from nonores_ext import Options, book, clues, finish, make, resolve, tidy
from tests.support.as_printed import PrintedPuzzle
from tests.support.puzzles import EXAMPLES

LIMIT = Options().time_limit
WHALE = EXAMPLES / "pictures" / "whale.svg"


@pytest.fixture
def machine(monkeypatch):
    """A clock that moves on by `tick` seconds whenever it is read."""

    class Machine:
        tick, now, readings = 0.0, 0.0, 0

        def read(self):
            self.now, self.readings = self.now + self.tick, self.readings + 1
            return self.now

    fake = Machine()
    monkeypatch.setattr(time, "monotonic", fake.read)
    return fake


def kinds(report):
    return {warning.kind for warning in report.warnings}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("command", "source", "options"),
    [
        (resolve, EXAMPLES / "cat.svg", Options()),
        (tidy, EXAMPLES / "fish.svg", Options(min_angle=45)),
        (clues, EXAMPLES / "fish.svg", Options(stars=3)),
        (finish, EXAMPLES / "mushroom.svg", Options()),
        (make, WHALE, Options(cells=80, stars=2)),
    ],
    ids=["resolve", "tidy", "clues", "finish", "make"],
)
def test_three_times_slower(command, source, options, machine, out):
    assert "cut-short" not in kinds(command(source, out, options))
    whole, readings, outcomes = out.read_bytes(), machine.readings, []
    for share_of_limit in (0.1, 0.3, 0.9, 2.7, 24.3):
        machine.tick = share_of_limit * LIMIT / readings
        out.unlink(missing_ok=True)
        is_cut_short = "cut-short" in kinds(command(source, out, options))
        assert is_cut_short or out.read_bytes() == whole
        outcomes.append(is_cut_short)
    assert (outcomes[0], outcomes[-1]) == (False, True)


@pytest.mark.slow
def test_a_finished_puzzle_keeps_its_clues_and_stars_when_time_is_over(machine, out, monkeypatch):
    from nonores_ext.commands import make as making

    draw = making.draw_on_page

    def just_too_late(*arguments):
        machine.now += 2 * LIMIT
        return draw(*arguments)

    monkeypatch.setattr(making, "draw_on_page", just_too_late)
    report = make(WHALE, out, Options(cells=60, stars=2))
    assert (report.status, report.stars, PrintedPuzzle(out).stars) == ("finished", 2, 2)
    assert book([out], out.with_suffix(".pdf"), Options(time_limit=0)).stars == 2
