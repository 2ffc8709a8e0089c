"""The page in WebKitGTK, the engine of Safari, on a screen of its own."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

from nonores_ext import Options, play
from tests.publishing.page.driving import PICTURE
from tests.publishing.page.solving import solve_in_the_row
from tests.support.rendering import need

pytestmark = pytest.mark.slow


@pytest.fixture
def screen():
    need("Xvfb")
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x900x24"],
        stdout=subprocess.PIPE,
        text=True,
    ) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()


@pytest.fixture
def webkit(screen):
    need("WebKitWebDriver")
    from selenium import webdriver

    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    environment = os.environ | {"DISPLAY": screen}
    service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=environment)
    with webdriver.WebKitGTK(options=options, service=service) as driver:
        yield driver


def test_it_loads_and_paints(webkit, coloured, tmp_path):
    play(coloured, tmp_path / "page.html", Options(colours="auto"))
    webkit.get((tmp_path / "page.html").as_uri())

    def find(selector):
        return webkit.find_element("css selector", selector)

    find("#palette [title^=blue]").click()
    find('[data-face="5"]').click()
    assert find(".face.filled").value_of_css_property("fill") == "rgb(31, 95, 191)"
    find("#board").send_keys("n")
    assert float(find(".cursor").value_of_css_property("stroke-width").removesuffix("px")) > 5
    find("#undo").click()
    assert webkit.find_elements("css selector", ".face.filled") == []


def test_it_plays_a_puzzle_to_the_end_in_the_straight_row(webkit, coloured, tmp_path):
    from selenium.webdriver import ActionChains

    play(coloured, tmp_path / "page.html", Options(colours="auto"))
    webkit.get((tmp_path / "page.html").as_uri())

    def stroke(first, last):
        start, stop = (webkit.find_element("css selector", each) for each in (first, last))
        ActionChains(webkit, duration=0).click_and_hold(start).release(stop).perform()

    solve_in_the_row(lambda script: webkit.execute_script(f"return {script}"), stroke)
    assert webkit.find_element("id", "status").text == "Solved!"
    assert len(webkit.find_elements("css selector", ".face.filled")) == len(PICTURE)
