"""The page on paper, and in a viewer that runs no scripts."""

import io
import subprocess

import pytest

from tests.publishing.page.driving import DESKTOP, PHONE, cell, choose, strike
from tests.support.rendering import need

pytestmark = pytest.mark.slow


def text_of(pdf):
    from pypdf import PdfReader

    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def smallest_type_in(pdf):
    """In points."""
    from pypdf import PdfReader

    sizes = []

    def note(text, matrix, text_matrix, _, size):
        if text.strip():
            sizes.append(abs(size * matrix[0] * text_matrix[0]))

    PdfReader(io.BytesIO(pdf)).pages[0].extract_text(visitor_text=note)
    return min(sizes)


def raster_of(pdf):
    need("pdftoppm")
    return subprocess.check_output(["pdftoppm", "-r", "60"], input=pdf)


@pytest.mark.parametrize(("paper", "device"), [("A4", PHONE), ("Letter", DESKTOP)])
def test_print_gives_one_sheet_with_number_stars_key_and_rules(
    paper, device, in_chromium, toucan, square
):
    page = in_chromium([toucan, square], device, title="Birds", language="de")
    page.select_option("#choice", index=1)
    (text,) = text_of(pdf := page.pdf(format=paper))
    colours = page.locator("#palette button").evaluate_all("all => all.map(e => e.ariaLabel)")
    rules = ["Jede Zahl ist ein Block", "Farbrätsel", "Fragezeichen", "Die Zahl im Kreis"]
    for words in ["Birds", "Rätsel 2", "★★★☆☆", *colours, *rules]:
        assert words.replace(" ", "") in text.replace(" ", "")
    assert all(word in text for word in page.locator(".clue text").all_text_contents())
    assert smallest_type_in(pdf) > (6.8 if paper == "A4" else 6.2)
    assert "Tipp" not in text and "Weiter" not in text


def test_print_is_the_same_whatever_is_chosen_zoomed_or_dark(in_chromium, coloured):
    page = in_chromium(coloured, colours="auto")
    blank = raster_of(page.pdf())
    page.mouse.click(*cell(page, 0, 0))
    page.mouse.click(*cell(page, 0, 3), button="right")
    marked = raster_of(page.pdf())
    choose(page, "0")
    page.emulate_media(color_scheme="dark")
    strike(page, "+++nhh")
    page.click("#help")
    assert raster_of(page.pdf()) == marked != blank


def test_without_scripts_each_blank_shows_with_how_to_play_it(in_chromium, coloured, square):
    page = in_chromium([coloured, square], PHONE | {"java_script_enabled": False}, colours="auto")
    frames = [frame.bounding_box() for frame in page.locator(".frame").all()]
    assert len(frames) == 2 and all(200 < box["width"] < 360 for box in frames)
    assert frames[0]["y"] < 400 and page.locator(".on-paper text").last.is_visible()
    text = page.inner_text("body")
    assert "open this file in a browser" in text and "Each number is a run" in text
    assert page.locator("button:visible, .face").count() == 0
    assert len(text_of(page.pdf())) == 2
