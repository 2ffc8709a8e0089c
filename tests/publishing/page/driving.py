"""What a solver does to the page, and sees on it."""

import io
import time
from functools import cache

import numpy as np
from PIL import Image

PICTURE = [(0, 0), (0, 1), (0, 2), (1, 0), (3, 0), (3, 1), (3, 3)]
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def cell(page, row, column):
    """In a grid of four by four."""
    box = page.locator(".frame").bounding_box()
    return box["x"] + box["width"] * (column + 0.5) / 4, box["y"] + box["height"] * (row + 0.5) / 4


def clue(page, words):
    return page.locator(".clue").filter(has_text=words).first


def square_of(page, number):
    """The middle of a square of the straight row, counted from 1."""
    return middle(page.locator(f'#squares [data-place="{number}"]'))


def row_of(page):
    """The straight row, with # for filled, x for empty and . for unmarked."""
    return page.locator("#squares button").evaluate_all(
        "all => all.map(e => e.matches('.filled') ? '#' : e.matches('.empty') ? 'x' : '.').join('')"
    )


def choose(page, words):
    """The first clue of these words, from the list."""
    page.locator("#all").get_by_role("button", name=words, exact=True).first.click()


def strike(page, keys):
    """Presses the keys inside the page, since a thousand trips to the browser would take long."""
    page.evaluate(
        "keys => [...keys].forEach(key => document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true})))",
        keys,
    )


def is_on_the_board(page, selector):
    """Whether the middle of each such thing is in view."""
    board, things = page.locator("#board").bounding_box(), page.locator(selector).all()
    return bool(things) and all(
        0 < x - board["x"] < board["width"] and 0 < y - board["y"] < board["height"]
        for x, y in map(middle, things)
    )


def painted(page):
    return page.locator(".face.filled").count(), page.locator(".face.empty").count()


def frame_width(page):
    return page.locator(".frame").bounding_box()["width"]


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def drag(page, start, stop):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*stop)
    page.mouse.up()


@cache
def session_of(page):
    """Chromium's own protocol."""
    return page.context.new_cdp_session(page)


def touch(page, *steps, seconds=0):
    """Each step holds the fingers' places, and lasts so long by the events' own clock."""
    session = session_of(page)
    start = time.time()
    for number, fingers in enumerate([*steps, []]):
        grows = not number or len(fingers) > len(steps[number - 1])
        kind = "touchStart" if grows else "touchMove" if fingers else "touchEnd"
        points = [{"x": x, "y": y, "id": n} for n, (x, y) in enumerate(fingers)]
        session.send(
            "Input.dispatchTouchEvent",
            {"type": kind, "touchPoints": points, "timestamp": start + number * seconds},
        )


def pixels(page, box=None):
    """Rows of red, green and blue."""
    return np.asarray(Image.open(io.BytesIO(page.screenshot(clip=box))).convert("RGB"), int)


def colour_in(page, row, column):
    """Beside the cell's middle, where its sign stands."""
    x, y = cell(page, row, column)
    return "#" + bytes(pixels(page)[int(y) + 30, int(x) + 30].tolist()).hex()
