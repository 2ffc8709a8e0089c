"""The page in a real Chromium, driven by mouse, touch and key events."""

import shutil
import time

import pytest

from nonores_ext import Options, make, play
from tests.support.puzzles import EXAMPLES, grid
from tests.support.rendering import need
from tests.support.second_reading import Puzzle

pytestmark = pytest.mark.slow

PICTURE = [(0, 0), (0, 1), (0, 2), (1, 0), (3, 0), (3, 1), (3, 3)]
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="module")
def browser():
    need("chromium")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture
def opened(browser, tmp_path):
    """Any script error, or any request but for the page itself, fails the test."""
    troubles, file = [], tmp_path / "page.html"

    def open_page(source, device=DESKTOP, **options):
        play(source, file, Options(**options))
        page = browser.new_context(**device).new_page()
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("request", lambda r: r.url == file.as_uri() or troubles.append(r.url))
        page.goto(file.as_uri())
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert troubles == []


@pytest.fixture
def square(saved):
    return saved(grid(4, 4, PICTURE))


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def cell(page, row, column):
    box = page.locator(".frame").bounding_box()
    return box["x"] + box["width"] * (column + 0.5) / 4, box["y"] + box["height"] * (row + 0.5) / 4


def painted(page):
    return page.locator(".face.filled").count(), page.locator(".face.empty").count()


def drag(page, start, stop):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*stop)
    page.mouse.up()


def touch(page, *steps, seconds=0):
    """Each step holds the fingers' places, and lasts so long by the events' own clock."""
    session = page.context.new_cdp_session(page)
    start = time.time()
    for number, fingers in enumerate([*steps, []]):
        grows = not number or len(fingers) > len(steps[number - 1])
        kind = "touchStart" if grows else "touchMove" if fingers else "touchEnd"
        points = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(fingers)]
        session.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": points, "timestamp": start + number * seconds},
        )


def test_the_mouse_paints_and_steps_are_undone(opened, square):
    page = opened(square)
    drag(page, cell(page, 0, 0), cell(page, 0, 3))
    page.mouse.click(*cell(page, 2, 2), button="right")
    assert painted(page) == (4, 1)
    page.click("#check")
    assert middle(page.locator(".face.wrong")) == pytest.approx(cell(page, 0, 3), abs=3)
    page.keyboard.press("Control+z")
    page.click("#undo")
    assert painted(page) == (0, 0)
    page.click("#redo")
    page.click("#mark")
    page.mouse.click(*cell(page, 1, 1))
    assert painted(page) == (4, 1)


def test_a_clue_lights_its_faces_in_order_and_greys_when_met(opened, square):
    page = opened(square)
    three = page.locator(".clue", has_text="3")
    page.mouse.move(*middle(three))
    counts = [middle(page.locator(".count").nth(n)) for n in range(4)]
    assert counts == [pytest.approx(cell(page, 0, n), abs=8) for n in range(4)]
    assert page.locator(".lit-curve").count() == 1
    page.mouse.move(*cell(page, 1, 1))
    assert page.locator(".clue.lit").count() == 4
    assert "met" not in three.get_attribute("class")
    drag(page, cell(page, 0, 0), cell(page, 0, 2))
    assert "met" in three.get_attribute("class")


def test_keys_alone(opened, square):
    page = opened(square)
    for key in ["ArrowUp"] * 5 + ["ArrowLeft"] * 4 + [" ", "ArrowDown", "ArrowRight", "x"]:
        page.keyboard.press(key)
    assert middle(page.locator(".face.filled")) == pytest.approx(cell(page, 0, 0), abs=3)
    assert middle(page.locator(".face.empty")) == pytest.approx(cell(page, 1, 1), abs=3)


def test_on_a_phone_a_finger_paints_and_a_pinch_only_zooms(opened, square):
    page = opened(square, PHONE)
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [375, 667]
    touch(page, [cell(page, 0, 0)], [cell(page, 0, 2)])
    assert painted(page) == (3, 0)
    width, near = (
        page.locator(".frame").bounding_box()["width"],
        [cell(page, 2, 1), cell(page, 2, 2)],
    )
    touch(page, near[:1], near, [cell(page, 2, 0), cell(page, 2, 3)])
    assert painted(page) == (3, 0)
    assert page.locator(".frame").bounding_box()["width"] > 2 * width


def test_a_held_finger_paints_nothing_and_brings_up_the_cell_s_clues(opened, square):
    page = opened(square, PHONE)
    touch(page, [cell(page, 0, 1)], seconds=0.7)
    assert painted(page) == (0, 0)
    assert sorted(page.locator("#near button").all_inner_texts()) == ["1 1", "1 1", "3"]
    page.locator("#near button", has_text="3").tap()
    assert page.locator(".count").count() == 4


def test_two_tabs_share_their_progress(opened, square):
    page = opened(square)
    other = page.context.new_page()
    other.goto(page.url)
    page.bring_to_front()
    drag(page, cell(page, 0, 0), cell(page, 0, 2))
    other.locator(".face.filled").first.wait_for()
    other.mouse.click(*cell(other, 3, 0))
    page.reload()
    assert painted(page) == (4, 0)


@pytest.mark.parametrize(
    ("level", "difficulty"), [("basic", "hard"), ("advanced", "easy"), ("expert", "medium")]
)
def test_hints_alone_solve_it_across_a_reload(level, difficulty, opened, out):
    options = Options(level=level, difficulty=difficulty, cells=100)
    faces = make(EXAMPLES / "pictures/whale.svg", out, options).faces
    page = opened(out)
    assert "whale" not in page.content().lower()
    for step in range(faces):
        if step == faces // 2:
            before = painted(page)
            page.reload()
            assert painted(page) == before != (0, 0)
        page.keyboard.press("h")
        if (words := page.inner_text("#status")).startswith("Solved"):
            break
        assert "clue" in words
        page.keyboard.press("h")
        assert "No short reasoning" not in page.inner_text("#status")
        page.keyboard.press("h")
    assert page.inner_text("#status") == "Solved! Whale"
    assert painted(page)[0] == Puzzle(out).filled.sum()
    page.locator(".curve").first.wait_for(state="hidden")


def test_a_hint_points_out_a_mistake(opened, square):
    page = opened(square)
    page.mouse.click(*cell(page, 2, 2))
    page.click("#hint")
    assert "mistake" in page.inner_text("#status")
    page.click("#hint")
    assert middle(page.locator(".target")) == pytest.approx(cell(page, 2, 2), abs=3)


def test_a_title_stays_text(opened, square):
    title = "</title><script>throw 1</script> & {{script}} ő"
    page = opened(square, title=title)
    assert page.title() == page.inner_text("h1") == title
