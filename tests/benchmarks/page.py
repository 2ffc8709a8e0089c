"""How soon the page to play is ready and answers, in a Chromium slowed down to a phone's speed.

Other work on the machine inflates those times. So beside each stands the processor time that the
page's own thread takes at full speed, multiplied by as much.
"""

import random
import shutil
import statistics
from functools import partial
from pathlib import Path

from nonores_ext import Options, make, play
from tests.benchmarks.measuring import SCRATCH, header, row, saved
from tests.publishing.page.driving import PHONE, middle, session_of, strike
from tests.support.puzzles import EXAMPLES

SLOWER = 4
TAPS = 30
LOADS = 5

# The time from the finger's lifting, or from the start of loading, until the next frame is drawn.
WATCH = """
    const drawn = start => new Promise(done => requestAnimationFrame(() => setTimeout(() => done(performance.now() - start))));
    addEventListener("pointerup", event => { window.lifted = event.timeStamp; window.answered = drawn(lifted) }, {capture: true});
    addEventListener("click", () => { window.answered = drawn(lifted) }, {capture: true});
    addEventListener("DOMContentLoaded", () => { window.ready = drawn(0) });
"""
SETTLE = "new Promise(done => requestAnimationFrame(() => setTimeout(done, 50)))"


def made(picture, cells):
    file = Path(SCRATCH.name, f"{picture}-{cells}.svg")
    options = Options(colours="auto", cells=cells, stars=3, time_limit=600)
    return file, make(EXAMPLES / f"pictures/{picture}.svg", file, options).faces


def page_of(sources):
    play(sources, file := Path(SCRATCH.name, "page.html"))
    return file


def new_tab(browser):
    """It has shown an empty file, so that it keeps its process, and its speed, for the next."""
    tab = browser.new_context(**PHONE).new_page()
    tab.add_init_script(WATCH)
    tab.goto(saved("", "empty.html").as_uri())
    session_of(tab).send("Performance.enable", {"timeDomain": "threadTicks"})
    return tab


def slow_down(tab, rate):
    session_of(tab).send("Emulation.setCPUThrottlingRate", {"rate": rate})


def busy(tab):
    metrics = session_of(tab).send("Performance.getMetrics")["metrics"]
    return next(1000 * each["value"] for each in metrics if each["name"] == "TaskDuration")


def tap(tab, selector, rng, rate):
    """The milliseconds until the answer is drawn, and those that the page's thread works for it."""
    slow_down(tab, rate)
    things, send = tab.locator(selector), session_of(tab).send
    x, y = middle(things.nth(rng.randrange(things.count())))
    send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
    tab.evaluate(SETTLE)
    before = busy(tab)
    send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    tab.evaluate(SETTLE)
    return tab.evaluate("answered"), busy(tab) - before


def load(browser, file, rate):
    slow_down(tab := new_tab(browser), rate)
    before = busy(tab)
    tab.goto(file.as_uri(), timeout=0)
    times = tab.evaluate("ready"), busy(tab) - before
    tab.context.close()
    return times


def measure(name, action, times):
    def at(rate):
        return zip(*(action(rate) for _ in range(times)), strict=True)

    (waits, _), (_, work) = at(SLOWER), at(1)
    figures = statistics.median(waits), max(waits), SLOWER * statistics.median(work)
    row(name, *map(round, figures))


def page(_):
    from playwright.sync_api import sync_playwright

    large, cells = made("toucan", 620)
    usual = [made(picture, 330)[0] for picture in ("rocket", "teapot", "toucan", "whale")]
    header("what", "median ms", "most ms", f"thread's ms times {SLOWER}")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab, rng = new_tab(browser), random.Random(0)
        tab.goto(page_of(large).as_uri())
        strike(tab, "hhh" * 40)
        taps = {"Next": "#next", "a square": "#squares button", "the board": ".face"}
        for name, selector in taps.items():
            measure(f"a tap on {name}, {cells} cells", partial(tap, tab, selector, rng), TAPS)
        tab.close()
        file = page_of(25 * usual)
        name = f"loading {25 * len(usual)} puzzles, {file.stat().st_size / 1e6:.0f} MB"
        measure(name, partial(load, browser, file), LOADS)
