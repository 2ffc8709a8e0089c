"""Remakes source-good.png and source-poor.png: sources of our own, above what is read from them.

Needs nonores and Inkscape.
"""

import io
import subprocess
from pathlib import Path

import numpy as np
import shapely
from PIL import Image, ImageDraw

from nonores_ext import InputError
from nonores_ext.documents.picture_finding import from_file

TILE = 200
"""The side of one picture on a sheet, in pixels."""

ZOOM = 3
"""A picture is drawn this many times as large and then reduced, which smooths its edges."""

BODY = "M8,52Q30,16 66,44L92,26Q85,52 92,78L66,60Q30,88 8,52Z"
FINS = "M32,36Q44,12 58,22L54,38ZM36,68Q44,88 56,82L53,66Z"
PEN = 'stroke="black" stroke-width=".8" stroke-linejoin="round"'


def fish(body, fins, eye, pen=""):
    return (
        f'<g {pen}><path d="{FINS}" fill="{fins}"/><path d="{BODY}" fill="{body}"/>'
        f'<circle cx="23" cy="49" r="3.2" fill="{eye}"/></g>'
    )


def repeated(pattern, steps):
    return "".join(pattern.format(step) for step in steps)


GILL = f'<path d="M33,42Q40,52 33,62" fill="none" {PEN}/>'
RULES = repeated('<path d="M0,{}H100" stroke="#a8c0e0" stroke-width=".5"/>', range(4, 100, 6))
SCALES = repeated(
    '<path d="M{},41q5,11 0,22" fill="none" stroke="#000" stroke-width=".5"/>', range(33, 62, 2)
)
SHOAL = "".join(
    f'<g transform="translate({x + y % 8} {y}) scale(.15)">{fish("teal", "navy", "white")}</g>'
    for x in range(2, 80, 18)
    for y in range(4, 90, 12)
)
GOOD = [
    fish("black", "black", "white"),
    fish("orange", "crimson", "black", PEN) + GILL,
    RULES + fish("white", "white", "black", PEN) + GILL,
    '<circle cx="50" cy="50" r="48" fill="#2a6fc0"/>'
    f'<g transform="translate(10 8) scale(.8)">{fish("gold", "gold", "#2a6fc0")}</g>',
]
POOR = [
    SHOAL,
    fish("white", "white", "black", PEN) + SCALES,
    f'<path d="M8,52Q30,16 66,44L92,26M92,70L66,60Q46,79 24,68" fill="none" {PEN}/>',
    '<filter id="weed" x="0" y="0" width="1" height="1">'
    '<feTurbulence baseFrequency=".06" numOctaves="3"/>'
    '<feColorMatrix values="1 0 0 0 0 0 1 0 0 .1 0 0 1 0 0 0 0 0 0 1"/></filter>'
    '<rect width="100" height="100" filter="url(#weed)"/>' + fish("#8a9a70", "#70805a", "black"),
]


def rendered(body):
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>'
    flags = ["--export-type=png", f"--export-width={TILE * ZOOM}", "--export-filename=-"]
    flags += ["--export-background=white", "--export-background-opacity=1"]
    return subprocess.check_output(["inkscape", "--pipe", *flags], input=svg.encode())


def as_read(data, colours):
    pixels = np.full((TILE * ZOOM, TILE * ZOOM, 3), 255, np.uint8)
    try:
        picture = from_file(data, ()).picture(colours)
    except InputError:
        image = Image.fromarray(pixels)
        for ends in ((2, 2, 3, 3), (2, 3, 3, 2)):
            ImageDraw.Draw(image).line([TILE * ZOOM * end / 5 for end in ends], "silver", 12)
        return image
    ys, xs = np.indices(pixels.shape[:2]) + 0.5
    for region, colour in zip(picture.regions, picture.palette or ["#000000"], strict=True):
        pixels[shapely.contains_xy(region, xs, ys)] = tuple(bytes.fromhex(colour[1:]))
    return Image.fromarray(pixels)


def save_sheet(name, bodies, choices):
    step = TILE + 2
    sheet = Image.new("RGB", (step * len(bodies) + 2, step * (1 + len(choices)) + 2), "silver")
    for column, data in enumerate(map(rendered, bodies)):
        tiles = [Image.open(io.BytesIO(data)), *(as_read(data, colours) for colours in choices)]
        for row, tile in enumerate(tiles):
            sheet.paste(tile.convert("RGB").reduce(ZOOM), (2 + step * column, 2 + step * row))
    sheet.save(Path(__file__).with_name(f"source-{name}.png"), optimize=True)


if __name__ == "__main__":
    save_sheet("good", GOOD, (1, "auto"))
    save_sheet("poor", POOR, (1,))
