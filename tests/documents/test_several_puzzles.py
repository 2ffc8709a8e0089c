import pytest
from lxml import etree

from nonores_ext import InputError, Options, analyze, clues, resolve, restore
from tests.support.editing import BALL, KNOT, Document, placed, sheet_of, shows

TWO = sheet_of(placed("A", BALL), placed("B", KNOT, 0, 170))
BARE = BALL.replace('<rect id="{0}-frame" width="100" height="100"/>', "")


def kinds(report):
    return [warning.kind for warning in report.warnings]


def test_one_puzzle_keeps_the_report_s_shape(saved):
    logo = '<g stroke="red" fill="none"><circle cx="200" r="4"/><path d="M196,0h8M200,-4v8"/></g>'
    label = '<g stroke="red" fill="none"><rect y="150" width="90" height="20"/><path d="M9,150v20"/></g>'
    report = analyze(saved(sheet_of(placed("A", BALL), logo, label))).as_dict()
    assert (report["faces"], {"puzzles", "bounds"} & report.keys()) == (11, set())


def test_every_puzzle_is_done_and_reported(saved, out, run):
    border = '<rect x="-25" y="-25" width="200" height="330" fill="#fff" stroke="#000"/>'
    source = saved(TWO.replace("<g", border + "<g", 1))
    code, report = run("resolve", source, "-o", out, "--uncross")
    assert (code, [p["level"] for p in report["puzzles"]]) == (0, ["advanced", "expert"])
    assert report["faces"] == sum(p["faces"] for p in report["puzzles"])
    assert report["puzzles"][1]["bounds"] == pytest.approx([0, 170, 100, 100])
    assert [p.level for p in analyze(out).puzzles] == ["basic", "basic"]


def test_a_broken_puzzle_does_not_stop_the_others(saved, out):
    broken = placed("B", BALL + '<path id="x" d="M0,60 H10"/>', 170)
    report = resolve(saved(sheet_of(placed("A", BALL), broken)), out)
    assert ([p.exit_code for p in report.puzzles], report.exit_code) == ([0, 2], 2)
    assert analyze(out, None, Options(ids=["A"])).level == "basic"


def test_a_run_on_one_leaves_the_other_alone(saved, out):
    clues(saved(TWO), out, Options(ids=["A"], sheet="puzzle"))
    before = [etree.tostring(e) for e in Document(out).root if e.get("id") != "B"]
    only_b = Options(ids=["B"], uncross=True, sheet="answer")
    for command in (analyze, resolve, clues, restore):
        assert not command(out, out, only_b).puzzles
        assert set(before) <= {etree.tostring(e) for e in Document(out).root}
    assert (shows(Document(out)["A-a"]), shows(Document(out)["B-loop"])) == (False, True)


def test_puzzles_on_top_of_each_other_on_layers_that_take_turns(saved, out):
    source = saved(
        sheet_of(placed("A", BALL), placed("B", KNOT).replace("<g", '<g display="none"'))
    )
    clues(source, out)
    with Document(out) as document:
        document["A"].set("display", "none")
        del document["B"].attrib["display"]
    clues(out, out)
    assert len(Document(out).layers("clues")) == 2


PAGES = {
    "pages": '<sodipodi:namedview><inkscape:page id="p1" width="100" height="100"/><inkscape:page id="p2" x="200" width="100" height="100"/></sodipodi:namedview>',
    "views": '<defs><view id="p1" viewBox="0 0 100 100"/><view id="p2" viewBox="200 0 100 100"/></defs>',
}


def page_boxes(file):
    document = Document(file)
    left, top, *_ = map(float, document.root.get("viewBox").split())
    for page in (document["p1"], document["p2"]):
        x, y, *size = (float(page.get(name, 0)) for name in ("x", "y", "width", "height"))
        yield [*map(float, page.get("viewBox", "").split())] or [left + x, top + y, *size]


@pytest.mark.parametrize("form", PAGES)
def test_any_page_can_be_a_frame_and_only_it_grows(form, saved, out):
    source = saved(
        sheet_of(PAGES[form], placed("A", BARE), placed("B", BARE, 200), view="0 0 100 100")
    )
    assert [p.faces for p in analyze(source).puzzles] == [11, 11]
    assert "page-grown" in kinds(clues(source, out, Options(ids=["B"])))
    first, second = page_boxes(out)
    assert (first, 170 < second[0] < 200) == ([0, 0, 100, 100], True)
    clues(out, out, Options(ids=["A"], sheet="puzzle"))
    assert list(page_boxes(out))[1] == pytest.approx(second)
    again = clues(out, out)
    assert ([p.faces for p in again.puzzles], kinds(again)) == ([11, 11], [])


def test_a_partial_selection_says_what_it_left_out(saved):
    report = analyze(saved(TWO), None, Options(ids=["A-frame", "A-a", "A-d", "A-c"]))
    assert (report.curves, report.warnings[0].ids) == (3, ("A-ball", "A-b"))
    assert kinds(analyze(saved(TWO), None, Options(ids=["A"]))) == []


@pytest.mark.parametrize("leftover", ["B-earth", "B-frame", "title", "dab"])
def test_a_selection_with_no_curves_means_the_puzzle_it_lies_in(leftover, saved):
    more = '<text id="title" x="9" y="160">Knot</text><circle id="dab" cx="9" cy="190" r="3" fill="#eee"/>'
    report = analyze(saved(TWO.replace("</svg>", more + "</svg>")), None, Options(ids=[leftover]))
    assert (report.level, report.puzzles, kinds(report)) == ("expert", (), [])


def test_what_two_puzzles_share_is_not_hidden(saved, out):
    source = saved(sheet_of(placed("A", BALL), '<use id="B" xlink:href="#A" x="170"/>'))
    with pytest.raises(InputError, match="Unlink the clone"):
        clues(source, out, Options(ids=["A"], sheet="puzzle"))
    assert clues(source, out, Options(ids=["B"], sheet="puzzle")).filled_faces == 2


def test_a_refusal_spares_a_good_output_and_says_so(saved, out, run):
    broken = saved(sheet_of(placed("A", BALL + '<path d="M0,60 H10"/>')))
    for _ in range(2):
        assert run("resolve", broken, "-o", out)[1]["warnings"] == []
    resolve(saved(sheet_of(placed("A", BALL))), out)
    good = out.read_bytes()
    code, report = run("resolve", broken, "-o", out)
    assert (code, report["warnings"][0]["kind"], out.read_bytes()) == (2, "not-written", good)


@pytest.mark.parametrize("gap", [0, 1, 4])
def test_puzzles_that_touch_or_nearly(gap, saved, out):
    source = saved(sheet_of(placed("A", BALL), placed("B", BALL, 100 + gap)))
    assert [p.faces for p in analyze(source).puzzles] == [11, 11]
    report = clues(source, out, Options(ids=["B"], sheet="puzzle"))
    document = Document(out)
    assert [all(map(shows, document["A"])), any(map(shows, document["B"]))] == [True, False]
    assert kinds(report) == []
    assert min(float(text.get("transform").split(",")[4]) for text in document.clues()) > 100 + gap


def test_a_title_box_on_the_frame_stays_on_the_sheet(saved, out):
    box = '<rect id="box" y="100" width="100" height="15"/>'
    clues(saved(sheet_of(placed("A", BALL + box))), out, Options(sheet="puzzle"))
    assert shows(Document(out)["box"])
