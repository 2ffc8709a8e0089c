"""Seeded random puzzles, and SVG documents to put drawings in."""

import contextlib
from functools import cache
from pathlib import Path

import numpy as np
import shapely

from nonores_core import popular_faces
from nonores_ext import InputError, Options
from nonores_ext.documents.contents import Contents
from nonores_ext.documents.selection import read_location
from nonores_ext.doors.settings import settings_of
from nonores_ext.svg.document import parse

FRAME = '<rect id="frame" width="200" height="200"/>'


def document(
    body, frame=FRAME, root='width="220mm" height="220mm" viewBox="-10 -10 220 220"', after=""
):
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" {root}>\n'
        f'<g id="drawing" fill="none" stroke="#000" stroke-width="0.5">\n{frame}\n{body}\n</g>{after}</svg>'
    )


def read(svg, **options):
    scope = settings_of(Options(**options)).scope
    contents = Contents(parse(svg.encode() if isinstance(svg, str) else svg), scope)
    return read_location(contents.chosen[0], scope)


def path_data(pieces):
    def pair(point):
        return f"{point.real:.6f},{point.imag:.6f}"

    return f"M{pair(pieces[0][0])}" + "".join("C" + " ".join(map(pair, p[1:])) for p in pieces)


def paths(curves):
    return "\n".join(f'<path id="c{i}" d="{path_data(c)}"/>' for i, c in enumerate(curves))


def spline(points, closed=False):
    """Catmull-Rom, as rows of Bézier control points."""
    points = np.asarray(points, complex)
    if closed:
        slopes = (np.roll(points, -1) - np.roll(points, 1)) / 2
        points, slopes = np.append(points, points[0]), np.append(slopes, slopes[0])
    else:
        slopes = np.gradient(points)
    return np.column_stack(
        [points[:-1], points[:-1] + slopes[:-1] / 3, points[1:] - slopes[1:] / 3, points[1:]]
    )


def wavy_curves(seed, count, sway, loops=0, blobs=0, knots=5):
    """Curves across and down a 200 x 200 frame. `sway` is in spacings between them; `loops`
    of them cross themselves, and `blobs` closed curves lie on top."""
    rng = np.random.default_rng(seed)
    lanes = (count + 1) // 2
    curves = []
    for index in range(count):
        along = np.linspace(0, 200, rng.integers(knots - 1, knots + 2))
        lane = 200 * (index // 2 + 0.5) / lanes
        across = lane + rng.normal(0, sway * 200 / lanes, len(along))
        across = 100 + 94 * np.tanh((across - 100) / 75) / np.tanh(1.45)
        points = list(along + 1j * across.clip(4 + rng.uniform(0, 4), 196 - rng.uniform(0, 4)))
        if index in (3 + 3 * np.arange(loops)) % count:
            middle = len(points) // 2
            size, side = rng.uniform(14, 22), 1 if points[middle].imag < 100 else -1
            curl = np.array([0.7 + 0.7j, 1.7j, -0.7 + 0.7j])
            points[middle : middle + 1] = points[middle] + size * (
                curl.real + 1j * side * curl.imag
            )
        pieces = spline(points)
        curves.append(1j * pieces.conj() if index % 2 else pieces)
    for _ in range(blobs):
        radii = rng.uniform(16, 36) * rng.uniform(0.8, 1.2, 6)
        centre = complex(*rng.uniform(55, 145, 2))
        curves.append(spline(centre + radii * np.exp(1j * np.arange(6) * np.pi / 3), closed=True))
    return curves


def roaming_curves(seed, count):
    """Curves between any two places on the frame, as generators of curved nonograms draw them."""
    rng = np.random.default_rng(seed)
    curves = []
    while len(curves) < count:
        sides = 1j ** rng.choice(4, 2, replace=False)
        start, stop = sides * (100 + 1j * rng.uniform(-90, 90, 2))
        middle = np.linspace(start, stop, 4)[1:3] + rng.normal(0, 22, (2, 2)) @ [1, 1j]
        if abs(stop - start) > 130 and abs(middle.view(float)).max() < 80:
            curves.append(100 + 100j + spline([start, *middle, stop]))
    return curves


def random_puzzle(seed):
    """A puzzle of 40 to 200 faces with 2 to 27 popular ones; every third has curves with loops.
    Drawings outside those ranges are skipped, never ones that nonores refuses."""
    rng = np.random.default_rng([seed, 1])
    while True:
        loops = rng.integers(1, 4) * (seed % 3 == 0)
        count = rng.integers(8, 22) if seed % 2 else rng.integers(3, 7)
        curves = wavy_curves(
            rng.integers(1 << 30),
            count,
            rng.uniform(0.4, 1.0) * (1 if seed % 2 else 0.4),
            loops,
            rng.integers(3),
        )
        curves += roaming_curves(rng.integers(1 << 30), 0 if seed % 2 else rng.integers(6, 16))
        svg = document(paths(curves))
        try:
            planar = read(svg).map
        except InputError:
            return svg
        if 40 <= len(planar.faces) <= 200 and 2 <= len(popular_faces(planar)) <= 27:
            return svg


def random_painted(seed):
    """A random puzzle with a picture. By turns: a drawn outline with up to two eyes, the faces
    under a blob, and scattered faces as the paint bucket fills them."""
    rng, svg = np.random.default_rng([seed, 2]), random_puzzle(seed)
    centre = complex(*rng.uniform(85, 115, 2))
    blob = spline(
        centre + rng.uniform(42, 72, 8) * np.exp(1j * np.arange(8) * np.pi / 4), closed=True
    )
    if seed // 6 % 3 == 0:
        eyes = "".join(
            f'<circle cx="{centre.real + side}" cy="{centre.imag - 9}" r="{rng.uniform(5, 9)}" fill="#fff"/>'
            for side in (-17, 17)[: rng.integers(3)]
        )
        return svg.replace(FRAME, f'{FRAME}<path d="{path_data(blob)}Z" fill="#555"/>{eyes}')
    faces = read(svg).polygons
    region = shapely.Polygon([(point.real, point.imag) for point in blob[:, 0]])
    is_filled = shapely.contains(region, shapely.point_on_surface(faces))
    is_filled = rng.random(len(faces)) < 0.35 if seed // 6 % 3 == 2 else is_filled
    rings = shapely.get_rings(shapely.simplify(faces[is_filled], 0.01))
    data = "".join(
        "M" + " ".join(f"{x:.4f},{y:.4f}" for x, y in ring.coords) + "Z" for ring in rings
    )
    return svg.replace(
        FRAME, f'<path d="{data}" fill="#555" fill-rule="evenodd" stroke="none"/>{FRAME}'
    )


EXAMPLES = Path(__file__).parents[2] / "examples"

LINES = """<path id="a" d="M0,50 C60,70 140,30 200,55"/>
<path id="b" d="M0,140 C70,120 130,165 200,135"/>
<path id="c" d="M55,0 C40,70 75,130 50,200"/>
<path id="d" d="M130,0 L150,200"/>"""
"""Nine faces, all plain."""

EYE = '<path id="eye" d="M165,95 C165,125 115,125 115,95 C115,65 165,65 165,95"/>'
"""Crosses only d, so with LINES it makes the two faces beside it popular."""

LOOP = '<path id="loop" d="M0,95 C260,120 100,-30 100,200"/>'
"""Crosses itself once."""


def counts(arrangement):
    planar = arrangement.map
    return (
        len(planar.faces),
        len(planar.curves),
        len(popular_faces(planar)),
        len(planar.self_crossings),
    )


def grid(rows, columns, picture=()):
    """Straight lines; `picture` holds the (row, column) of each filled cell."""
    height, width = 200 / rows, 200 / columns
    cells = [
        f'<rect x="{c * width}" y="{r * height}" width="{width}" height="{height}" fill="#000" stroke="none"/>'
        for r, c in picture
    ]
    across = [f'<path d="M0,{r * height} H200"/>' for r in range(1, rows)]
    down = [f'<path d="M{c * width},0 V200"/>' for c in range(1, columns)]
    return document("\n".join(cells + across + down))


def small_maps(count):
    """Few enough faces for brute force."""
    return filter(None, map(_small_map, range(count)))


@cache
def _small_map(seed):
    curves = wavy_curves(seed, 2 + seed % 4, 0.7, blobs=seed % 3) + roaming_curves(seed, seed % 2)
    with contextlib.suppress(InputError):  # now and then a curve grazes the frame
        return read(document(paths(curves))).map
    return None


def unjoinable():
    """Each popular face has a passage, but no one curve takes them all."""
    return document(paths(wavy_curves(131, 5, 0.7, blobs=2) + roaming_curves(131, 1)))
