"""What the designer has made, copied or edited outlasts our runs."""

import numpy as np
import pytest
import shapely

from nonores_ext import InputError, Options, analyze, clues, resolve, restore
from tests.support import checks
from tests.support.editing import (
    BALL,
    BOW,
    KNOT,
    Document,
    optimise,
    placed,
    save_plain,
    sheet_of,
    shows,
)
from tests.support.puzzles import EXAMPLES, read
from tests.support.sampling import sampled

CURVE = (
    '<path id="mine" d="M0,56 C30,50 60,62 100,57" style="fill:none;stroke:#000;stroke-width:.5"/>'
)
SAVES = {
    "as it is": lambda file: None,
    "plain": save_plain,
    "optimised": optimise,
    "optimised, no ids": lambda file: optimise(file, "--enable-id-stripping"),
    "optimised, short ids": lambda file: optimise(file, "--shorten-ids"),
}
MOVES = {
    "still": None,
    "shifted": (1, 0, 0, 1, 31, 17),
    "turned and shrunk": (0.69, 0.4, -0.4, 0.69, 90, 20),
    "mirrored and stretched": (-1.2, 0, 0, 0.9, 150, 0),
}


def kinds(report):
    return {warning.kind for warning in report.warnings} - {"page-grown"}


@pytest.fixture
def clued(saved):
    file = saved(sheet_of(placed("A", BALL)))
    clues(file, file)
    return file


@pytest.mark.parametrize("save", sampled(SAVES, 4))
def test_copies_of_clues_are_kept(save, clued):
    with Document(clued) as document:
        document.duplicate(document.layers("clues")[0])
        title = document.duplicate(document.clues()[0])
        title.text = "Puzzle 7"
    SAVES[save](clued)
    for _ in range(2):
        assert kinds(clues(clued, clued, Options(sheet="puzzle"))) == set()
        texts = [e for e in Document(clued).root.iter("{*}text") if shows(e)]
        assert (len(texts), [e.text for e in texts].count("Puzzle 7")) == (2 * (8 + 1) + 1, 1)
        assert len(Document(clued).layers("clues")) == 1


def test_tuned_clues_stay_while_they_hold_and_are_then_set_aside(clued):
    with Document(clued) as document:
        tuned = document.clues()[0]
        document.move([tuned], x=-1)
    assert kinds(clues(clued, clued, Options(sheet="puzzle"))) == set()
    assert Document(clued)[tuned.get("id")].get("transform") == tuned.get("transform")
    resolve(clued, clued)
    (warning,) = clues(clued, clued).warnings
    assert (warning.kind, warning.ids) == ("set-aside", (tuned.get("id"),))
    assert not shows(Document(clued)[tuned.get("id")])


@pytest.mark.parametrize("role", ["clues", "solution"])
def test_the_designer_s_objects_on_our_layers_count_and_show(role, clued):
    clues(clued, clued, Options(sheet="answer"))
    with Document(clued) as document:
        document.add(document.layers(role)[0], CURVE)
        document.add(document.layers(role)[0], '<text id="title" y="-20">Ball</text>')
    assert analyze(clued, clued).curves == 6
    assert clues(clued, clued, Options(sheet="puzzle")).curves == 6
    assert shows(Document(clued)["title"])
    restore(clued, clued)
    assert shows(Document(clued)["mine"])


def test_a_jotting_and_a_copied_mark_are_pointed_out(clued):
    clues(clued, clued, Options(sheet="puzzle"))
    with Document(clued) as document:
        document.add(document.layers("clues")[0], '<path id="arrow" d="M5,5 L9,9" stroke="red"/>')
        document.move([twin := document.duplicate(document.layers("sheet")[0][0])], y=5)
    for _ in range(2):
        report = analyze(clued, clued)
        assert (report.curves, {w.ids for w in report.warnings}) == (
            5,
            {("arrow",), (twin.get("id"),)},
        )


def test_the_whole_puzzle_grouped_onto_the_clues_layer(clued):
    before = clues(clued).clues
    with Document(clued) as document:
        document.group(document.selectable())
    for _ in range(2):
        report = clues(clued, clued)
        assert ([c.runs for c in report.clues], kinds(report)) == ([c.runs for c in before], set())
        assert len(Document(clued).clues()) == 8


@pytest.mark.parametrize("command", sampled([analyze, resolve, restore], 3))
@pytest.mark.parametrize(
    "change", sampled(["nothing", "moved", "curve", "picture", "number", "left behind"], 4)
)
def test_stale_clues(command, change, clued):
    resolve(clued, clued)
    clues(clued, clued)
    with Document(clued) as document:
        if change == "curve":
            document.add(document["A"], '<path d="M0,10 L10,0"/>')
        elif change == "picture":
            document["A-ball"].set("fill", "none")
        elif change == "number":
            document.clues()[0].text = "7"
        elif change == "moved":
            document.move(document.selectable(), x=40, y=9)
        elif change == "left behind":
            document.move([document["A"], *document.layers("curves")], x=9)
    assert kinds(command(clued, clued)) == (
        set() if change in ("nothing", "moved") else {"stale-clues"}
    )


def drawn(file):
    return shapely.multilinestrings(read(file.read_bytes()).segment_lines)


@pytest.mark.slow
@pytest.mark.parametrize("body", [KNOT, BOW], ids=["knot", "bow"])
@pytest.mark.parametrize(
    ("save", "move"), sampled(zip([*SAVES] * 2, [*MOVES] * 3, strict=False), 3)
)
def test_restoring_survives_saving_and_moving(body, save, move, saved, out):
    source = saved(sheet_of(placed("A", body)))
    resolve(source, out, Options(uncross=True))
    basic = clues(out, out, Options(sheet="answer"))
    SAVES[save](out)
    for file in (source, out) if MOVES[move] else ():
        with Document(file) as document:
            document.move(document.selectable(), *MOVES[move])
    left = restore(out, out, Options(undo="sheet"))
    assert (left.restored > 0, kinds(left) - {"stale-clues"}) == (True, set())
    assert (analyze(out).faces, analyze(out).level) == (basic.faces, "basic")
    assert kinds(restore(out, out)) <= {"stale-clues"}
    assert shapely.hausdorff_distance(drawn(out), drawn(source)) < 0.05
    assert clues(out).filled_faces == clues(source).filled_faces
    pens = [
        {
            (line.shape.pen.colour, round(line.shape.pen.width, 2))
            for line in read(f.read_bytes()).lines
        }
        for f in (source, out)
    ]
    assert pens[0] == pens[1]


def test_originals_follow_the_frame_if_our_layers_were_left_behind(saved, out):
    source = saved(sheet_of(placed("A", KNOT)))
    resolve(source, out, Options(uncross=True))
    for file in (source, out):
        with Document(file) as document:
            document.move([e for e in document["A"] if shows(e)], x=130, y=7)
    restore(out, out)
    assert shapely.hausdorff_distance(drawn(out), drawn(source)) < 0.05


def test_restore_changes_nothing_if_the_result_is_unsound(saved, out):
    resolve(saved(sheet_of(placed("A", KNOT))), out, Options(uncross=True))
    with Document(out) as document:
        document["A-loop"].set("d", "M0,48 C130,60 50,-15 50,80")
    before = out.read_bytes()
    with pytest.raises(InputError, match=r"(?s)Nothing was restored.*ends in the open.*A-loop"):
        restore(out, out)
    assert out.read_bytes() == before


def test_restore_keeps_copies_and_edits_of_reconnected_curves(saved, out):
    resolve(saved(sheet_of(placed("A", KNOT))), out, Options(uncross=True))
    with Document(out) as document:
        edited = document.layers("reconnected")[0][-1]
        twin = document.duplicate(edited)
        twin.set("d", "M0,8 L9,0")
        edited.set("style", edited.get("style").replace("#000000", "#800000"))
    (warning,) = restore(out, out).warnings
    assert (warning.kind, warning.ids) == ("set-aside", (edited.get("id"),))
    assert [shows(Document(out)[e.get("id")]) for e in (twin, edited)] == [True, False]
    assert analyze(out).curves == 4


def test_a_copy_of_a_whole_puzzle_is_a_puzzle_of_its_own(saved, out):
    resolve(saved(sheet_of(placed("A", KNOT))), out, Options(uncross=True))
    clues(out, out)
    with Document(out) as document:
        ours = [e for e in document.selectable() if e.get("data-nonores-made")]
        twins = [document.duplicate(e) for e in (document["A"], *ours)]
        document.move(twins, x=180)
    assert kinds(analyze(out, out)) == set()
    copy = Options(ids=[twins[0].get("id")])
    assert kinds(restore(out, out, copy)) == {"set-aside", "stale-clues"}
    assert kinds(clues(out, out, copy)) == {"set-aside"}
    assert [(p.level, kinds(p)) for p in analyze(out).puzzles] == [
        ("basic", set()),
        ("expert", set()),
    ]
    assert all(Document(out)[twin.get("id")] is not None for twin in twins)


@pytest.mark.slow
@pytest.mark.parametrize("name", sampled(["fish", "cat", "mushroom"], 3))
def test_another_curve_each_time(name, out):
    first = resolve(EXAMPLES / f"{name}.svg", out, Options(uncross=True))
    seen = [shapely.multilinestrings([checks.line_of(p) for p in checks.added_paths(out)])]
    for _ in range(2):
        report = resolve(out, out, Options(another=True))
        assert (report.status, analyze(out).level) == ("resolved", "basic")
        assert (
            len(checks.added_paths(out)) == len(report.added_curves) <= len(first.added_curves) + 1
        )
        lines = shapely.multilinestrings([checks.line_of(p) for p in checks.added_paths(out)])
        assert shapely.hausdorff_distance(lines, seen).min() > 12
        seen.append(lines)
    restore(out, out)
    assert len(checks.added_paths(out)) == (name != "mushroom") * len(report.added_curves)


def test_the_curve_stays_if_there_is_no_other(out):
    resolve(EXAMPLES / "fish.svg", out)
    before = checks.added_paths(out)
    report = resolve(out, out, Options(another=True, avoid=["eye"], max_curves=1))
    assert (kinds(report), checks.added_paths(out)) == ({"no-other-curve"}, before)


def test_marks_are_fills_so_that_no_export_turns_them_into_curves(saved):
    file = saved(sheet_of(placed("A", KNOT + '<path d="M-3,9 L9,-3"/>')))
    resolve(file, file)
    clues(file, file)
    layers = checks.elements(file, "nonores-annotation")
    styles = np.array(
        [e.get("style") for layer in layers for e in layer.iter("{*}path", "{*}circle")]
    )
    assert len(layers) >= 4
    assert all(style.endswith("stroke:none") for style in styles)


def test_a_nudge_is_an_edit(saved, out):
    resolve(saved(sheet_of(placed("A", BALL))), out)
    with Document(out) as document:
        document.move(list(document.layers("curves")[0]), y=0.3)
    assert "set-aside" in kinds(resolve(out, out, Options(another=True)))


def test_clues_that_have_changed_sides_are_stale(saved, out):
    clues(saved(sheet_of(placed("A", KNOT))), out)
    with Document(out) as document:
        texts = document.clues()
        one, other = next(
            (a, b)
            for a, b in zip(texts[::2], texts[1::2], strict=True)
            if a.text != b.text and a.text and b.text
        )
        places = one.get("transform"), other.get("transform")
        one.set("transform", places[1]), other.set("transform", places[0])
    assert kinds(analyze(out)) == {"stale-clues"}


def test_clues_that_were_turned_into_paths(clued):
    with Document(clued) as document:
        for text in document.clues():
            label, name = "".join(text.itertext()), text.get("id")
            markup = f'<g id="{name}" class="nonores-clue" aria-label="{label}" transform="{text.get("transform")}"><path d="M0,0h5v-7z"/></g>'
            text.getparent().replace(text, document.add(text.getparent(), markup))
    assert kinds(analyze(clued)) == set()
    assert kinds(resolve(clued, clued)) == {"stale-clues"}
    assert kinds(report := clues(clued, clued)) == {"set-aside"}
    assert len(Document(clued).clues()) == len(report.clues)
