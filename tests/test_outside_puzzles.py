"""Extra checks on puzzles that cannot be published here."""

import json

import pytest

from nonores_ext import InputError, Options, analyze, clues, resolve
from tests.support.outside import FOLDER, each

EXPECTED = {
    listing.parent / name: values
    for listing in sorted(FOLDER.glob("*/expected.json"))
    for name, values in json.loads(listing.read_text()).items()
}


def fewest(file, shape, out):
    report = resolve(file, out, Options(shape=shape, min_gap=0, max_curves=1))
    assert report.status == ("resolved" if report.added_curves else "impossible")
    assert (analyze(out).level == "basic") == bool(report.added_curves)
    return report.added_curves[0].crossings if report.added_curves else None


@each(EXPECTED)
def test_expected_values(file, out):
    expected = EXPECTED[file]
    found = (clues if "filled_faces" in expected else analyze)(file).as_dict()
    found["clues"] = sorted(list(min(c["runs"], c["runs"][::-1])) for c in found.get("clues", ()))
    for shape in ("open", "closed"):
        if f"fewest_{shape}" in expected:
            found[f"fewest_{shape}"] = fewest(file, shape, out)
    assert {key: found[key] for key in expected} == expected


@each(sorted(FOLDER.glob("puzzles/*.svg")))
def test_real_puzzles_end_basic(file, out):
    assert len(resolve(file, out, Options(uncross=True)).added_curves) <= 2
    assert analyze(out).level == "basic"


@each(sorted(FOLDER.glob("forms/same/*")))
def test_same_forms(file, out):
    report = analyze(file)
    assert (report.faces, report.curves, report.popular_faces) == (20, 7, 2)
    assert (fewest(file, "open", out), fewest(file, "closed", out)) == (4, 6)


@each(sorted(FOLDER.glob("forms/broken/*")))
def test_broken_forms(file):
    with pytest.raises(InputError) as refused:
        analyze(file)
    assert ("culprit" in refused.value.problems[0].ids) == ("culprit" in file.read_text())
