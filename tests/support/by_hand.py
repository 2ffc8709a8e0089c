"""Copies of a drawing as a hand would have drawn it."""

import numpy as np
from lxml import etree
from svgpathtools import CubicBezier, parse_path

from nonores_ext import clues
from tests.support.editing import property_of


def unsteady(file, seed, handles=False):
    """Each end of each open, stroked path is moved by up to half the pen's width. With `handles`
    its handle goes along, as when a node is dragged in Inkscape."""
    rng, root = np.random.default_rng(seed), etree.parse(str(file)).getroot()
    for element in root.iter("{*}path"):
        inherited = [element, *element.iterancestors()]
        stroke, width = (
            next(filter(None, (property_of(e, name) for e in inherited)), "none")
            for name in ("stroke", "stroke-width")
        )
        if stroke == "none" or "z" in element.get("d").lower():
            continue
        path = parse_path(element.get("d"))
        for piece, end, handle in ((path[0], "start", "control1"), (path[-1], "end", "control2")):
            shift = float(width) / 2 * rng.random() ** 0.5 * np.exp(2j * np.pi * rng.random())
            for name in [end] + [handle] * (handles and isinstance(piece, CubicBezier)):
                setattr(piece, name, getattr(piece, name) + shift)
        element.set("d", path.d())
    return etree.tostring(root)


def outcome(file):
    """What must not change, and the kinds of warning."""
    report = clues(file)
    runs = sorted(min(clue.runs, clue.runs[::-1]) for clue in report.clues)
    return (report.faces, report.curves, report.popular_faces, runs), {
        w.kind for w in report.warnings
    }
