"""Seeded puzzles in frames of many shapes, in any number of colours."""

from functools import cache

import numpy as np
import shapely

from nonores_core import make_clues
from nonores_ext import InputError
from nonores_ext.puzzle.puzzle import Fill, Puzzle
from tests.support.puzzles import document, read

PALETTE = ("#d62728", "#1f5fbf", "#f2c200", "#2a9d3a", "#111111", "#b45fd1")


def _heart():
    t = np.linspace(0, 2 * np.pi, 240, endpoint=False)
    y = 13 * np.cos(t) - 5 * np.cos(2 * t) - 2 * np.cos(3 * t) - np.cos(4 * t)
    return shapely.Polygon(np.column_stack([100 + 96 * np.sin(t) ** 3, 85 - 6 * y])).buffer(2, 2)


def _star():
    t = np.arange(10) * np.pi / 5
    radii = np.tile([100, 55], 5)
    return shapely.Polygon(np.column_stack([100 + radii * np.sin(t), 100 - radii * np.cos(t)]))


def _horseshoe():
    ring = shapely.Point(100, 100).buffer(98).difference(shapely.Point(100, 85).buffer(42))
    return ring.difference(shapely.box(80, 0, 120, 85))


FRAMES = {
    "square": shapely.box(0, 0, 200, 200),
    "wide": shapely.box(0, 33, 200, 166),
    "tall": shapely.box(33, 0, 166, 200),
    "circle": shapely.Point(100, 100).buffer(98, 48),
    "heart": _heart(),
    "star": _star(),
    "horseshoe": _horseshoe(),
}


def polyline(points, close=""):
    return "M" + " ".join(f"{x:.4f},{y:.4f}" for x, y in points) + close


def lines_in(frame, seed, count):
    """As SVG: the frame, and two families of waves across it."""
    rng, waves = np.random.default_rng(seed), []
    along = np.linspace(-160, 160, 60)
    for turn in np.array([0.1, 1.6]) + rng.uniform(-0.3, 0.3):
        sway = 8 * np.sin(along / 45 + rng.uniform(0, 6))
        for offset in np.linspace(-100, 100, count // 2 + 2)[1:-1]:
            aside = offset + rng.uniform(-60, 60) / count
            points = 100 + 100j + np.exp(1j * turn) * (along + 1j * (aside + sway))
            wave = shapely.LineString(np.column_stack([points.real, points.imag]))
            waves += [w for w in shapely.get_parts(wave.intersection(frame)) if w.length > 15]
    body = "".join(f'<path d="{polyline(wave.coords)}"/>' for wave in waves)
    return body, f'<path id="frame" d="{polyline(frame.exterior.coords[:-1], "Z")}"/>'


@cache
def sample(shape="square", seed=0, colours=1, curves=16, patches=30):
    """The puzzle, and the SVG of its drawing. The picture is so many patches, some of them empty."""
    for attempt in range(20):
        body, frame = lines_in(FRAMES[shape], [seed, attempt], curves)
        try:
            plane = read(document(body, frame), frame="frame")
            break
        except InputError:
            continue
    rng = np.random.default_rng(seed)
    centres = rng.uniform(0, 200, patches) + 1j * rng.uniform(0, 200, patches)
    own = np.maximum(0, np.arange(patches) % (colours + 2) - 1)
    by_face = own[abs(plane.middles[:, None] - centres).argmin(axis=1)].tolist()
    puzzle = Puzzle(plane, [Fill(c) for c in by_face], PALETTE[:colours] if colours > 1 else ())
    fills = "".join(
        f'<path d="{polyline(plane.polygons[face].exterior.coords, "Z")}" stroke="none" '
        f'fill="{PALETTE[colour - 1] if colours > 1 else "#000"}"/>'
        for face, colour in puzzle.colours.items()
    )
    return puzzle, document(fills + body, frame)


def clues_of(puzzle):
    return make_clues(puzzle.map, puzzle.colours)
