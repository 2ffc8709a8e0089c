"""The page in real browsers, driven by mouse, touch and key events."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest

from nonores_ext import Options, clues
from tests.publishing.page.driving import (
    DESKTOP,
    cell,
    choose,
    clue,
    colour_in,
    drag,
    frame_width,
    is_on_the_board,
    middle,
    painted,
    pixels,
    press,
    row_of,
    square_of,
    strike,
)
from tests.publishing.samples import PALETTE, sample
from tests.support.puzzles import grid

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).parent / "released"


def near(point):
    return pytest.approx(point, abs=8)


def test_the_mouse_paints_and_steps_are_undone(opened, square):
    page = opened(square)
    drag(page, cell(page, 0, 0), cell(page, 0, 3))
    page.mouse.click(*cell(page, 2, 2), button="right")
    assert painted(page) == (4, 1)
    page.click("#check")
    assert middle(page.locator(".face.wrong")) == near(cell(page, 0, 3))
    assert middle(page.locator(".signs .wrong", has_text="\u00d7")) == near(cell(page, 0, 3))
    press(page, "Control+z")
    page.click("#undo")
    assert painted(page) == (0, 0)
    page.click("#redo")
    page.click("#mark")
    page.mouse.click(*cell(page, 1, 1))
    assert painted(page) == (4, 1)


def test_a_chosen_clue_stays_lit_and_shows_how_it_stands(opened, square):
    page = opened(square)
    three = clue(page, "3")
    page.mouse.move(*cell(page, 1, 1))
    assert page.locator(".clue.lit").count() == 4
    page.mouse.click(*middle(three))
    counts = [middle(page.locator(".count").nth(n)) for n in range(4)]
    assert counts == [near(cell(page, 0, n)) for n in range(4)]
    assert page.is_disabled("#rest")
    drag(page, cell(page, 0, 0), cell(page, 0, 3))
    assert (page.locator(".count").count(), page.inner_text("#numbers")) == (4, "3")
    assert "broken" in three.get_attribute("class") and "“3”" in page.inner_text("#status")
    assert three.locator(".ground").evaluate("e => getComputedStyle(e).strokeDasharray") != "none"
    page.mouse.click(*cell(page, 0, 3))
    assert "met" in three.get_attribute("class")
    page.click("#rest")
    assert middle(page.locator(".face.empty")) == near(cell(page, 0, 3))
    page.click("#release")
    assert page.locator(".count").count() == 0


def test_numbers_are_crossed_off_one_by_one(opened, square):
    page = opened(square)
    first, second = clue(page, "21").locator(".number").all()
    for _ in range(2):
        page.mouse.click(*middle(second))
    assert [each.locator(".stroke").is_visible() for each in (first, second)] == [False, True]
    page.locator("#numbers button").first.click()
    page.reload()
    assert page.locator(".crossed").count() == 2
    press(page, "z")
    assert [each.locator(".stroke").is_visible() for each in (first, second)] == [False, True]


def test_trial_marks_are_kept_or_discarded_together(opened, square):
    page = opened(square)
    page.mouse.click(*cell(page, 2, 2), button="right")
    page.click("#more")
    page.click("#trial")
    drag(page, cell(page, 2, 2), cell(page, 2, 0))
    page.reload()
    assert page.locator(".face.trial").count() == 3
    page.click("#discard")
    assert (painted(page), page.is_visible("#keep")) == ((0, 1), False)
    press(page, "z", "k")
    assert (painted(page), page.locator(".face.trial").count()) == ((3, 0), 0)


def test_keys_alone_solve_it_and_a_screen_reader_is_told(opened, square):
    page = opened(square)
    press(page, *["ArrowUp"] * 5, *["ArrowLeft"] * 4, "l")
    while page.inner_text("#numbers") != "3":
        press(page, "l")
    assert "1 of 4 along “3”" in page.text_content("#spoken[aria-live]")
    press(page, " ", "f", " ", "f", " ")
    assert re.search("Cell \\d+: filled. Met: .*“3”", page.text_content("#spoken"))
    press(page, "r")
    assert middle(page.locator(".face.empty")) == near(cell(page, 0, 3))
    press(page, "Tab", "Enter")
    assert page.locator(".crossed").count() == 1
    press(page, "b", "b", "Escape", "ArrowDown", " ", "ArrowDown", "x", "ArrowDown", " ")
    press(page, "ArrowRight", " ", "ArrowRight", "ArrowRight", " ")
    assert (painted(page), page.inner_text("[role=status]")) == ((7, 2), "Solved!")


def test_the_cursor_and_the_lit_curve_are_bold(opened, square):
    page = opened(square)
    press(page, "n")
    curve, cursor, lit = (
        page.locator(name).first.evaluate("e => parseFloat(getComputedStyle(e).strokeWidth)")
        for name in (".curve", ".cursor", ".lit-curve")
    )
    assert min(cursor, lit) > 2 * curve > 4


def test_x_marks_the_cell_that_the_mouse_is_on(opened, square):
    page = opened(square)
    press(page, "ArrowDown")
    for row in (1, 2):
        page.mouse.move(*cell(page, row, 2))
        press(page, "x")
    marked = sorted(middle(each) for each in page.locator(".face.empty").all())
    assert marked == [near(cell(page, row, 2)) for row in (1, 2)]


@pytest.mark.parametrize("zoom", ["+++", "wheel"])
def test_x_marks_the_cell_that_zooming_has_brought_under_the_mouse(zoom, in_chromium, square):
    page = in_chromium(square)
    page.mouse.move(*(mouse := cell(page, 0, 0)))
    if zoom == "wheel":
        press(page, "ArrowDown", "ArrowDown", "ArrowRight")
        page.mouse.wheel(0, -300)
        page.locator(".zoomed").wait_for()
    else:
        press(page, *zoom)
    press(page, "x")
    assert page.evaluate("([x, y]) => document.elementFromPoint(x, y).matches('.empty')", mouse)


def test_a_click_on_the_clue_of_a_hint_crosses_nothing_off(in_chromium, square):
    page = in_chromium(square)
    page.click("#hint")
    said = page.inner_text("#status")
    page.mouse.click(*middle(page.locator(".clue.lit .number").first))
    assert (page.locator(".crossed").count(), page.inner_text("#status")) == (0, said)


def test_the_keys_act_on_the_board_after_a_click_on_a_button_or_the_list(opened, square, saved):
    page = opened([square, saved(grid(4, 4, [(0, 0)]))])
    for column, control in enumerate(["#check", "#more", "#choice"]):
        page.click(control)
        if control == "#more":
            page.click("#extras .close")
        if control == "#choice":
            page.select_option("#choice", index=0)
            page.locator("#choice").evaluate("list => { list.blur(); list.focus() }")
        page.mouse.move(*cell(page, 2, column))
        press(page, " ")
        assert (painted(page), page.is_visible("#extras")) == ((column + 1, 0), False)
    page.focus("#hint")
    press(page, "Tab", " ")
    assert "3 mistakes" in page.inner_text("#status")


def test_a_clue_s_cells_are_counted_from_its_own_end_all_round_the_frame(in_chromium, toucan):
    """As the rules say: first comes the number that is farthest from the frame."""
    page = in_chromium(toucan, {"viewport": {"width": 1600, "height": 1200}})
    found = page.evaluate(
        """() => [...document.querySelectorAll("#all button")].map(offer => {
            offer.click();
            const middle = e => { const b = e.getBoundingClientRect(); return [b.x + b.width / 2, b.y + b.height / 2] };
            const all = selector => [...document.querySelectorAll(selector)];
            const curve = document.querySelector(".lit-curve"), screen = curve.getScreenCTM();
            const ends = [0, curve.getTotalLength()].map(at => curve.getPointAtLength(at).matrixTransform(screen));
            const numbers = all(".clue.lit text").map(e => [e.textContent, middle(e)]);
            return [ends.map(p => [p.x, p.y]), all(".count").map(middle), numbers, all("#numbers button").map(e => e.textContent)];
        })"""
    )
    centre, ways = middle(page.locator(".frame")), set()
    for ends, counts, numbers, in_row in found:
        numbers.sort(key=lambda number: -math.dist(number[1], centre))
        own, other = sorted(ends, key=lambda end: math.dist(end, numbers[-1][1]))
        onwards = math.dist(counts[0], own) + math.dist(counts[-1], other)
        assert onwards < math.dist(counts[0], other) + math.dist(counts[-1], own)
        assert [word for word, _ in numbers] == in_row
        ways.add(sum(own) > sum(centre))
    assert ways == {True, False}


def test_the_mouse_moves_the_zoomed_puzzle_and_paints_nothing(opened, square):
    page = opened(square)
    press(page, "+", "+", "+")
    x, y = middle(page.locator(".frame"))
    page.keyboard.down("Shift")
    drag(page, (400, 400), (500, 450))
    page.keyboard.up("Shift")
    assert middle(page.locator(".frame")) == near((x + 100, y + 50))
    page.click("#move")
    drag(page, (400, 400), (200, 400))
    assert (middle(page.locator(".frame")), painted(page)) == (near((x - 100, y + 50)), (0, 0))
    page.click("#fit")
    drag(page, cell(page, 0, 0), cell(page, 0, 1))
    assert painted(page) == (2, 0)


def test_check_s_crosses_come_into_view_and_stay_until_they_are_mended(in_chromium, square):
    page = in_chromium(square)
    for corner in ((0, 3), (2, 0)):
        page.mouse.click(*cell(page, *corner))
    strike(page, "+++++c")
    assert is_on_the_board(page, ".signs .wrong")
    strike(page, "0")
    for place, left in (((0, 0), 2), ((0, 3), 1), ((2, 3), 1), ((2, 0), 0)):
        page.mouse.click(*cell(page, *place))
        assert page.locator(".signs .wrong").count() == left


def test_undo_and_a_reload_leave_a_trial_as_it_was(in_chromium, square):
    page = in_chromium(square)
    press(page, "t")
    page.reload()
    page.mouse.click(*cell(page, 0, 0))
    press(page, "d", "z", "z")
    page.mouse.click(*cell(page, 0, 1))
    press(page, "h", "h", "h")
    assert page.locator(".face.trial").count() == sum(painted(page)) > 1
    press(page, "z", "z", "z")
    assert not page.is_visible("#keep") and "trial is over" in page.inner_text("#status")


def test_the_mouse_paints_in_the_straight_row(opened, square):
    page = opened(square)
    choose(page, "3")
    drag(page, square_of(page, 3), square_of(page, 1))
    page.mouse.click(*square_of(page, 4), button="right")
    assert (row_of(page), painted(page)) == ("###x", (3, 1))
    assert middle(page.locator(".cursor")) == near(cell(page, 0, 3))


def test_the_mouse_s_forward_button_and_a_russian_layout(in_chromium, square):
    page = in_chromium(square)
    session, (x, y) = page.context.new_cdp_session(page), cell(page, 1, 1)
    for button in ("left", "forward"):
        for kind in ("mousePressed", "mouseReleased"):
            event = {"type": kind, "x": x, "y": y, "button": button, "clickCount": 1}
            session.send("Input.dispatchMouseEvent", event)
        assert painted(page) == (1, 0)
    control = 2
    session.send(
        "Input.dispatchKeyEvent",
        {"type": "keyDown", "key": "я", "code": "KeyZ", "modifiers": control},
    )
    assert painted(page) == (0, 0)


def test_several_files_make_a_list_that_shows_what_is_solved(opened, square, saved):
    page = opened([saved(grid(2, 2, [(0, 0)])), square])
    page.mouse.click(*cell(page, 0, 0))
    page.select_option("#choice", index=1)
    page.reload()
    assert page.locator("option").all_inner_texts() == ["Puzzle 1 ★ ✓ solved", "Puzzle 2 ★"]
    assert page.locator(".face").count() == 16
    page.evaluate("history.back()")
    page.locator("#board.solved").wait_for()
    assert (page.locator(".face").count(), page.input_value("#choice")[:8]) == (4, "Puzzle 1")


def test_in_a_sandboxed_frame_help_closes_and_the_wheel_scrolls_the_host(
    in_chromium, square, tmp_path
):
    page = in_chromium(square)
    host = tmp_path / "host.html"
    host.write_text(
        '<iframe sandbox="allow-scripts" src="page.html" width="1000" height="700"></iframe><p style="height:300vh">'
    )
    page.goto(host.as_uri())
    frame = page.frame_locator("iframe")
    frame.locator("#help").click()
    frame.locator("#rules button").click()
    assert not frame.locator("#rules").is_visible()
    page.mouse.click(*cell(frame, 2, 2))
    assert painted(frame) == (1, 0)
    width = frame_width(frame)
    page.mouse.wheel(0, 100)
    page.wait_for_function("scrollY > 0")
    page.keyboard.down("Control")
    page.mouse.wheel(0, -300)
    frame.locator(".zoomed").wait_for()
    assert frame_width(frame) > 1.5 * width


def test_two_tabs_share_their_progress(in_chromium, square):
    page = in_chromium(square)
    other = page.context.new_page()
    other.goto(page.url)
    page.bring_to_front()
    drag(page, cell(page, 0, 0), cell(page, 0, 2))
    other.locator(".face.filled").first.wait_for()
    other.mouse.click(*cell(other, 3, 0))
    page.reload()
    assert painted(page) == (4, 0)


def test_progress_of_release_0_2_loads_and_damaged_progress_does_not(opened):
    """progress.json is the storage of that release's page, after two strokes."""
    page = opened(RELEASED / "round.svg")
    ((key, text),) = json.loads((RELEASED / "progress.json").read_text()).items()
    values = json.loads(text)[0]
    for damaged in ("{", "[[2], [], []]", json.dumps([values, [1], []])):
        page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, damaged])
        page.reload()
        assert painted(page) == (0, 0)
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [key, text])
    page.reload()
    filled = page.locator(".face.filled").evaluate_all(
        "all => all.map(e => Number(e.dataset.face))"
    )
    assert filled == [face for face, value in enumerate(values) if value == 2] != []
    press(page, "z", "z")
    page.reload()
    assert painted(page) == (0, 0)


def test_the_palette_by_mouse_and_keys(opened, coloured):
    page = opened(coloured, colours="auto")
    red, blue = (page.get_by_role("button", name=name) for name in ("red", "blue"))
    red = page.locator("#palette").locator(red)
    letters = [each.text_content()[0] for each in (red, blue)]
    top = clue(page, f"2{letters[0]}1{letters[1]}")
    red.click()
    drag(page, cell(page, 0, 0), cell(page, 0, 2))
    assert "broken" in top.get_attribute("class")
    page.click("#check")
    assert middle(page.locator(".face.wrong")) == near(cell(page, 0, 2))
    press(page, str(1 + "ab".index(letters[1])))
    page.mouse.click(*cell(page, 0, 2))
    assert "met" in top.get_attribute("class")
    assert [colour_in(page, 0, column) for column in (1, 2, 3)] == ["#d62728", "#1f5fbf", "#ffffff"]
    assert sorted(page.locator(".signs .letter").all_text_contents()) == sorted(
        [*letters, letters[0]]
    )


def solve_by_hints(page, most):
    """Returns all that the first press of each hint said. The keys are pressed inside the page,
    since a thousand trips to the browser would take long."""
    return page.evaluate(
        """most => {
            const hint = () => document.body.dispatchEvent(new KeyboardEvent("keydown", {key: "h", bubbles: true}));
            const said = [], status = document.getElementById("status");
            while (said.length < most && !document.querySelector(".solved")) {
                hint();
                said.push(status.textContent);
                hint();
                hint();
            }
            return said;
        }""",
        most,
    )


@pytest.mark.parametrize(
    ("seed", "colours", "difficulty"), [(1, 4, "easy"), (1, 3, "medium"), (0, 1, "hard")]
)
def test_hints_alone_solve_it_across_a_reload(seed, colours, difficulty, opened, saved, out):
    puzzle, svg = sample("circle", seed, colours, curves=18)
    svg = svg.replace('stroke-width="0.5">', 'stroke-width="0.5"><title>Patchwork</title>')
    assert (
        clues(saved(svg), out, Options(colours=colours, difficulty=difficulty)).difficulty
        == difficulty
    )
    page = opened(out)
    assert "patchwork" not in page.content().lower()
    said = solve_by_hints(page, 10)
    before = painted(page)
    page.reload()
    assert painted(page) == before and sum(before) >= 10
    said += solve_by_hints(page, len(puzzle.fills))
    assert page.inner_text("#status") == "Solved! Patchwork"
    assert all("Hint again" in words for words in said)
    assert any("Suppose" in words for words in said) == (difficulty == "hard")
    fills = page.locator(".face.filled").evaluate_all(
        "all => all.map(e => e.style.getPropertyValue('--paint'))"
    )
    assert sorted(fills) == sorted(
        PALETTE[c - 1] if colours > 1 else "" for c in puzzle.colours.values()
    )
    page.locator(".curve").first.wait_for(state="hidden")


def test_a_hint_points_out_a_mistake(opened, square):
    page = opened(square)
    page.mouse.click(*cell(page, 2, 2))
    page.click("#hint")
    assert "mistake" in page.inner_text("#status")
    page.click("#hint")
    assert middle(page.locator(".target")) == near(cell(page, 2, 2))


@pytest.mark.parametrize(
    "media", [{"forced_colors": "active", "color_scheme": "dark"}, {"color_scheme": "dark"}]
)
def test_clues_show_on_a_dark_screen(media, in_chromium, square):
    page = in_chromium(square, DESKTOP | media)
    lightness = pixels(page, clue(page, "3").bounding_box()).mean(axis=2)
    assert np.median(lightness) < 60 and lightness.max() > 200
    page.click("#more")
    page.uncheck("#dark")
    page.reload()
    lightness = pixels(page, clue(page, "3").bounding_box()).mean(axis=2)
    assert np.median(lightness) > 200 and lightness.min() < 60


def test_the_timer_runs_from_the_first_mark_to_the_last(in_chromium, square):
    page = in_chromium(square)
    page.clock.install()
    page.reload()
    page.clock.pause_at(page.evaluate("Date.now() / 1000 + 30"))
    assert not page.is_visible("#timer")
    page.click("#more")
    page.check("#timed")
    page.click("#extras .close")
    page.mouse.click(*cell(page, 0, 0))
    page.clock.run_for(65_000)
    page.click("#more")
    page.click("#restart")
    page.clock.run_for(4_000)
    assert page.inner_text("#timer") == "0:00"
    page.click("#undo")
    solve_by_hints(page, 16)
    page.clock.run_for(9_000)
    page.reload()
    assert page.inner_text("#timer") == "1:05"


def test_users_words_stay_text(opened, square, tmp_path):
    title = "</title></script><script>throw 1</script> & {{script}} ő"
    (own := tmp_path / "own.json").write_text(
        json.dumps(dict.fromkeys(["welcome", "hint", "board"], '"' + title.replace("{", "")))
    )
    page = opened(square, title=title, language="fr", language_file=str(own))
    assert page.title() == page.inner_text("h1") == title
    assert page.inner_text("#status") == page.inner_text("#hint") == '"' + title.replace("{", "")
    assert (page.get_attribute("html", "lang"), page.text_content("#help")) == ("fr", "Aide")
