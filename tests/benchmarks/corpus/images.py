"""Sources and answers as the model sees them: on white, cropped, and square."""

import io

import numpy as np
import shapely
from PIL import Image, ImageDraw

SIDE = 224
"""Pixels: the size that the model was trained on."""

DRAWN_SIDE = 4 * SIDE
"""Pixels of a first drawing, so that edges are smooth once it is scaled down."""

MARGIN = 0.04
"""The white on each side of the ink, as a share of the ink's longer side."""

PAPER = 245
"""Of 255. A pixel with no channel below this is paper, and not ink."""


def rendered(name, data):
    """An SVG or a bitmap on white. SVG is drawn by resvg, which shares nothing with our reader."""
    if name.endswith(".svg"):
        import resvg_py

        data = resvg_py.svg_to_bytes(
            svg_string=data.decode(errors="replace"),
            width=DRAWN_SIDE,
            height=DRAWN_SIDE,
            dpi=96,
            skip_system_fonts=True,
        )
    return on_white(Image.open(io.BytesIO(data)))


def on_white(image):
    paper = Image.new("RGBA", image.size, "white")
    return Image.alpha_composite(paper, image.convert("RGBA")).convert("RGB")


def ink_of(image):
    return np.asarray(image).min(axis=2) < PAPER


def framed(image):
    """The image's ink, in the middle of a white square of the model's size."""
    image = on_white(image)
    ink = image.crop(Image.fromarray(ink_of(image)).getbbox())
    side = round(max(ink.size) * (1 + 2 * MARGIN))
    square = Image.new("RGB", (side, side), "white")
    square.paste(ink, ((side - ink.width) // 2, (side - ink.height) // 2))
    return square.resize((SIDE, SIDE), Image.Resampling.LANCZOS)


def painted(regions):
    """An image of regions that do not overlap, which are given by their colours."""
    image = Image.new("RGB", (DRAWN_SIDE, DRAWN_SIDE), "white")
    patches = [
        (part, colour)
        for colour, region in regions.items()
        for part in shapely.get_parts(region)
        if part.area
    ]
    if not patches:
        return image
    left, top, right, bottom = shapely.total_bounds([part for part, _ in patches])
    scale, pen = (DRAWN_SIDE - 1) / max(right - left, bottom - top), ImageDraw.Draw(image)

    def fill(ring, colour):
        pen.polygon(
            ((shapely.get_coordinates(ring) - (left, top)) * scale).ravel().tolist(), colour
        )

    # What lies in a hole has a smaller outline than the patch around it, and so is drawn later.
    for part, colour in sorted(patches, key=lambda patch: -shapely.Polygon(patch[0].exterior).area):
        fill(part.exterior, colour)
        for hole in part.interiors:
            fill(hole, "white")
    return image
