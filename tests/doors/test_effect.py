"""The effect under the inkex from PyPI; test_headless.py runs it under Inkscape's own."""

import json
import re
import time

import pytest
from lxml import etree

from nonores_ext import Options, Report, analyze, clues, finish, resolve
from nonores_ext.catalogue.commands import COMMANDS
from nonores_ext.documents.provenance import FIRST_STARS
from nonores_ext.options import SPECS
from tests.publishing.book.reading import read_pdf
from tests.support import checks
from tests.support.dialogs import INX, default_of, parameters
from tests.support.editing import BALL, placed, sheet_of
from tests.support.puzzles import EXAMPLES, LINES, document

OF_A_BOUND_BOOK = (
    *("for_print", "printer", "stock", "order", "per_page"),
    *("cover", "spine", "cover_puzzle", "back_text", "back_text_file"),
)
"""A script may give a printable all options of a book. Its dialog does without these."""


@pytest.mark.parametrize("command", COMMANDS)
def test_dialogs_and_options_are_in_step(command):
    offered = parameters(command)
    assert offered.pop("command").text == command
    offered.pop("tab", None)
    offered.pop("save-as", None)
    offered.pop("all-settings", None)
    implied = ("ids", "undo", "difficulty", *["uncross"] * (command == "finish"))
    if command == "printable":
        implied += OF_A_BOUND_BOOK
    specs = {
        name: spec
        for name, spec in SPECS.items()
        if command in spec.commands and name not in implied
    }
    assert offered.keys() == {spec.flag for spec in specs.values()}
    for name, spec in specs.items():
        parameter, default = offered[spec.flag], getattr(Options(), name)
        if name == "paper" and command == "make":
            default = None
        assert re.sub(r"( \(.*\))?:?$", "", parameter.get("gui-text")) == spec.label
        if spec.choice_labels:
            labels = dict(zip(map(str, spec.choices), spec.choice_labels, strict=True))
            assert all(option.text == labels[option.get("value")] for option in parameter)
        assert parameter.get("gui-description")
        choices = list(map(str, spec.choices))
        if (command, name) == ("make", "stars"):
            choices = [str(FIRST_STARS), "1", "3", "4", "5", "keep"]
        assert [option.get("value") for option in parameter] == choices
        if choices:
            assert default == spec.choices[0]
        elif spec.kind in (int, float):
            assert (parameter.get("type"), spec.kind(parameter.text)) == (
                spec.kind.__name__,
                default,
            )
            assert (
                spec.least <= float(parameter.get("min")) < float(parameter.get("max")) <= spec.most
            )
        else:
            assert default_of(parameter) == ("false" if default is False else default or "")


def test_success_is_silent_and_draws_the_command_line_s_curve(effect, out, tmp_path):
    report, message = effect("resolve", EXAMPLES / "fish.svg", "--id=puzzle")
    assert (report["status"], message) == ("resolved", "")
    resolve(EXAMPLES / "fish.svg", tmp_path / "cli.svg")
    assert checks.added_paths(out) == checks.added_paths(tmp_path / "cli.svg")
    (first, *_) = checks.layers(out)["Note from nonores"].iter("{*}text")
    assert "added 1 curve" in first.text
    assert float(first.get("transform")[:-1].split(",")[5]) > 200


def test_failure_is_one_short_message_and_a_mark(effect, saved, out):
    _, message = effect(
        "analyze", saved(document(LINES + '<path id="&lt;b&gt;" d="M0,180 L30,182 M9,9 H20"/>'))
    )
    assert "ends in the open" in message
    assert len(message.strip().splitlines()) <= 3
    assert len(checks.elements(out, "nonores-problem")) == 3


def test_dialog_fields_reach_the_options(effect):
    assert (
        effect("resolve", EXAMPLES / "mushroom.svg", "--uncross=true", "--frame= frame")[0][
            "status"
        ]
        == "resolved"
    )
    assert (
        effect("resolve", EXAMPLES / "fish.svg", "--avoid=eye, line1", "--max-curves=1")[0][
            "status"
        ]
        == "impossible"
    )
    assert effect("clues", EXAMPLES / "fish.svg", "--sheet=answer")[0]["unique"]


@pytest.mark.parametrize(
    ("options", "key", "value"),
    [
        ("", "status", "resolved"),
        ("--max-curves 1", "status", "impossible"),
        ("analyze --id puzzle", "level", "advanced"),
        ("clues --sheet puzzle", "unique", True),
        ("--help", "refused", True),
        ("--seed x", "refused", True),
        ("install", "refused", True),
    ],
)
def test_batch_is_always_silent(options, key, value, effect, monkeypatch, tmp_path):
    file = tmp_path / "my report.json"
    monkeypatch.setenv("NONORES_OPTIONS", f'{options} --report "{file}"')
    report, message = effect("batch", EXAMPLES / "cat.svg")
    assert (report[key], json.loads(file.read_text())[key], message) == (value, value, "")


@pytest.mark.parametrize("options", ["'unclosed", "--report no/such/folder/r.json"])
def test_batch_stores_even_these_failures(options, effect, monkeypatch, out):
    monkeypatch.setenv("NONORES_OPTIONS", options)
    report, message = effect("batch", EXAMPLES / "fish.svg")
    assert (report["refused"], message, checks.added_paths(out)) == (True, "", [])


@pytest.mark.parametrize(
    ("command", "names"),
    [
        ("play", ["puzzle-2.html", "puzzle.html"]),
        ("book", ["puzzle-book-2.pdf", "puzzle-book.pdf"]),
        ("printable", ["printable-2.pdf", "printable.pdf"]),
    ],
)
def test_a_page_or_book_goes_beside_the_document(command, names, effect, tmp_path, monkeypatch):
    (folder := tmp_path / "mine").mkdir()
    monkeypatch.setenv("DOCUMENT_PATH", str(folder / "fish.svg"))
    for name in reversed(names):
        report, message = effect(command, EXAMPLES / "fish.svg")
        assert (report["saved_as"], message) == (str(folder / name), "")
    assert sorted(file.name for file in folder.iterdir()) == names


@pytest.mark.parametrize(
    ("command", "name", "free"),
    [("book", "a.pdf", "a-2.pdf"), ("book", "a.svg", "a-2.svg"), ("play", "a.html", "a-2.html")],
)
def test_a_remembered_name_never_replaces_a_file(command, name, free, effect, tmp_path):
    (tmp_path / name).write_text("mine")
    report, message = effect(command, EXAMPLES / "fish.svg", f"--save-as={tmp_path / name}")
    assert (report["saved_as"], message) == (str(tmp_path / free), "")
    assert report["warnings"][-1]["kind"] == "file-exists"
    assert ((tmp_path / name).read_text(), (tmp_path / free).exists()) == ("mine", True)


@pytest.mark.slow
def test_a_book_for_a_printer_gets_its_cover_and_no_file_is_replaced(effect, tmp_path, monkeypatch):
    (folder := tmp_path / "mine").mkdir()
    (folder / "puzzle-book-cover.pdf").write_text("mine")
    (folder / "back.txt").write_text("From a file")
    monkeypatch.setenv("DOCUMENT_PATH", str(folder / "fish.svg"))
    fields = ["--printer=kdp", "--back-text=One\\nTwo", "--back-text-file=back.txt"]
    report, message = effect("book", EXAMPLES / "fish.svg", *fields)
    assert (report["cover"], message) == (str(folder / "puzzle-book-cover-2.pdf"), "")
    assert {"One", "Two", "From a file"} <= set(read_pdf(report["cover"])[0].lines)
    assert (folder / "puzzle-book-cover.pdf").read_text() == "mine"
    named, _ = effect("book", EXAMPLES / "fish.svg", "--cover=puzzle-book-cover.pdf")
    assert named["cover"] == str(folder / "puzzle-book-cover-3.pdf")
    assert effect("book", EXAMPLES / "fish.svg")[0]["cover"] is None


@pytest.mark.slow
def test_the_menu_s_picture_for_a_shop_is_a_png(effect, tmp_path, monkeypatch):
    monkeypatch.setenv("DOCUMENT_PATH", str(tmp_path / "fish.svg"))
    offered = parameters("shop_picture")
    fields = [f"--{name}={default_of(each)}" for name, each in offered.items() if name != "command"]
    report, _ = effect(offered["command"].text, EXAMPLES / "fish.svg", *fields)
    assert report["saved_as"] == str(tmp_path / "printable.png")
    assert (tmp_path / "printable.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_a_batch_s_files_start_from_the_script_s_folder(effect, tmp_path, monkeypatch):
    (tmp_path / "hello.txt").write_text("Hello")
    monkeypatch.setenv("PWD", str(tmp_path))
    monkeypatch.setenv(
        "NONORES_OPTIONS", "book -o b.pdf --cover c.svg --introduction-file hello.txt"
    )
    assert effect("batch", EXAMPLES / "fish.svg")[0]["cover"] == str(tmp_path / "c.svg")
    assert "Hello" in read_pdf(tmp_path / "b.pdf")[3].lines


@pytest.mark.parametrize("options", ["book -o {0}", "book -o {0}.pdf --cover {0}"])
def test_a_batch_s_book_never_replaces_the_document(options, effect, saved, monkeypatch):
    source = saved((EXAMPLES / "fish.svg").read_text())
    monkeypatch.setenv("DOCUMENT_PATH", str(source))
    monkeypatch.setenv("NONORES_OPTIONS", options.format(source))
    assert "is this document" in effect("batch", source)[0]["problems"][0]["message"]
    assert source.read_text() == (EXAMPLES / "fish.svg").read_text()


@pytest.mark.parametrize(
    ("command", "is_whole"), [("play", True), ("clues", True), ("analyze", False)]
)
def test_a_curve_left_selected(command, is_whole, effect, tmp_path):
    report, _ = effect(command, EXAMPLES / "fish.svg", "--id=line1", f"--save-as={tmp_path}")
    assert (report["curves"] == analyze(EXAMPLES / "fish.svg").curves) == is_whole


def test_a_script_s_clues_are_still_those_of_the_selection(saved):
    source = saved(sheet_of(placed("A", BALL)))
    assert clues(source, None, Options(ids=["A-frame", "A-ball", "A-d"])).curves == 2


def test_a_dialog_s_messages_name_its_fields(effect, out, monkeypatch):
    report, message = effect("resolve", EXAMPLES / "cat.svg", "--max-curves=1")
    assert "“Add at most this many curves”" in message
    assert "--max-curves" not in json.dumps(report) + out.read_text()
    monkeypatch.setenv("NONORES_OPTIONS", "--max-curves 1")
    assert "--max-curves" in effect("batch", EXAMPLES / "cat.svg")[0]["problems"][0]["message"]


def test_a_dialog_s_time_limit_suits_the_number_of_puzzles(effect, saved, monkeypatch):
    now = [0.0]

    def use_all_the_time(job):
        now[0] += job.clock.left
        return Report(command="finish", status="timeout")

    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    monkeypatch.setattr("nonores_ext.commands.finish.run", use_all_the_time)
    source = saved(sheet_of(*(placed(f"P{n}", BALL, 150 * n) for n in range(10))))
    report, _ = effect("finish", source)
    assert (len(report["puzzles"]), report["puzzles"][-1]["status"]) == (10, "timeout")
    assert 49 < now[0] < 50.5
    now[0] = 0
    finish(source)
    assert now[0] == pytest.approx(200)


def test_a_linked_image_s_refusal_says_how_to_embed_it(effect, saved):
    source = saved(document('<image href="cat.png" width="90" height="90"/>', ""))
    assert "Embed Image" in effect("make", source)[1]


def test_every_menu_entry_has_an_icon_and_the_name_that_messages_use():
    for file in INX.glob("*.inx"):
        if etree.parse(file).find(".//{*}submenu") is not None:
            assert etree.parse(file.with_suffix(".svg")).getroot().get("viewBox")
    for name, command in COMMANDS.items():
        in_menu = etree.parse(INX / f"nonores_{name}.inx").findtext("{*}name")
        assert in_menu.endswith(command.menu_entry)


@pytest.mark.slow
def test_make_adds_a_page_each_time_and_leaves_the_picture(effect, out, tmp_path):
    source = EXAMPLES / "pictures/whale.svg"
    effect("make", source, "--cells=70")
    report, message = effect("make", out.rename(tmp_path / "once.svg"), "--cells=70", "--seed=1")
    assert (report["status"], message) == ("finished", "")
    root = etree.parse(out).getroot()
    assert len(root.findall(".//{*}page")) == 3
    own = [[dict(p.attrib) for p in r.findall("{*}path")] for r in (root, etree.parse(source))]
    assert own[0] == own[1]
    assert [puzzle.level for puzzle in analyze(out).puzzles] == ["basic", "basic"]


@pytest.mark.slow
def test_the_new_page_is_clear_of_art_and_its_picture_is_no_puzzle(effect, saved, out):
    kite = '<path id="k" d="M300,20 360,80 300,220 240,80Z" fill="red"/><path id="a" d="M300,20V220"/><path id="b" d="M240,80H360"/>'
    source = saved(document(kite, "", 'width="210mm" height="297mm" viewBox="0 0 210 297"'))
    report, _ = effect("make", source, "--cells=70")
    assert report["status"] == "finished"
    assert float(etree.parse(out).findall(".//{*}page")[-1].get("x")) > 360
    again = analyze(out)
    assert (again.faces, again.warnings) == (report["faces"], ())
    assert analyze(out, None, Options(ids=["k", "a", "b"])).faces == 4


@pytest.mark.slow
def test_a_puzzle_that_the_document_would_spoil_is_taken_away_again(effect, saved, out):
    art = (
        '<style>g path {stroke: none !important}</style><path d="M20,20 H150 L80,170Z" fill="red"/>'
    )
    report, _ = effect("make", saved(document(art, "")), "--cells=70")
    assert report["problems"][0]["kind"] == "not-made"
    assert not etree.parse(out).xpath("//*[local-name()='page' or @class='nonores-puzzle']")


@pytest.mark.slow
def test_a_puzzle_whose_picture_was_used_is_still_a_puzzle(effect, out):
    effect("make", EXAMPLES / "fish.svg", "--cells=70")
    assert len(analyze(out).puzzles) == 2


@pytest.mark.slow
def test_several_pictures_are_one_apply_and_each_can_be_made_again(effect, saved, out, tmp_path):
    art = (
        '<g id="a"><title>Sail</title><path d="M20,85L55,10L85,85z" fill="#000"/></g>'
        '<path id="b" d="M120,20H180V80H150V50H120z" fill="#000"/>'
    )
    report, message = effect("make", saved(document(art, "")), "--cells=60", "--id=b", "--id=a")
    assert ([each["status"] for each in report["puzzles"]], message) == (["finished"] * 2, "")
    root = etree.parse(out).getroot()
    labels = root.xpath("//*[local-name()='page']/@*[local-name()='label']")
    assert labels == ["1. Sail", "2. Puzzle 2"]
    first = root.xpath("//*[@class='nonores-puzzle']/*[last()]/@id")[0]
    report, _ = effect("make", out.rename(tmp_path / "two.svg"), f"--id={first}")
    assert "set-aside" not in [warning["kind"] for warning in report["warnings"]]
    assert (report["status"], len(analyze(out).puzzles)) == ("finished", 2)
