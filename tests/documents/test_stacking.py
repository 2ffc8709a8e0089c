"""What the designer draws on her current layer lies on top of our fills, run after run."""

import os

import numpy as np
import pytest
import shapely

from nonores_ext import Options, analyze, clues, finish, make, restore, tidy
from tests.support import checks
from tests.support.editing import BALL, INKSCAPE, LOCK, Document, placed, sheet_of, shows
from tests.support.making import POINTS, delete_a_curve, in_puzzle, paint_a_shape
from tests.support.sampling import sampled
from tests.support.second_reading import Puzzle, area_of, overlap, picture_of
from tests.support.window import CURRENT, NAMED_VIEW, Window, kinds

SEEDS = int(os.environ.get("NONORES_SEEDS", 6))
HOUSE = f'<polygon id="house" points="{POINTS}"/>'
IN_MILLIMETRES = '<svg width="100mm" height="100mm" '


def layer(name, body, attributes=""):
    return (
        f'<g id="{name}" inkscape:groupmode="layer" inkscape:label="{name}" {attributes}>{body}</g>'
    )


def white_disc(name, x, y, radius=5):
    return f'<circle id="{name}" cx="{x}" cy="{y}" r="{radius}" fill="#fff" stroke="none"/>'


def a_line(file):
    lines = [e for e in Document(file).selectable() if "fill:none" in e.get("style", "")]
    return next(e.get("id") for e in lines if e.tag.endswith("path"))


def answer_of(file):
    """The cells of the written solution."""
    cells = [cell for each in Document(file).layers("solution") for cell in each]
    return shapely.union_all([area_of(cell) for cell in cells])


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made")
    (folder / "house.svg").write_text(sheet_of(HOUSE, view="0 0 100 100"))
    report = make(folder / "house.svg", folder / "made.svg", Options(cells=70))
    spots = in_puzzle(shapely.MultiPoint([(35, 60), (65, 75), (50, 35)]), report).geoms
    return (folder / "made.svg").read_bytes(), [(spot.x, spot.y) for spot in spots]


@pytest.mark.slow
@pytest.mark.parametrize("clicks_the_puzzle", [False, True])
def test_the_second_edit_is_seen_and_counts(clicks_the_puzzle, made, saved):
    window, spots = Window(saved(made[0])), made[1][:2]
    assert Document(window.file)[window.layer].get(f"{INKSCAPE}label") == "house"
    for number, spot in enumerate(spots):
        window.draw(white_disc(f"disc{number}", *spot, 10))
        assert not picture_of(window.file).contains(shapely.Point(spot))
        report = window.apply("finish")
        assert (report["status"], "paint-covered" in kinds(report)) == ("finished", False)
        if clicks_the_puzzle:
            window.click(a_line(window.file))
    assert not answer_of(window.file).intersects(shapely.MultiPoint(spots))
    assert len(Document(window.file).layers("tidied")) == 1
    window.selection = []
    window.apply("restore")
    assert not picture_of(window.file).intersects(shapely.MultiPoint(spots))
    assert all(shows(Document(window.file)[f"disc{number}"]) for number in range(2))


@pytest.mark.slow
def test_making_again_keeps_her_on_the_puzzle_s_layer(made, saved):
    window = Window(saved(made[0]))
    for is_edited in (False, True):
        if is_edited:
            window.draw(white_disc("disc", *made[1][0], 10))
            window.apply("finish")
        window.click(a_line(window.file))
        assert window.apply("make")["status"] == "finished"
        current = Document(window.file)[window.layer]
        assert (current.get("class"), shows(current)) == ("nonores-puzzle", True)


BACKDROP = '<rect id="paper" x="-20" y="-20" width="140" height="140" fill="#fff"/>'


@pytest.mark.parametrize(
    "attributes", ["", 'transform="translate(7,3) rotate(20) scale(1.5)"', 'style="opacity:.9"']
)
def test_over_a_backdrop_of_hers_the_puzzle_stays_whole(attributes, saved):
    window = Window(saved(sheet_of(layer("art", BACKDROP + placed("A", BALL), attributes))))
    report = window.apply("finish")
    assert report["status"] == "finished"
    again = clues(window.file)
    assert (again.filled_faces, again.warnings) == (report["filled_faces"], ())
    (tidied,) = Document(window.file).layers("tidied")
    assert (tidied.getparent().get("id") == "art") == ("opacity" not in attributes)


def test_paint_on_a_layer_below_her_curves_is_on_top_too(saved):
    window = Window(saved(sheet_of(layer("paint", ""), layer("curves", placed("A", BALL)))))
    window.layer = "paint"
    window.apply("finish")
    window.draw(white_disc("hole", 65, 50))
    assert not picture_of(window.file).contains(shapely.Point(65, 50))


@pytest.mark.slow
def test_a_tidied_layer_that_she_has_moved_is_drawn_on_in_its_new_place(saved):
    file = saved(sheet_of(placed("A", BALL)))
    finish(file, file)
    with Document(file) as document:
        document.move([e for e in document.root if e.tag.endswith("g")], x=40, y=25)
        document.add(document.root, white_disc("hole", 105, 75))
    assert finish(file, file).status == "finished"
    assert (len(Document(file).layers("tidied")), analyze(file).warnings) == (1, ())


@pytest.mark.parametrize("command", sampled([analyze, clues, tidy, finish], 4))
def test_paint_under_our_fills_is_told_at_its_place_and_stays(command, made, saved):
    file, (x, y) = saved(made[0]), made[1][0]
    with Document(file) as document:
        document.root.insert(0, document.add(document.root, white_disc("under", x, y, 10)))
        document.add(document.root, white_disc("over", *made[1][1], 10))
    (warning,) = (w for w in command(file, file).warnings if w.kind == "paint-covered")
    assert warning.ids == ("under",)
    assert abs(complex(warning.x - x, warning.y - y)) < 10
    assert shows(Document(file)["under"])


@pytest.mark.slow
def test_following_that_warning_brings_the_paint_into_the_answer(made, saved):
    file, spot = saved(made[0]), made[1][0]
    with Document(file) as document:
        document.root.insert(0, document.add(document.root, white_disc("under", *spot, 10)))
    (warning,) = finish(file, file).warnings
    with Document(file) as document:
        (label,) = (name for name in checks.layers(file) if f"“{name}”" in warning.message)
        document[checks.layers(file)[label].get("id")].append(document["under"])
    assert "paint-covered" not in {each.kind for each in finish(file, file).warnings}
    assert not answer_of(file).contains(shapely.Point(spot))


def test_a_layer_of_clues_does_not_stay_the_recorded_one(made, saved):
    window = Window(saved(made[0]))
    window.click(Document(window.file).clues()[0].get("id"))
    window.apply("clues")
    document = Document(window.file)
    assert document[document.root.find(NAMED_VIEW).get(CURRENT)].get("class") == "nonores-puzzle"


@pytest.mark.slow
@pytest.mark.parametrize("seed", sampled(range(SEEDS), 6))
def test_each_edit_of_a_day_is_in_the_answer_or_is_warned_of(seed, saved):
    rng = np.random.default_rng(seed)
    start = sheet_of(layer("mine", HOUSE), view="0 0 100 100").replace("<svg ", IN_MILLIMETRES)
    window = Window(file := saved(start))
    window.click("house")
    window.apply("make", cells=70, seed=seed)
    with Document(file) as document:
        document["house"].set("style", "display:none")
    for _ in range(3):
        clicked = [None, a_line(file), Document(file).clues()[0].get("id")][rng.integers(3)]
        if clicked:
            window.click(clicked)
        current = Document(file)[window.layer]
        assert shows(current) and not current.get(LOCK)
        edit, erases = None, rng.random() < 0.6
        if rng.random() < 0.85:
            edit = paint_a_shape(file, rng, erases, window.layer)
        else:
            delete_a_curve(file, rng)
        wanted, unit = answer_of(file), Puzzle(file).unit
        if edit:
            wanted = wanted - edit if erases else wanted | edit
        hers = [e.get("d") for e in Document(file).root.xpath("//*[@data-painted]")]
        window.selection = [a_line(file)]
        command = rng.choice(["finish", "finish", "make"])
        report = window.apply(command)
        assert report["status"] == "finished"
        assert sorted(
            e.get("d") for e in Document(file).root.xpath("//*[@data-painted]")
        ) == sorted(hers)
        assert "paint-covered" not in kinds(report)
        if edit:
            warned = [
                shapely.Point(w["x"], w["y"])
                for w in report["warnings"]
                if w["kind"] == "detail-lost" and w["x"]
            ]
            is_warned = shapely.dwithin(edit, warned, 3 * unit).any()
            edit = in_puzzle(edit, report) if command == "make" else edit
            filled = edit.intersection(answer_of(file)).area / edit.area
            assert (filled < 0.5) == erases or is_warned
        wanted = in_puzzle(wanted, report) if command == "make" else wanted
        assert overlap(answer_of(file), wanted) > 0.85
        assert window.apply(rng.choice(["tidy", "clues"]))["refused"] is False
        assert len(Document(file).clues()) == sum(not c.left_out for c in clues(file).clues)
    assert not restore(file, file).refused


@pytest.mark.slow
def test_paint_that_restoring_buries_is_warned_of(saved):
    window = Window(saved(sheet_of(layer("paint", ""), layer("curves", placed("A", BALL)))))
    window.layer = "paint"
    window.apply("finish")
    window.draw(white_disc("hole", 65, 50, 6))
    window.apply("finish")
    buried = [w["ids"] for w in window.apply("restore")["warnings"] if w["kind"] == "paint-covered"]
    assert buried == [["hole"]]


def delete_the_note(window):
    window.apply("analyze")
    with Document(window.file) as document:
        (note,) = document.layers("note")
        del note[:]
        note.attrib.pop(LOCK, "")
        window.layer = note.get("id")
    return "analyze"


def click_on_an_answer_sheet(window):
    window.apply("clues", sheet="answer")
    window.click(Document(window.file).layers("solution")[0][0].get("id"))
    return "restore"


def paint_on_a_sublayer(window):
    sublayer = f'<g xmlns:inkscape="{INKSCAPE[1:-1]}" id="sub" inkscape:groupmode="layer"/>'
    window.draw(sublayer)
    window.layer, window.selection = "sub", [a_line(window.file)]
    window.draw(white_disc("disc", 105, 150, 10))
    return "make"


@pytest.mark.slow
@pytest.mark.parametrize("step", [delete_the_note, click_on_an_answer_sheet, paint_on_a_sublayer])
def test_no_run_leaves_her_on_a_locked_or_hidden_layer(step, made, saved):
    window = Window(saved(made[0]))
    assert not window.apply(step(window))["refused"]
    current = Document(window.file)[window.layer]
    assert shows(current) and not current.get(LOCK)


@pytest.mark.slow
def test_making_again_leaves_the_covered_paint_that_it_warns_of(made, saved):
    window = Window(saved(made[0]))
    with Document(window.file) as document:
        document.root.insert(0, document.add(document.root, white_disc("under", *made[1][0])))
    window.click(a_line(window.file))
    assert "paint-covered" in kinds(window.apply("make"))
    assert shows(Document(window.file)["under"])
