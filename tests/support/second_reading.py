"""A written puzzle, measured and solved by code that shares nothing with nonores.

It suits untransformed paths, rectangles, circles and ellipses, in which each stroked subpath is a
whole curve or a side of a rectangular frame, or the whole frame: what `tidy`, `finish` and `make` write.
"""

from functools import cached_property
from itertools import combinations, groupby

import numpy as np
import shapely
from lxml import etree
from svgpathtools import parse_path

from tests.support.editing import property_of, shows


def inherited(element, name, default):
    return next(
        filter(None, (property_of(e, name) for e in (element, *element.iterancestors()))), default
    )


def subpaths(element):
    def get(*names):
        return [float(element.get(name, 0)) for name in names]

    tag = etree.QName(element).localname
    if tag == "rect":
        x, y, width, height = get("x", "y", "width", "height")
        return [shapely.get_coordinates(shapely.box(x, y, x + width, y + height))]
    if tag != "path":
        radii, t = (
            get("r", "r") if tag == "circle" else get("rx", "ry"),
            np.arange(361) % 360 * np.pi / 180,
        )
        return [np.add(get("cx", "cy"), np.column_stack([np.cos(t), np.sin(t)]) * radii)]
    parts = [part for text in element.get("d").split("M")[1:] for part in [parse_path("M" + text)]]
    t = np.linspace(0, 1, 40)[:-1]
    lines = [
        np.concatenate([*([piece.point(each) for each in t] for piece in part), [part.end]])
        for part in parts
    ]
    return [np.column_stack([line.real, line.imag]) for line in lines]


def drawn(file):
    for element in etree.parse(str(file)).iter("{*}path", "{*}rect", "{*}circle", "{*}ellipse"):
        if shows(element) and not any(
            "annotation" in e.get("class", "") for e in element.iterancestors()
        ):
            yield element


WHITES = ("white", "#fff", "#ffffff")


def area_of(element):
    area = shapely.Polygon()
    for points in subpaths(element):
        area = area.symmetric_difference(shapely.make_valid(shapely.Polygon(points)).buffer(0))
    return area


def picture_of(file):
    """Dark fills less light ones, each by the even-odd rule."""
    region = shapely.Polygon()
    for element in drawn(file):
        if (fill := inherited(element, "fill", "#000")) != "none":
            own = area_of(element)
            region = region.difference(own) if fill in WHITES else region.union(own)
    return region


def colours_of(file):
    """By fill, the region in which it is the topmost."""
    regions = {}
    for element in drawn(file):
        if (fill := inherited(element, "fill", "#000")) != "none":
            own = area_of(element)
            regions = {colour: region.difference(own) for colour, region in regions.items()}
            regions[fill] = regions.get(fill, shapely.Polygon()).union(own)
    return {fill: region for fill, region in regions.items() if fill not in WHITES}


def overlap(one, other):
    return one.intersection(other).area / one.union(other).area


class Puzzle:
    def __init__(self, file):
        self.file = file
        lines = [
            shapely.LineString(p)
            for e in drawn(file)
            if inherited(e, "stroke", "none") != "none"
            for p in subpaths(e)
        ]
        left, top, right, bottom = shapely.total_bounds(lines)
        self.unit = min(right - left, bottom - top) / 100
        self.frame = shapely.box(left, top, right, bottom).buffer(
            -1e-3 * self.unit, join_style="mitre"
        )
        outline = max(lines, key=lambda line: line.envelope.area)
        if (
            outline.is_closed
            and 0.5 < (polygon := shapely.Polygon(outline)).area / self.frame.area < 0.99
        ):
            self.frame = polygon.buffer(-0.03 * self.unit)
        self.curves = [line for line in lines if line.intersects(self.frame)]
        noded = shapely.get_parts(shapely.union_all([*self.curves, self.frame.exterior]))
        inside = shapely.dwithin(
            self.frame, shapely.line_interpolate_point(noded, 0.5, normalized=True), 1e-9
        )
        self.segments = shapely.get_parts(
            shapely.line_merge(shapely.multilinestrings(noded[inside]))
        )
        self.faces = shapely.get_parts(shapely.polygonize(self.segments))
        middles = shapely.STRtree(
            shapely.line_interpolate_point(self.segments, 0.5, normalized=True)
        )
        self.around = [set(middles.query(face.boundary, "dwithin", 1e-8)) for face in self.faces]
        self.along = [set(middles.query(curve, "dwithin", 1e-8)) for curve in self.curves]

    @property
    def is_basic(self):
        return all(len(face & curve) < 2 for face in self.around for curve in self.along)

    @property
    def smallest_cell(self):
        return (
            2
            * shapely.length(shapely.maximum_inscribed_circle(self.faces, self.unit / 200)).min()
            / self.unit
        )

    @property
    def smallest_angle(self):
        arms = {}
        for segment in self.segments:
            for line in (segment, segment.reverse()):
                x, y = np.subtract(line.interpolate(self.unit / 2).coords[0], line.coords[0])
                arms.setdefault(line.coords[0], []).append(np.degrees(np.arctan2(y, x)))
        return min(np.diff([*sorted(a), min(a) + 360]).min() for a in arms.values() if len(a) > 2)

    @property
    def smallest_gap(self):
        ends = [{segment.coords[0], segment.coords[-1]} for segment in self.segments]
        pairs = [
            (a, b)
            for face in self.around
            for a, b in combinations(face, 2)
            if not ends[a] & ends[b]
        ]
        gaps = [self.segments[a].distance(self.segments[b]) for a, b in pairs]
        return min([*gaps, *shapely.length(self.segments)]) / self.unit

    @property
    def is_legible(self):
        return self.smallest_cell >= 1.8 and self.smallest_angle >= 30 and self.smallest_gap >= 1

    @cached_property
    def filled(self):
        return (
            shapely.area(shapely.intersection(self.faces, picture_of(self.file)))
            > shapely.area(self.faces) / 2
        )

    @cached_property
    def rows(self):
        """The faces along each side of each open curve."""
        tree, rows = shapely.STRtree(self.faces), []
        for curve, own in zip(self.curves, self.along, strict=True):
            if not curve.is_closed:
                middles = shapely.line_interpolate_point(
                    self.segments[list(own)], 0.5, normalized=True
                )
                at = np.sort(shapely.line_locate_point(curve, middles))
                here, ahead = (
                    shapely.get_coordinates(
                        shapely.line_interpolate_point(curve, at + d * self.unit)
                    )
                    for d in (0, 0.01)
                )
                for side in (1, -1):
                    spots = shapely.points(here + side * (ahead - here)[:, ::-1] * [1, -1])
                    rows.append([int(tree.query(spot, "within")[0]) for spot in spots])
        return rows

    @property
    def clues(self):
        return sorted(
            min(clue, clue[::-1]) for clue in (runs_of(self.filled[row]) for row in self.rows)
        )

    @property
    def crowding(self):
        """The mean area of all cells, over the least of any cell and its 19 nearest."""
        areas, centres = (
            shapely.area(self.faces),
            shapely.get_coordinates(shapely.centroid(self.faces)) @ [1, 1j],
        )
        nearest = np.argsort(abs(centres[:, None] - centres), axis=1)[:, :20]
        return areas.mean() / areas[nearest].mean(axis=1).min()

    def is_line_solvable(self, rows=None):
        known, count = {}, -1
        while len(known) > count:
            count = len(known)
            for row in self.rows if rows is None else rows:
                runs = runs_of(self.filled[row])
                for place, face in enumerate(row):
                    trial = [known.get(each) for each in row]
                    trial[place] = not self.filled[face]
                    if face not in known and not can_meet(trial, runs):
                        known[face] = bool(self.filled[face])
        return len(known) == len(self.faces)

    @property
    def is_finished(self):
        return self.is_basic and self.is_legible and self.is_line_solvable()


def runs_of(bits):
    return tuple(len(list(group)) for bit, group in groupby(bits) if bit)


def can_meet(cells, runs):
    """Cells are true, false or None. `free` holds where the next run may begin."""
    cells, free = [*cells, False], {0}
    for run in runs:
        starts = {s for f in free for s in range(f, len(cells) - run) if not any(cells[f:s])}
        free = {
            s + run + 1 for s in starts if False not in cells[s : s + run] and not cells[s + run]
        }
    return any(not any(cells[f:]) for f in free)


class ColourPuzzle(Puzzle):
    """Each fill is a colour. Runs of one colour need a gap, and runs of two do not."""

    @cached_property
    def colours(self):
        """By face, its fill or None."""
        colours = [None] * len(self.faces)
        for fill, region in colours_of(self.file).items():
            shares = shapely.area(shapely.intersection(self.faces, region)) / shapely.area(
                self.faces
            )
            for face in np.flatnonzero(shares > 0.5):
                colours[face] = fill
        return colours

    def runs(self, row):
        return tuple((len(list(run)), c) for c, run in groupby(self.colours[f] for f in row) if c)

    @property
    def clues(self):
        return sorted(min(runs, runs[::-1]) for runs in map(self.runs, self.rows))

    def is_line_solvable(self, rows=None):
        left, before = [{None, *self.colours} for _ in self.faces], None
        while before != (before := sum(map(len, left))):
            for row in self.rows if rows is None else rows:
                runs = self.runs(row)
                for place, face in enumerate(row):
                    for wrong in left[face] - {self.colours[face]}:
                        trial = [{wrong} if i == place else left[f] for i, f in enumerate(row)]
                        if not can_meet_in_colour(trial, runs):
                            left[face].remove(wrong)
        return all(len(colours) == 1 for colours in left)


def can_meet_in_colour(cells, runs):
    """Each cell is a set of colours. `ends` holds where the runs so far may have ended."""
    ends, last = {0}, None
    for length, colour in runs:
        starts = set()
        for end in ends:
            start = end
            while start + length <= len(cells):
                if start > end or colour != last:
                    starts.add(start)
                if None not in cells[start]:
                    break
                start += 1
        ends = {s + length for s in starts if all(colour in cell for cell in cells[s : s + length])}
        last = colour
    return any(all(None in cell for cell in cells[end:]) for end in ends)
