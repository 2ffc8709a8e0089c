"""Small pictures, as the files that people have."""

import io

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
