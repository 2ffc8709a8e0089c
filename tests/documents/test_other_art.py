"""What finishing does to the designer's art in and round a puzzle, and what it says of that."""

import pytest

from nonores_ext import InputError, Options, analyze, clues, finish, play, resolve, tidy
from tests.support import checks
from tests.support.editing import BALL, Document, placed, sheet_of
from tests.support.puzzles import FRAME, LINES, document
from tests.support.sampling import sampled
from tests.support.second_reading import drawn

SLIVER = '<path d="M0,52 C60,70 140,32 200,54"/>'
DISC = '<circle id="disc" cx="100" cy="110" r="30" fill="#333"/>'
RAMP = '<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="navy"/></linearGradient>'


def warned(report):
    return {w.kind: w.ids for w in report.warnings if w.kind != "page-grown"}


def puzzle(more="", picture=DISC):
    return document(LINES + SLIVER + picture + more)


@pytest.mark.parametrize(("colour", "stays"), [("#e00", False), ("#fe8", True)])
def test_a_small_fill_in_an_empty_face_stays_or_is_named(colour, stays, saved, out):
    logo = f'<rect id="logo" x="180" y="180" width="8" height="8" fill="{colour}" stroke="none"/>'
    assert warned(tidy(saved(puzzle(logo)), out)) == ({} if stays else {"also-hidden": ("logo",)})
    assert ("logo" in [element.get("id") for element in drawn(out)]) == stays


def test_a_fill_that_stops_short_of_its_lines_loses_nothing(saved, out):
    short = '<circle cx="100" cy="110" r="12"/><circle cx="100" cy="110" r="10.5" fill="#333" stroke="none"/>'
    report = tidy(saved(puzzle(picture=short)), out)
    assert (report.status, warned(report)) == ("tidied", {})


@pytest.mark.parametrize(
    "text",
    sampled(
        [
            '<text x="90" y="115">Under</text>{}',
            '{}<text x="90" y="115">Still on top</text>',
            '{}<text x="90" y="115" font-size="0">Nothing</text>',
            '{}<text><textPath href="#disc">Somewhere along a path</textPath></text>',
        ],
        4,
    ),
)
def test_texts_that_nothing_newly_covers(text, saved, out):
    assert warned(finish(saved(puzzle(picture=text.format(DISC))), out)) == {}


@pytest.mark.parametrize(
    ("more", "kind"),
    [
        ('<circle id="it" cx="100" cy="115" r="1" fill="#fff" stroke="none"/>', "painted-over"),
        (
            '<text id="it" x="150" y="115" text-anchor="end" font-size="20">A title</text>'
            '<circle cx="5" cy="5" r="1" fill="#fff" stroke="none"/>',
            "painted-over",
        ),
        (
            '<use id="it" xlink:href="#disc" xmlns:xlink="http://www.w3.org/1999/xlink" y="150" stroke="none"/>',
            "also-hidden",
        ),
    ],
)
def test_what_no_longer_shows_is_named(more, kind, saved, out):
    assert warned(tidy(saved(puzzle(more)), out)) == {kind: ("it",)}


def test_a_gradient_that_is_lost_is_named(saved, out):
    report = tidy(saved(puzzle(RAMP, DISC.replace("#333", "url(#g)"))), out)
    assert warned(report) == {"flat-colour": ("disc",)}


@pytest.mark.slow
def test_the_overlap_is_with_the_paint(saved, out):
    source = saved(
        puzzle('<rect x="45" y="10" width="60" height="180" fill="#333" stroke="none"/>')
    )
    report = tidy(source, out)
    assert "partly-filled" in warned(report)
    assert report.overlap < 0.9
    assert "picture-changed" in {each.kind for each in report.warnings + report.problems}
    assert finish(source, out).overlap > 0.97


def test_clues_on_a_title_are_pointed_out(saved, out):
    title = '<text id="title" y="-4" font-size="12">A long, long title over the puzzle</text>'
    assert warned(clues(saved(puzzle(title)), out))["crowded"] == ("title",)
    assert "crowded" not in warned(clues(saved(puzzle(title.replace("-4", "-60"))), out))


@pytest.mark.parametrize(("sheet", "ink"), [("none", "#ffffff"), ("puzzle", "#000000")])
def test_clues_on_a_dark_ground(sheet, ink, saved, out):
    ground = '<path d="M-50,-50h300v300h-300z" fill="#024" stroke="none"/>'
    lines = f'<g stroke="#fff">{FRAME}{LINES}{DISC.replace("#333", "#fff")}</g>'
    clues(saved(document(ground + lines, "")), out, Options(sheet=sheet))
    assert {f"fill:{ink}" in e.get("style") for e in checks.elements(out, "nonores-clue")} == {True}


def test_a_copy_of_a_sheet_is_pointed_out(saved, out):
    clues(saved(sheet_of(placed("A", BALL))), out, Options(sheet="puzzle"))
    with Document(out) as edited:
        edited.move([edited.duplicate(edited.layers("sheet")[0])], x=170, y=0)
    assert any("copy of a sheet" in warning.message for warning in analyze(out).warnings)


def test_a_page_to_play_notices_stale_clues(saved, out):
    clues(saved(puzzle()), out)
    with Document(out) as edited:
        edited.add(edited.root, '<path d="M0,190 L200,180" fill="none" stroke="#000"/>')
    assert "stale-clues" in warned(play(out, out.with_suffix(".html")))


def test_another_curve_after_tidying_says_how(saved, out):
    assert finish(saved(sheet_of(placed("A", BALL))), out).added_curves
    report = resolve(out, out, Options(another=True))
    assert any("Restore the originals" in warning.message for warning in report.warnings)


def test_time_that_runs_out_is_the_first_reason_and_no_room_is_none(saved, out):
    report = finish(saved(puzzle()), out, Options(time_limit=0))
    assert report.problems[0].kind == "timeout"
    assert not any("no room" in problem.message for problem in report.problems)


def test_ends_that_all_fall_short_are_measured_from_the_drawn_frame(saved):
    short = '<path d="M2,50 H198"/><path d="M2,150 H198"/><path d="M70,2 V198"/>'
    with pytest.raises(InputError) as refusal:
        analyze(saved(document(short, FRAME, 'viewBox="-40 -40 280 380"')))
    assert ["The gap to the frame is 2 " in p.message for p in refusal.value.problems] == [True] * 6


def test_clues_stay_black_unless_all_stand_on_dark(saved, out):
    ground = '<path d="M-50,-50h150v300h-150z" fill="#024" stroke="none"/>'
    clues(saved(document(ground + FRAME + LINES + DISC, "")), out)
    assert {"fill:#000000" in e.get("style") for e in checks.elements(out, "nonores-clue")} == {
        True
    }
