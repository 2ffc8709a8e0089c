"""The page in real browsers, driven by mouse, touch and key events."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

from nonores_ext import Options, clues
from tests.publishing.page.driving import (
    DESKTOP,
    PHONE,
    cell,
    clue,
    colour_in,
    drag,
    frame_width,
    middle,
    painted,
    pixels,
    press,
    touch,
)
from tests.publishing.samples import PALETTE, sample
from tests.support.puzzles import grid
from tests.support.rendering import need

pytestmark = pytest.mark.slow

RELEASED = Path(__file__).parent / "released"
AXE = Path(__file__).parents[3] / "node_modules/axe-core/axe.min.js"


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
    assert page.locator(".signs .trial", has_text="?").count() == 3
    page.click("#discard")
    assert (painted(page), page.is_visible("#keep")) == ((0, 1), False)
    press(page, "z", "k")
    assert (painted(page), page.locator(".trial").count()) == ((3, 0), 0)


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
    assert page.locator("option").all_inner_texts() == ["Puzzle 1 ✓ solved", "Puzzle 2"]
    assert page.locator(".face").count() == 16
    page.evaluate("history.back()")
    page.locator("#board.solved").wait_for()
    assert (page.locator(".face").count(), page.input_value("#choice")) == (4, "Puzzle 1 ✓ solved")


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
    frame.locator('.scene:not([transform$="scale(1)"])').wait_for()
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


def test_on_a_phone_a_finger_paints_and_a_pinch_only_zooms(in_chromium, coloured):
    page = in_chromium(coloured, PHONE, colours="auto")
    page.get_by_role("button", name="blue").tap()
    touch(page, [cell(page, 0, 0)], [cell(page, 0, 2)])
    assert (painted(page), colour_in(page, 0, 0)) == ((3, 0), "#1f5fbf")
    width, close = frame_width(page), [cell(page, 2, 1), cell(page, 2, 2)]
    touch(page, close[:1], close, [cell(page, 2, 0), cell(page, 2, 3)])
    assert painted(page) == (3, 0)
    assert frame_width(page) > 2 * width


def test_a_held_finger_paints_nothing_and_brings_up_the_cell_s_clues(in_chromium, square):
    page = in_chromium(square, PHONE)
    touch(page, [cell(page, 0, 1)], seconds=0.7)
    assert painted(page) == (0, 0)
    assert sorted(page.locator("#near button").all_inner_texts()) == ["1 1", "1 1", "3"]
    page.locator("#near button", has_text="3").tap()
    touch(page, [cell(page, 0, 1)])
    assert (painted(page), page.locator(".count").count()) == ((1, 0), 4)


def test_on_a_phone_a_small_cell_can_be_hit_and_its_clue_read(in_chromium, fine):
    page = in_chromium(fine, PHONE, colours="auto", language="de")
    data = json.loads(page.text_content("#puzzles"))[0]
    widths = np.array(data["widths"])
    face = int(np.where(widths >= 18, widths, np.inf).argmin())
    longest = max(data["clues"], key=lambda each: len(each["words"]))
    touch(page, [middle(page.locator(f'[data-clue="{data["clues"].index(longest)}"]'))])
    on_screen = "([x, y]) => { const p = new DOMPoint(x, y).matrixTransform(document.querySelector('.scene').getScreenCTM()); return [p.x, p.y] }"
    slips = 0
    while painted(page) == (0, 0) and slips < 4:
        x, y = page.evaluate(on_screen, data["middles"][face])
        touch(page, [(x + 4, y + 3)])
        slips += 1
    assert (slips, page.get_attribute(".face.filled", "data-face")) == (2, str(face))
    numbers = page.locator("#numbers button")
    assert numbers.all_inner_texts() == longest["words"]
    assert all(
        box["x"] > 0 and box["x"] + box["width"] < 375
        for box in (n.bounding_box() for n in numbers.all())
    )
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [375, 667]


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
    solve_by_hints(page, 16)
    page.clock.run_for(9_000)
    page.reload()
    assert page.inner_text("#timer") == "1:05"


def test_it_prints_whole_on_one_white_page_with_its_key(in_chromium, coloured, tmp_path):
    from pypdf import PdfReader

    page = in_chromium(coloured, DESKTOP | {"color_scheme": "dark"}, colours="auto")
    press(page, "+", "+", "+", "n")
    page.pdf(path=tmp_path / "page.pdf")
    (sheet,) = PdfReader(tmp_path / "page.pdf").pages
    assert "blue" in sheet.extract_text() and "Hint" not in sheet.extract_text()
    page.emulate_media(media="print")
    assert frame_width(page) < 800
    assert colour_in(page, 1, 1) == "#ffffff"


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(scheme, in_chromium, coloured, square):
    need("npm")
    assert AXE.exists(), "run npm ci first"
    page = in_chromium([coloured, square], DESKTOP | {"color_scheme": scheme}, colours="auto")
    page.evaluate(AXE.read_text("utf-8"))
    steps = [lambda: None, lambda: press(page, "t", "n", " "), lambda: page.click("#more")]
    for step in [*steps, lambda: (press(page, "Escape"), page.click("#help"))]:
        step()
        found = page.evaluate("axe.run()")
        assert len(found["passes"]) > 10
        serious = [
            each for each in found["violations"] if each["impact"] in ("serious", "critical")
        ]
        assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []


def test_users_words_stay_text(opened, square, tmp_path):
    title = "</title></script><script>throw 1</script> & {{script}} ő"
    (own := tmp_path / "own.json").write_text(
        json.dumps(dict.fromkeys(["welcome", "hint", "board"], '"' + title.replace("{", "")))
    )
    page = opened(square, title=title, language="fr", language_file=str(own))
    assert page.title() == page.inner_text("h1") == title
    assert page.inner_text("#status") == page.inner_text("#hint") == '"' + title.replace("{", "")
    assert (page.get_attribute("html", "lang"), page.inner_text("#help")) == ("fr", "Aide")
