"""Aids, hidden lengths and listed clues are written into a document, edited there, and read back."""

import os
import re
import subprocess

import pytest

from nonores_ext import Options, analyze, clues, finish
from tests.publishing.samples import sample
from tests.support.editing import BALL, Document, optimise, placed, sheet_of, shows
from tests.support.making import made_layer
from tests.support.puzzles import document
from tests.support.rendering import need
from tests.support.sampling import sampled
from tests.support.window import Window

TIGHT_A4 = 'viewBox="-27 -60 254 359"'
KINDS = {
    "plain": (lambda: sample(seed=1, curves=14)[1], {}),
    "listed": (
        lambda: re.sub('viewBox="[^"]*"', TIGHT_A4, sample(seed=1, colours=3, curves=14)[1]),
        {"colours": 3},
    ),
}


@pytest.fixture(scope="module", params=KINDS)
def starred(request, tmp_path_factory):
    """The bytes of a puzzle with left-out clues and hidden lengths, and its choice of clues."""
    drawing, options = KINDS[request.param]
    file = tmp_path_factory.mktemp("aids") / "puzzle.svg"
    file.write_text(drawing())
    report = clues(file, file, Options(stars=3, time_limit=300, **options))
    assert any(clue.hidden for clue in report.clues) and any(c.left_out for c in report.clues)
    assert (b">R<" in file.read_bytes()) == (request.param == "listed")
    return file.read_bytes(), choice(report)


@pytest.fixture
def written(starred, out):
    out.write_bytes(starred[0])
    return out


def choice(report):
    """What a solver sees of each clue, whichever end it is read from."""
    seen = []
    for clue in report.clues:
        words = ["?" if n in clue.hidden else str(run) for n, run in enumerate(clue.runs)]
        seen.append((clue.curve, clue.left_out, min(words, words[::-1])))
    return sorted(seen)


def kinds(report):
    return {warning.kind for warning in report.warnings}


def aids_in(file):
    found = Document(file).root.xpath("//*[contains(@class, 'nonores-aid')]")
    return [element for element in found if shows(element)]


def beads_in(file):
    return [element for element in aids_in(file) if "nonores-beads" in element.get("class")]


def in_inkscape(file, target, actions=""):
    need("inkscape")
    environment = os.environ | {"INKSCAPE_PROFILE_DIR": str(file.parent / "profile")}
    command = ["inkscape", file, f"--actions={actions}export-filename:{target};export-do"]
    subprocess.run(command, capture_output=True, env=environment, timeout=300, check=True)
    return target


def ungroup(file):
    with Document(file) as edited:
        for layer in edited.layers("clues"):
            edited.root.extend(list(layer.iter("{*}path", "{*}text")))
            edited.root.remove(layer)


def nudge_a_clue(file):
    with Document(file) as edited:
        edited.move(edited.clues()[:1], x=0.3)


@pytest.mark.parametrize("edit", sampled([lambda file: None, ungroup, optimise, nudge_a_clue], 4))
def test_the_choice_and_one_set_of_aids_outlast_edits_and_a_sheet(edit, starred, written):
    count = len(aids_in(written))
    edit(written)
    assert "stale-clues" not in kinds(analyze(written))
    for sheet in ("puzzle", "none"):
        report = clues(written, written, Options(seed=9, sheet=sheet, time_limit=300))
        assert choice(report) == starred[1]
        assert not kinds(report) & {"set-aside", "partly-filled", "stale-clues"}
        assert len(aids_in(written)) == count > 0


@pytest.mark.slow
def test_the_choice_outlasts_object_to_path(starred, written, tmp_path, inkscape_version):
    count = len(aids_in(written))
    file = in_inkscape(written, tmp_path / "paths.svg", "select-by-element:text;object-to-path;")
    assert b"<text" not in file.read_bytes()
    assert "stale-clues" not in kinds(analyze(file))
    assert choice(clues(file, file, Options(seed=9, time_limit=300))) == starred[1]
    assert len(aids_in(file)) == count


@pytest.mark.slow
def test_beads_that_lost_every_mark_are_no_paint(saved):
    file = saved(sample(curves=30, colours=2)[1])
    before = clues(file, file, Options(colours=3))
    with Document(file) as edited:
        (beads,) = edited.root.xpath("//*[contains(@class, 'nonores-beads')]")
        edited.add(edited.root, f'<path d="{beads.get("d")}"/>')
    after = clues(file, None, Options(colours=3))
    assert (after.colours, kinds(after) - {"page-grown"}) == (
        before.colours,
        kinds(before) - {"page-grown"},
    )


@pytest.mark.slow
def test_beads_are_no_paint_after_a_pdf(saved, tmp_path):
    file = saved(sample(curves=30, colours=2)[1])
    found = []
    for aids in ("on", "off"):
        clues(file, file, Options(aids=aids, colours=3))
        in_inkscape(in_inkscape(file, tmp_path / "a.pdf"), tmp_path / "back.svg")
        back = clues(tmp_path / "back.svg", None, Options(colours=3))
        doubts = [each.kind for each in back.warnings if each.kind not in ("crowded", "page-grown")]
        found.append((back.faces, back.filled_faces, doubts))
    assert found[0] == found[1]


def test_aids_stay_off_until_they_are_asked_for(saved):
    file = saved(sheet_of(placed("A", BALL)))
    for wish, has_aids in [("keep", True), ("off", False), ("keep", False), ("on", True)]:
        clues(file, file, Options(aids=wish))
        assert bool(aids_in(file)) == has_aids
        nudge_a_clue(file)
    finish(file, file, Options(aids="off"))
    finish(file, file)
    assert not aids_in(file)


@pytest.mark.parametrize("is_tuned", sampled([False, True], 2))
def test_a_curve_that_is_bent_away_from_its_bead_makes_them_stale(is_tuned, saved):
    across = "".join(f'<path d="M{x},0 V200"/>' for x in range(20, 200, 20))
    paint = '<rect width="20" height="100" fill="#000" stroke="none"/>'
    file = saved(document(f'{paint}{across}<path id="long" d="M0,100 H200"/>'))
    clues(file, file)
    before = beads_in(file)[0].get("d")
    if is_tuned:
        nudge_a_clue(file)
    assert "stale-clues" not in kinds(analyze(file))
    with Document(file) as edited:
        edited["long"].set("d", "M0,100 H30 C60,100 60,120 100,120 S140,100 200,100")
    assert "stale-clues" in kinds(analyze(file))
    clues(file, file)
    assert "stale-clues" not in kinds(analyze(file))
    assert [beads.get("d") != before for beads in beads_in(file)] == [True]


@pytest.mark.slow
def test_a_puzzle_that_is_made_again_keeps_its_aids_off(saved):
    window = Window(saved(sheet_of('<path id="sail" d="M10,110 H90 L50,190Z"/>')))
    window.click("sail")
    window.apply("make", cells=40, aids="off")
    for wish, has_aids in [("keep", False), ("on", True)]:
        window.click(made_layer(Document(window.file))[-1].get("id"))
        assert window.apply("make", cells=40, aids=wish)["status"] == "finished"
        assert bool(aids_in(window.file)) == has_aids
