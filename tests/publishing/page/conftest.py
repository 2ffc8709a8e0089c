"""Real browsers. A test that takes `opened` runs in Chromium and in Firefox."""

import os
import shutil
from functools import cache

import pytest

from nonores_ext import Options, make, play
from tests.publishing.page.driving import DESKTOP, PICTURE
from tests.publishing.samples import sample
from tests.support.puzzles import EXAMPLES, grid
from tests.support.rendering import need

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@pytest.fixture(scope="package")
def launched():
    """Gives the browser of a name, and starts each only once."""
    if not os.environ.get("CI"):
        pytest.importorskip("playwright")
    from playwright.sync_api import sync_playwright

    @cache
    def launch(name):
        need(name)
        if name == "chromium":
            return playwright.chromium.launch(executable_path=shutil.which(name), args=QUIET)
        return playwright.firefox.launch(channel="moz-firefox", executable_path=shutil.which(name))

    with sync_playwright() as playwright:
        yield launch


def _opener(browser, folder):
    """Any script error, or any request but for the page itself, fails the test."""
    troubles, file = [], folder / "page.html"

    def open_page(source, device=DESKTOP, **options):
        play(source, file, Options(**options))
        page = browser.new_context(**device).new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: troubles.append(error))
        page.on(
            "request",
            lambda r: r.url.startswith((folder.as_uri(), "data:")) or troubles.append(r.url),
        )
        page.goto(file.as_uri())
        return page

    yield open_page
    for context in browser.contexts:
        context.close()
    assert troubles == []


@pytest.fixture(params=["chromium", "firefox-esr"])
def opened(request, launched, tmp_path):
    yield from _opener(launched(request.param), tmp_path)


@pytest.fixture
def in_chromium(launched, tmp_path):
    """For what only its driver can feign: fingers, media and the clock."""
    yield from _opener(launched("chromium"), tmp_path)


@pytest.fixture
def in_firefox(launched, tmp_path):
    """For the Back button: Chromium's driver turns off the cache that keeps a page for it."""
    yield from _opener(launched("firefox-esr"), tmp_path)


@pytest.fixture
def square(saved):
    return saved(grid(4, 4, PICTURE))


@pytest.fixture
def coloured(saved):
    """The first row is red, red, blue and empty. Read it with colours="auto"."""
    svg = grid(4, 4, PICTURE).replace('fill="#000"', 'fill="#d62728"', 2)
    return saved(svg.replace('fill="#000"', 'fill="#1f5fbf"'))


@pytest.fixture
def fine(saved):
    """As many cells as a made puzzle has."""
    return saved(sample("square", 0, 4, curves=34)[1])


@pytest.fixture(scope="package")
def toucan(tmp_path_factory):
    """A made puzzle in colour, of 3 stars and at least 330 cells."""
    file = tmp_path_factory.mktemp("made") / "toucan.svg"
    options = Options(colours="auto", cells=360, stars=3, time_limit=300)
    report = make(EXAMPLES / "pictures/toucan.svg", file, options)
    assert report.stars == 3 and report.faces >= 330 and len(report.colours) > 2
    return file
