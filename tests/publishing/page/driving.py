"""What a solver does to the page, and sees on it."""

import io
import time

import numpy as np
from PIL import Image

PICTURE = [(0, 0), (0, 1), (0, 2), (1, 0), (3, 0), (3, 1), (3, 3)]
DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def cell(page, row, column):
    """In a grid of four by four."""
    box = page.locator(".frame").bounding_box()
    return box["x"] + box["width"] * (column + 0.5) / 4, box["y"] + box["height"] * (row + 0.5) / 4


def clue(page, words):
    return page.locator(".clue").filter(has_text=words).first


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


def pixels(page, box=None):
    """Rows of red, green and blue."""
    return np.asarray(Image.open(io.BytesIO(page.screenshot(clip=box))).convert("RGB"), int)


def colour_in(page, row, column):
    """Beside the cell's middle, where its sign stands."""
    x, y = cell(page, row, column)
    return "#" + bytes(pixels(page)[int(y) + 30, int(x) + 30].tolist()).hex()
