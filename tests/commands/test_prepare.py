"""Readings to choose from, and the puzzle that follows one."""

import pytest

from nonores_ext import InputError, Options, make, prepare
from nonores_ext.svg.document import load, save, title_of
from tests.support.puzzles import EXAMPLES
from tests.support.second_reading import colours_of

TOUCAN = EXAMPLES / "pictures/toucan.svg"


def groups_in(file):
    return {each.get("id"): each for each in load(file).xpath("//*[@data-nonores-reading]")}


@pytest.mark.slow
def test_make_follows_the_reading_that_she_has_edited(run, out, tmp_path):
    code, report = run("prepare", TOUCAN, "-o", out, "--cells", 90)
    groups = groups_in(out)
    assert (code, report["readings"]) == (0, list(groups)) and len(groups) > 2
    with pytest.raises(InputError, match="several readings"):
        make(out)
    for path in groups["silhouette"].iter("{*}path"):
        path.set("style", "fill:#1f4ea3")
    save(groups["silhouette"].getroottree().getroot(), out)
    make(out, tmp_path / "made.svg", Options(cells=90, read_as="silhouette"))
    assert set(colours_of(tmp_path / "made.svg")) == {"#1f4ea3"}
    (layer,) = load(tmp_path / "made.svg").xpath("//*[@class='nonores-puzzle']")
    assert title_of(layer) == "Toucan"


def test_one_reading_can_be_asked_for(out):
    assert prepare(TOUCAN, out, Options(read_as="swapped")).readings == ("swapped",)
    assert list(groups_in(out)) == ["swapped"]


def test_the_picture_is_not_replaced(saved):
    source = saved(TOUCAN.read_bytes())
    with pytest.raises(InputError, match="replace its picture"):
        prepare(source, source)
