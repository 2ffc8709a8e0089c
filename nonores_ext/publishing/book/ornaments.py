"""What is drawn in a book besides its puzzles: rules, panels, a pattern of cells, and a pencil."""

from __future__ import annotations

import random
from collections.abc import Sequence

import numpy as np
import shapely

from ...geometry.arrays import Beziers
from ...geometry.bezier import elliptic, straight
from ...geometry.polyline import as_lines, coordinates, simplified
from ...geometry.shapes import channels
from ...svg.values import Box
from ..editions.figures import Drawn, Item
from ..layout.looks import BLACK, WHITE

_POINTS_TO_A_CELL = 14
"""How many points a wave of the pattern has along one cell: enough for it to look smooth."""

_UNSEEN = 0.015
"""How far a cell of the pattern may stray without showing, in millimetres."""

_SWAY = (0.62, 0.17)
"""How far the waves swing together, and how far each swings by itself, in cells."""

_WAVELENGTHS = (6.3, 3.7)
"""The lengths of those two swings, in cells."""

_SLANTS = (-0.2, 1.75)
"""The directions of the two families of waves, in radians."""

_PENCIL_WIDTH = 0.085
"""A pencil's width, as a share of its length."""

_SHARPENED = 0.19
"""How much of its length is sharpened."""

_LEAD = 0.36
"""How much of that is lead."""

_WOOD = "#f0d3a4"


def ruled_line(box: Box, y: float, colour: str, width: float) -> Drawn:
    return Drawn([straight([complex(box.x, y), complex(box.x + box.width, y)])], colour, width)


def panel(box: Box, corner: float = 0.0) -> Beziers:
    """The outline of a box whose corners are rounded to this radius."""
    if not (corner := min(corner, box.width / 2, box.height / 2)):
        return straight(box.corners)
    centres = box.grown(-corner).corners[:4]
    bends = [
        elliptic(centre, corner * (1 + 1j), 0, np.pi * (1 + quarter / 2), np.pi / 2)
        for quarter, centre in enumerate(centres.tolist())
    ]
    pieces = []
    for bend, following in zip(bends, [*bends[1:], bends[0]], strict=True):
        pieces += [bend, np.linspace(bend[-1, -1], following[0, 0], 4)[None]]
    return np.concatenate(pieces)


def mixed(colour: str, other: str, share: float) -> str:
    """The colour with this share of the other in it."""
    both = (1 - share) * np.array(channels(colour)) + share * np.array(channels(other))
    return "#" + bytes((255 * both).round().astype(np.uint8)).hex()


def pattern(
    box: Box, cell: float, fills: Sequence[str], gap: float, seed: int = 0, corner: float = 0.0
) -> list[Item]:
    """Cells of about this width between crossing waves, each in one of the fills, by chance.

    They keep a `gap` from each other, through which shows what lies beneath.
    """
    chance = random.Random(seed)
    outline = shapely.box(box.x, box.y, box.x + box.width, box.y + box.height)
    if corner:
        outline = outline.buffer(-corner).buffer(corner)
    lines = [
        *shapely.intersection(_waves(box, cell, chance), outline.buffer(gap)),
        outline.exterior,
    ]
    cells = shapely.get_parts(shapely.polygonize([shapely.union_all(lines)]))
    cells = cells[shapely.contains(outline, shapely.point_on_surface(cells))]
    cells = shapely.get_parts(shapely.buffer(cells, -gap / 2, join_style="mitre"))
    by_fill: dict[str, list[Beziers]] = {fill: [] for fill in fills}
    for each in sorted(cells[~shapely.is_empty(cells)], key=lambda each: each.bounds):
        ring = coordinates(simplified(each.exterior, _UNSEEN))
        by_fill[fills[int(chance.random() * len(fills))]].append(straight(ring))
    return [Drawn(outlines, fill) for fill, outlines in by_fill.items()]


def _waves(box: Box, cell: float, chance: random.Random) -> list[shapely.LineString]:
    reach = abs(complex(box.width, box.height)) / 2 / cell + 1
    along, waves = np.arange(-reach, reach, 1 / _POINTS_TO_A_CELL), []
    for slant in _SLANTS:
        phase = 2 * np.pi * chance.random()
        for aside in np.arange(-reach, reach).tolist():
            together = np.sin(2 * np.pi * along / _WAVELENGTHS[0] + phase + aside / 2)
            alone = np.sin(2 * np.pi * (along / _WAVELENGTHS[1] + chance.random()))
            points = along + 1j * (aside + _SWAY[0] * together + _SWAY[1] * alone)
            waves.append(box.centre + cell * np.exp(1j * slant) * points)
    return list(as_lines(waves))


def pencil(tip: complex, way: complex, colour: str) -> list[Item]:
    """A coloured pencil from its tip to its end, which is the step `way` from there."""
    half, cone = 0.5j * _PENCIL_WIDTH, _SHARPENED

    def part(*corners: complex) -> list[Beziers]:
        return [straight(tip + way * np.array([*corners, corners[0]]))]

    def facet(side: complex, other: complex) -> list[Beziers]:
        return part(cone + side, 1 + side, 1 + other, cone + other, 0.9 * cone + (side + other) / 2)

    whole = part(0, cone + half, 1 + half, 1 - half, cone - half)
    return [
        Drawn(whole, WHITE, 0.014 * abs(way)),
        Drawn(whole, _WOOD),
        Drawn(part(0, _LEAD * (cone + half), _LEAD * (cone - half)), colour),
        Drawn(facet(-half, -half / 3), mixed(colour, WHITE, 0.25)),
        Drawn(facet(half / 3, half), mixed(colour, BLACK, 0.22)),
        Drawn(facet(-half / 3, half / 3), colour),
    ]
