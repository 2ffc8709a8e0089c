"""Small pictures, as the files that people have."""

import io
import random

import shapely
from PIL import Image, ImageDraw

from nonores_ext.documents.picture_finding import from_file

CORNERS = [(20, 90), (20, 45), (50, 12), (66, 30), (66, 16), (80, 16), (80, 90)]
HOUSE = shapely.Polygon(CORNERS)
WINDOW = shapely.box(35, 55, 55, 75)
POINTS = " ".join(f"{x},{y}" for x, y in CORNERS)


def svg(body, box="0 0 100 100"):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="{box}">{body}</svg>'.encode()


def painted(mode, paper, ink, zoom=4):
    image = Image.new(mode, (100 * zoom, 110 * zoom), paper)
    ImageDraw.Draw(image).polygon([(x * zoom, y * zoom) for x, y in CORNERS], ink)
    return image


def encoded(image, kind="PNG", **details):
    data = io.BytesIO()
    image.save(data, kind, **details)
    return data.getvalue()


def region_of(data):
    return from_file(data, ()).picture(1).silhouette


def source_of(body):
    return from_file(svg(body), ())


def house(fill="black", more=""):
    return f'<polygon points="{POINTS}" fill="{fill}" {more}/>'


def zoomed(region, zoom=4):
    return shapely.transform(region, lambda points: points * zoom)


def covers(region, x, y):
    return region.contains(shapely.Point(x, y))


def colour_at(picture, x, y):
    """As red, green and blue; None on the paper."""
    for region, colour in zip(picture.regions, picture.palette, strict=True):
        if covers(region, x, y):
            return tuple(bytes.fromhex(colour[1:]))
    return None


def random_art(seed):
    """Overlapping discs, boxes and strokes in any colours, some of them translucent."""
    rng = random.Random(seed)
    shapes = []
    for _ in range(rng.randint(2, 12)):
        x, y, size = rng.uniform(25, 75), rng.uniform(25, 75), rng.uniform(2, 24)
        colour = f"#{rng.randrange(1 << 24):06x}"
        stroke = rng.choice(["", "", f'stroke="black" stroke-width="{rng.uniform(0.1, 3)}"'])
        style = f'fill="{colour}" opacity="{rng.choice([1, 1, 1, 0.6])}" {stroke}'
        disc = f'<circle cx="{x}" cy="{y}" r="{size}" {style}/>'
        box = f'<rect x="{x}" y="{y}" width="{size}" height="{rng.uniform(1, 24)}" {style}/>'
        shapes.append(rng.choice([disc, box]))
    return "".join(shapes)
