"""A second reading of written files that shares no code with nonores.

It only suits drawings in which each subpath of an untransformed <path> is one whole curve.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from lxml import etree
from svgpathtools import parse_path

BOX = shapely.box(0, 0, 200, 200)


def elements(file, css_class):
    root = etree.parse(str(file)).getroot()
    return [e for e in root.iter("{*}*") if css_class in e.get("class", "").split()]


def layers(file):
    label = "{http://www.inkscape.org/namespaces/inkscape}label"
    return {e.get(label): e for e in etree.parse(str(file)).iter("{*}g") if e.get(label)}


def line_of(path):
    t = np.linspace(0, 1, 200)
    points = np.concatenate([np.array(piece.points(t[:-1])) for piece in path] + [[path.end]])
    return shapely.LineString(np.column_stack([points.real, points.imag]))


def added_paths(file):
    return [parse_path(element.get("d")) for element in elements(file, "nonores-curve")]


def visible_curves(file):
    def shows(element):
        return not any(
            "nonores-annotation" in e.get("class", "") or "display:none" in e.get("style", "")
            for e in (element, *element.iterancestors())
        )

    found = [e for e in etree.parse(str(file)).iter("{*}path") if shows(e)]
    return [line_of(part) for e in found for part in parse_path(e.get("d")).continuous_subpaths()]


@dataclass
class Census:
    faces: int
    popular: int


def census(file):
    curves = visible_curves(file)
    frame = BOX.buffer(-1e-3, join_style="mitre")
    pieces = shapely.get_parts(shapely.union_all([*curves, frame.exterior]))
    faces = [
        f
        for f in shapely.get_parts(shapely.polygonize(pieces))
        if frame.contains(f.point_on_surface())
    ]
    middles = shapely.line_interpolate_point(pieces, 0.5, normalized=True)
    tree = shapely.STRtree(middles)
    on_curves = [set(tree.query(curve, "dwithin", 1e-9)) for curve in curves]
    popular = 0
    for face in faces:
        own = set(tree.query(face.boundary, "dwithin", 1e-9))
        for curve, on_curve in zip(curves, on_curves, strict=True):
            parts = pieces[sorted(own & on_curve)]
            # Two pieces that meet at the seam of a closed curve are one segment.
            ends = [point for part in parts for point in (part.coords[0], part.coords[-1])]
            seam = curve.is_closed and len(parts) > 1 and ends.count(curve.coords[0]) == 2
            if len(parts) - seam > 1:
                popular += 1
                break
    return Census(len(faces), popular)


def largest_kink(path):
    pairs = zip(path, [*path[1:], path[0]] if path.isclosed() else path[1:], strict=False)
    turns = (np.angle((b.control1 - b.start) / (a.end - a.control2)) for a, b in pairs)
    return np.degrees(max(map(abs, turns), default=0))


def crossing_angles(line, others):
    def heading(curve, point):
        at = curve.project(point)
        before, after = curve.interpolate(max(at - 0.005, 0)), curve.interpolate(at + 0.005)
        return complex(after.x - before.x, after.y - before.y)

    return [
        np.degrees(np.arcsin(abs(np.sin(np.angle(heading(line, point) / heading(other, point))))))
        for other in others
        for point in shapely.get_parts(line.intersection(other))
        if not point.is_empty
    ]
