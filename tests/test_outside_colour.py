"""Extra checks on colour pictures and edited puzzles that cannot be published here."""

import pytest

from nonores_ext import Options, finish, make, resolve
from tests.support.outside import FOLDER, each
from tests.support.second_reading import ColourPuzzle

DESIGNER = FOLDER / "faults/designer"


@each(sorted(FOLDER.glob("colour/*.svg"))[::10])
def test_colour_pictures_end_finished(file, out):
    assert make(file, out, Options(colours="auto", time_limit=120)).status == "finished"
    assert ColourPuzzle(out).is_finished


@each(sorted(DESIGNER.glob("hair-thin-route.svg")))
@pytest.mark.parametrize("options", [Options(), Options(min_gap=0, max_curves=1)])
def test_the_shortest_route_through_a_hair(file, options, out):
    assert [curve.crossings for curve in resolve(file, out, options).added_curves] == [58]


@each([file for name in ("pupil", "curve_deleted") for file in DESIGNER.glob(f"{name}.svg")])
def test_paint_gets_its_curves(file, out):
    report = finish(file, out)
    assert (report.status, bool(report.added_curves)) == ("finished", True)
    assert not {"partly-filled", "detail-lost"} & {warning.kind for warning in report.warnings}
