"""How soon the page to play is ready and answers, in a Chromium slowed down to a phone's speed."""

import random
import shutil
import statistics
from pathlib import Path

from nonores_ext import Options, make, play
from tests.benchmarks.measuring import SCRATCH, header, row
from tests.publishing.page.driving import PHONE, middle, session_of, strike, touch
from tests.support.puzzles import EXAMPLES

SLOWER = 4
TAPS = 30
LOADS = 5

# The time from a tap, whose finger lifts as it lands, or from the start of loading, until the next frame is drawn.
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


def slowed(browser, sources):
    play(sources, file := Path(SCRATCH.name, "page.html"))
    tab = browser.new_context(**PHONE).new_page()
    tab.add_init_script(WATCH)
    session_of(tab).send("Emulation.setCPUThrottlingRate", {"rate": SLOWER})
    tab.goto(file.as_uri(), timeout=0)
    return tab, file.stat().st_size / 1e6


def answers(tab, selector):
    rng, milliseconds = random.Random(0), []
    for _ in range(TAPS):
        things = tab.locator(selector)
        place = middle(things.nth(rng.randrange(things.count())))
        tab.evaluate(SETTLE)
        touch(tab, [place])
        tab.evaluate(SETTLE)
        milliseconds.append(tab.evaluate("answered"))
    return statistics.median(milliseconds), statistics.quantiles(milliseconds, n=10)[-1]


def page(_):
    from playwright.sync_api import sync_playwright

    large, cells = made("toucan", 620)
    usual = [made(picture, 330) for picture in ("rocket", "teapot", "toucan", "whale")]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        tab, _ = slowed(browser, large)
        strike(tab, "hhh" * 40)
        header(f"a tap, with {cells} cells", "median ms", "90% ms")
        taps = {"Next": "#next", "a square": "#squares button", "the board": ".face"}
        for name, selector in taps.items():
            row(name, *answers(tab, selector))

        tab, megabytes = slowed(browser, 25 * [file for file, _ in usual])
        seconds = []
        for _ in range(LOADS):
            tab.reload()
            seconds.append(tab.evaluate("ready") / 1000)
        header("puzzles", "mean cells", "MB", "median s to be ready", "most s")
        mean = round(statistics.mean(count for _, count in usual))
        row(
            tab.locator("option").count(), mean, megabytes, statistics.median(seconds), max(seconds)
        )
