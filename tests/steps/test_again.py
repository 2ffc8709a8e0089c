"""Another try at a made puzzle has that puzzle's settings, whatever part of it is selected."""

import shutil

import pytest
from lxml import etree

from nonores_core.clock import Clock
from nonores_ext import Options
from nonores_ext.caller import Caller
from nonores_ext.doors.settings import settings_of
from nonores_ext.steps.make_request import request_in
from nonores_ext.svg.document import load
from tests.support.editing import SVG, Document, sheet_of
from tests.support.making import POINTS, made_layer
from tests.support.window import Window, kinds

pytestmark = pytest.mark.slow

PICTURES = (
    f'<g id="house"><polygon points="{POINTS}" fill="#c22"/><rect x="35" y="55" width="30" height="35" fill="#24c"/></g>'
    '<path id="sail" d="M10,110 H90 L50,190Z"/>'
)
SECOND = {"colours": 1, "cells": 40, "stars": 1}


@pytest.fixture(scope="module")
def two_puzzles(tmp_path_factory):
    """The house in colour, and after it the sail, whose settings the dialog still shows."""
    file = tmp_path_factory.mktemp("again") / "two.svg"
    size = '<svg width="100mm" height="200mm" '
    file.write_text(sheet_of(PICTURES, view="0 0 100 200").replace("<svg ", size))
    window = Window(file)
    window.click("house")
    window.apply("make", colours="auto", cells=70, stars=2)
    first = made_layer(Document(file)).get("id")
    window.click("sail")
    window.apply("make", **SECOND)
    return file, first


@pytest.fixture
def window(two_puzzles, tmp_path):
    window = Window(shutil.copy(two_puzzles[0], tmp_path / "mine.svg"))
    window.click(Document(window.file)[two_puzzles[1]][-1].get("id"))
    return window


def request(window, ids=None, means_all=False, **shown):
    options = Options(ids=ids or window.selection, **SECOND | shown)
    caller = Caller(is_dialog=True, means_all_settings=means_all)
    return request_in(load(window.file), settings_of(options), Clock(), caller)


def settings(request):
    used = request.settings
    return used.paint.colours, used.design.cells, used.clues.difficulty


def test_it_keeps_its_own_settings_and_says_so(window):
    report = window.apply("make", **SECOND)
    assert (len(report["colours"]), report["stars"]) == (2, 2)
    assert abs(report["faces"] - 70) < 12
    assert "settings-kept" in kinds(report)
    report = window.apply("make", all_settings="true")
    assert (len(report["colours"]), report["stars"], kinds(report)) == (
        1,
        1,
        {"has-colours"},
    )


@pytest.mark.parametrize(
    ("shown", "used"),
    [
        ({"cells": 120}, ("auto", 120, 2)),
        ({"colours": 2, "stars": 4}, (2, 70, 4)),
        ({"colours": "keep", "cells": 0, "stars": "keep"}, ("auto", 70, 2)),
    ],
)
def test_what_she_has_changed_counts(shown, used, window):
    assert settings(request(window, **shown)) == used


def test_what_she_has_chosen_for_it_since_counts(window):
    window.apply("clues", colours=1, stars=1)
    assert settings(request(window, colours="keep", stars="keep")) == (1, 70, 1)


def test_colours_that_she_has_painted_in_are_kept(window, two_puzzles):
    with Document(window.file) as document:
        for colour in ("#080", "#fc0", "#808"):
            parts_of_the_first(document, document[two_puzzles[1]])["her paint"]()[0].set(
                "fill", colour
            )
    assert request(window).settings.paint.colours == 6


def test_a_pasted_puzzle_keeps_its_settings(window, two_puzzles, saved):
    other = saved(sheet_of(view="0 0 900 400"))
    with Document(other) as document:
        document.root.extend(
            Document(window.file)[two_puzzles[1]].iterchildren("{*}path", "{*}rect")
        )
    found = request_in(load(other), settings_of(Options(ids=window.selection)), Clock(), Caller())
    assert settings(found) == ("auto", 70, 2)


def parts_of_the_first(document, layer):
    """Selections, by their elements."""
    solution, clues = document.layers("solution")[0], document.layers("clues")[0]
    frame = layer[-1]
    x, y = float(frame.get("x")) + 30, float(frame.get("y")) + 30
    return {
        "layer": lambda: [layer],
        "solution": lambda: [solution],
        "clues": lambda: [clues],
        "a pair of clues": lambda: [clues[0]],
        "all": lambda: [*layer.iterchildren("{*}path", "{*}rect"), solution, *clues],
        "all, with the picture": lambda: [layer, solution, clues, document["house"]],
        "a group": lambda: [document.group(list(layer.iterchildren("{*}path", "{*}rect")))],
        "her paint on no layer": lambda: [
            document.add(document.root, f'<circle id="dot" cx="{x}" cy="{y}" r="9"/>')
        ],
        "her paint": lambda: [document.add(clues, f'<circle id="dot" cx="{x}" cy="{y}" r="9"/>')],
    }


@pytest.mark.parametrize(
    "part",
    [
        "layer",
        "solution",
        "clues",
        "a pair of clues",
        "all",
        "all, with the picture",
        "a group",
        "her paint",
        "her paint on no layer",
    ],
)
def test_any_part_of_it_stands_for_the_puzzle(part, window, two_puzzles):
    with Document(window.file) as document:
        selected = parts_of_the_first(document, document[two_puzzles[1]])[part]()
    found = request(window, [each.get("id") for each in selected])
    assert found.earlier and settings(found) == ("auto", 70, 2)


@pytest.mark.parametrize("command", ["make", "finish", "restore"])
def test_all_of_an_edited_puzzle_may_be_selected_with_the_clues_that_will_go(
    command, window, two_puzzles
):
    with Document(window.file) as document:
        parts_of_the_first(document, document[two_puzzles[1]])["her paint on no layer"]()
    window.apply("finish")
    document = Document(window.file)
    parts = [*document.layers("tidied")[0], *document.layers("clues")[-1]]
    window.selection += [each.get("id") for each in parts]
    assert window.apply(command)["problems"] == []


def test_a_picture_imported_onto_its_layer_is_a_picture(window):
    window.draw('<path id="new" d="M10,300 H90 L50,390Z"/>')
    found = request(window, ["new"])
    assert (found.earlier, found.source.picture(1).silhouette.bounds[1] > 290) == (None, True)


@pytest.mark.parametrize("is_repainted", [False, True])
def test_it_takes_the_picture_s_present_title(is_repainted, window, two_puzzles, tmp_path):
    if is_repainted:
        with Document(window.file) as document:
            parts_of_the_first(document, document[two_puzzles[1]])["her paint"]()
        window.apply("make")
    with Document(window.file) as document:
        etree.SubElement(document["house"], f"{SVG}title").text = "iHouse"
    window.apply("make")
    window.apply("book", save_as=tmp_path / "book.svg")
    assert "1. iHouse" in [
        "".join(e.itertext()) for e in load(tmp_path / "book.svg").iter("{*}text")
    ]


def test_a_name_that_she_gave_the_puzzle_itself_stays(window, two_puzzles):
    with Document(window.file) as document:
        document[two_puzzles[1]].find("{*}title").text = "my cottage"
    assert request(window).title == "my cottage"
