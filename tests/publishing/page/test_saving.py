"""Progress with several pages open, and in storage that is full or blocked."""

import json
import time

import pytest

from nonores_ext.options import SPECS
from nonores_ext.publishing.editions.language import load_language
from tests.publishing.page.driving import PHONE, cell, clue, middle, painted, press
from tests.support.puzzles import grid

pytestmark = pytest.mark.slow

NOT_SAVED = load_language("en").say("not_saved")

# The page hears of no other tab, and its clock never strikes.
FROZEN = """
    const listen = addEventListener;
    window.addEventListener = (name, ...rest) => name === "storage" || listen(name, ...rest);
    window.setInterval = () => {};
"""
# This outlasts the Back button only if the browser kept the page, and did not load it anew.
WATCH_RETURN = """() => addEventListener("pageshow", () => {
    window.filledOnReturn = document.querySelectorAll(".face.filled").length;
})"""
FILL_STORAGE = """() => {
    for (let size = 2 ** 23; size >= 1; size /= 2) {
        try {
            localStorage.setItem("ballast", (localStorage.getItem("ballast") ?? "") + "x".repeat(size));
        } catch {}
    }
}"""
MAKE_ROOM = "localStorage.removeItem('ballast')"
# Unlike full storage, this holds for one tab only.
REFUSE = "() => { window.setItem = Storage.prototype.setItem; Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') } }"
ACCEPT = "() => { Storage.prototype.setItem = window.setItem }"


def another_tab(page, script=""):
    other = page.context.new_page()
    if script:
        other.add_init_script(script)
    other.goto(page.url)
    return other


def paint(page, *cells, button="left"):
    page.bring_to_front()
    for row, column in cells:
        page.mouse.click(*cell(page, row, column), button=button)


def saved_by(page):
    return page.evaluate("Object.entries(localStorage).find(([key]) => /^nonores-\\w+$/.test(key))")


def await_save(page, writer):
    """Each tab has a copy of the storage, which a save reaches a moment later."""
    page.wait_for_function("([key, text]) => localStorage[key] === text", arg=saved_by(writer))


def notice(page):
    return page.text_content("[role=alert]")


def stop_clock(page):
    page.clock.install(time=0)
    page.clock.pause_at(3600)
    page.reload()


def test_back_in_firefox_shows_what_another_tab_saved(in_firefox, square, tmp_path):
    page = in_firefox(square)
    (away := tmp_path / "away.html").write_text("<p>Away")
    paint(page, (0, 0))
    await_save(other := another_tab(page), page)
    page.evaluate(WATCH_RETURN)
    corner = cell(page, 3, 0)  # The driver finds no elements in a page that has come back.
    page.goto(away.as_uri())
    paint(other, (0, 1), (0, 2))
    page.bring_to_front()
    page.evaluate("history.back()")
    page.wait_for_function("window.filledOnReturn")
    assert page.evaluate("filledOnReturn") == 3
    page.mouse.click(*corner)
    await_save(other, page)
    other.reload()
    assert painted(other) == (4, 0)


def test_a_page_that_missed_a_save_builds_on_it(opened, square):
    page = opened(square)
    paint(page, (0, 0))
    await_save(stale := another_tab(page, FROZEN), page)
    paint(page, (0, 1), (0, 2))
    await_save(stale, page)
    assert painted(stale) == (1, 0)
    paint(stale, (3, 0))
    assert painted(stale) == (4, 0)
    stale.reload()
    assert painted(stale) == (4, 0)


@pytest.mark.parametrize(
    "undo",
    [lambda page: press(page, "z"), lambda page: page.dispatch_event("#undo", "click")],
    ids=["key", "screen reader"],
)
def test_its_undo_takes_back_the_newest_step(undo, in_chromium, square):
    page = in_chromium(square)
    paint(page, (0, 0))
    await_save(stale := another_tab(page, FROZEN), page)
    paint(page, (2, 2), (2, 3), button="right")
    await_save(stale, page)
    undo(stale)
    assert painted(stale) == (1, 1)


def test_a_save_in_the_middle_of_a_stroke_loses_neither(in_chromium, square):
    page = in_chromium(square)
    other = another_tab(page)
    page.mouse.move(*cell(page, 0, 0))
    page.mouse.down()
    paint(other, (2, 2), button="right")
    await_save(page, other)
    page.mouse.move(*cell(page, 0, 2))
    page.mouse.up()
    page.reload()
    assert painted(page) == (3, 1)
    press(page, "z")
    assert painted(page) == (0, 1)


def test_full_storage_is_told_until_there_is_room(opened, square):
    page = opened(square)
    paint(page, (0, 0))
    assert notice(page) == ""
    page.evaluate(FILL_STORAGE)
    paint(page, (0, 1))
    assert notice(page) == NOT_SAVED
    page.evaluate("() => { window.told = document.querySelector('[role=alert]').firstChild }")
    paint(page, (0, 2))
    press(page, "h", "c")
    assert page.is_visible("[role=alert]") and page.evaluate("told.isConnected")
    page.evaluate(MAKE_ROOM)
    page.locator("[role=alert]:empty").wait_for(state="attached")
    page.reload()
    assert painted(page) == (3, 0)


def test_unsaved_progress_outlasts_a_turn_to_another_puzzle(in_chromium, square, saved):
    page = in_chromium([square, saved(grid(2, 2, [(0, 0)]))])
    page.evaluate(FILL_STORAGE)
    paint(page, (0, 0))
    page.select_option("#choice", index=1)
    assert (painted(page), notice(page)) == ((0, 0), NOT_SAVED)
    page.select_option("#choice", index=0)
    assert painted(page) == (1, 0)
    page.select_option("#choice", index=1)
    page.evaluate(MAKE_ROOM)
    page.reload()
    page.select_option("#choice", index=0)
    assert (painted(page), notice(page)) == ((1, 0), "")


def test_blocked_storage_is_told_and_the_game_goes_on(in_chromium, square, tmp_path):
    page = in_chromium(square)
    host = tmp_path / "host.html"
    host.write_text('<iframe sandbox="allow-scripts" src="page.html" width="1000" height="700">')
    page.goto(host.as_uri())
    frame = page.frames[1]
    for column in (0, 1):
        page.mouse.click(*cell(frame, 0, column))
    frame.click("#more")
    frame.check("#dark")
    assert (painted(frame), notice(frame)) == ((2, 0), NOT_SAVED)
    assert frame.get_attribute("html", "class").split().count("dark") == 1


def test_refused_marks_join_those_that_another_tab_saved(in_chromium, square):
    page = in_chromium(square)
    page.evaluate(REFUSE)
    paint(page, (0, 0))
    for _ in range(2):
        page.mouse.click(*middle(clue(page, "3")))
    press(page, "t")
    paint(page, (0, 1), (2, 2))
    other = another_tab(page)
    paint(other, (2, 2), (2, 3), button="right")
    await_save(page, other)
    page.evaluate(ACCEPT)
    page.locator("[role=alert]:empty").wait_for(state="attached")
    page.reload()
    assert (painted(page), page.locator(".crossed").count()) == ((2, 2), 1)
    assert middle(page.locator(".face.trial")) == pytest.approx(cell(page, 0, 1), abs=8)
    press(page, "z")
    assert (painted(page), page.locator(".crossed").count()) == ((0, 2), 0)


def test_refused_seconds_are_added_to_those_saved_meanwhile(in_chromium, square):
    page = in_chromium(square)
    stop_clock(page)
    paint(page, (0, 0))
    page.clock.run_for(5_000)
    key = f"{saved_by(page)[0]}-seconds"
    page.evaluate(REFUSE)
    page.clock.run_for(7_000)
    assert (page.text_content("#timer"), notice(page)) == ("0:12", NOT_SAVED)
    page.evaluate(ACCEPT)
    page.evaluate("key => localStorage.setItem(key, '65')", key)
    page.clock.run_for(1_000)
    page.reload()
    assert (page.text_content("#timer"), notice(page)) == ("1:13", "")
    page.click("#more")
    page.click("#restart")
    assert page.text_content("#timer") == "0:00"


def test_two_windows_count_each_second_once(in_chromium, square):
    page = in_chromium(square)
    stop_clock(page)
    paint(page, (0, 0))
    page.clock.run_for(500)
    await_save(other := another_tab(page), page)
    used = other.evaluate("localStorage['nonores-last-used']")
    page.wait_for_function("used => localStorage['nonores-last-used'] === used", arg=used)
    for _ in range(10):
        time.sleep(0.1)  # for a save to reach the other window
        page.clock.run_for(500)
    assert other.text_content("#timer") == "0:05"


@pytest.mark.parametrize("code", SPECS["language"].choices)
def test_the_notice_fits_a_small_phone_with_an_older_language_file(
    code, in_chromium, coloured, tmp_path
):
    (own := tmp_path / "own.json").write_text(json.dumps({"welcome": "Ciao"}))
    page = in_chromium(coloured, PHONE, colours="auto", language=code, language_file=str(own))
    page.evaluate(FILL_STORAGE)
    before = page.locator(".frame").bounding_box()
    paint(page, (0, 0))
    assert notice(page) == load_language(code).say("not_saved")
    box, frame = (page.locator(name).bounding_box() for name in ("[role=alert]", ".frame"))
    assert 0 < box["x"] < box["x"] + box["width"] < 360
    assert frame == before and frame["y"] + frame["height"] < box["y"]
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [360, 640]
    page.emulate_media(media="print")
    assert not page.is_visible("[role=alert]")
