"""Pictures to make puzzles of, and edits of made puzzles."""

import numpy as np
import shapely
from shapely.affinity import affine_transform

from nonores_ext.geometry.bezier import flatten, straight
from tests.support.editing import Document, property_of, shows
from tests.support.puzzles import spline
from tests.support.second_reading import Puzzle, colours_of, picture_of, subpaths

CORNERS = [(20, 90), (20, 45), (50, 12), (66, 30), (66, 16), (80, 16), (80, 90)]
HEART = "M50,128 C10,100 -28,68 -28,22 C-28,-22 28,-36 50,0 C72,-36 128,-22 128,22 C128,68 90,100 50,128Z"
HOUSE = shapely.Polygon(CORNERS)
POINTS = " ".join(f"{x},{y}" for x, y in CORNERS)
BARE = 'fill="none" stroke="#000" stroke-width=".4"'


def svg(body, box="0 0 100 100"):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">{body}</svg>'.encode()


def in_puzzle(region, report):
    a, b, c, d, e, f = report["placement"] if isinstance(report, dict) else report.placement
    return affine_transform(region, [a, c, b, d, e, f])


def blob(rng, centre=50 + 50j, radius=30):
    """A closed polyline with some corners and some round stretches."""
    count = rng.integers(5, 10)
    knots = centre + radius * rng.uniform(0.6, 1.2, count) * np.exp(
        2j * np.pi * np.arange(count) / count
    )
    pieces = spline(knots, closed=True)
    sharp = rng.random(count) < 0.5
    pieces[sharp] = straight(np.append(knots, knots[0]))[sharp]
    return flatten(pieces, 0.02)


def made_layer(document):
    return [e for e in document.root.xpath("//*[@class='nonores-puzzle']") if shows(e)][-1]


def paint_a_shape(file, rng, erases=False, layer=None):
    """A disc or a triangle where the picture is empty, or in white where it is not. Returns it.

    It goes to the top of the layer with this id, or else of the document.
    """
    puzzle, picture = Puzzle(file), picture_of(file)
    radius = rng.uniform(3.5, 7) * puzzle.unit
    ground = picture if erases else puzzle.frame.difference(picture)
    room = ground.buffer(-radius / 2).intersection(puzzle.frame.buffer(-radius - 4 * puzzle.unit))
    spots = shapely.points(rng.uniform(*np.reshape(puzzle.frame.bounds, (2, 2)), (3000, 2)))
    spot = spots[shapely.contains(room, spots)][0]
    turns = np.exp(2j * np.pi * (rng.random() + np.linspace(0, 1, rng.choice([4, 5, 49]))[:-1]))
    corners = complex(spot.x, spot.y) + radius * turns
    fill = "#ffffff" if erases else rng.choice(sorted(colours_of(file)))
    data = "M" + " ".join(f"{z.real:.3f},{z.imag:.3f}" for z in corners) + "Z"
    with Document(file) as document:
        parent = document[layer] if layer else document.root
        document.add(parent, f'<path d="{data}" fill="{fill}" stroke="none" data-painted=""/>')
    return shapely.Polygon(np.column_stack([corners.real, corners.imag]))


def delete_a_curve(file, rng):
    """One that carries some of the outline."""
    edge = shapely.union_all([region.boundary for region in colours_of(file).values()]).buffer(0.2)
    with Document(file) as document:
        curves = [
            e
            for e in document.selectable()
            if e.tag.endswith("path") and property_of(e, "fill") == "none"
        ]
        carriers = [
            e for e in curves if shapely.LineString(subpaths(e)[0]).intersection(edge).length > 8
        ]
        gone = carriers[rng.integers(len(carriers))]
        gone.getparent().remove(gone)


def share_kept(before, after):
    """Of the old line work, what lies within 2 percent of the new."""
    old = shapely.multilinestrings(before.curves)
    near = shapely.union_all(shapely.buffer(shapely.simplify(after.curves, 0.02), 2 * before.unit))
    return old.intersection(near).length / old.length
