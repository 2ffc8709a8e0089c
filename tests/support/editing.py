"""What a designer does to a document between runs, done as Inkscape does it."""

import copy
import gzip
import itertools
import re

import numpy as np
from lxml import etree
from scour import scour

SVG = "{http://www.w3.org/2000/svg}"
INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
LOCK = "{http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd}insensitive"
LEAVES = ("path", "rect", "circle", "ellipse", "text", "use")

BALL = """<circle id="{0}-ball" cx="65" cy="50" r="15" fill="#444"/>
<path id="{0}-a" d="M0,22 C30,28 70,12 100,20"/><path id="{0}-b" d="M0,82 C30,72 70,88 100,78"/>
<path id="{0}-c" d="M22,0 C18,30 30,70 24,100"/><path id="{0}-d" d="M61,0 L70,100"/>
<rect id="{0}-frame" width="100" height="100"/>"""
"""11 faces, 5 curves, 2 popular faces."""

KNOT = """<rect id="{0}-earth" y="86" width="100" height="14" fill="#444" stroke="none"/>
<path id="{0}-ground" d="M0,86 H100"/><path id="{0}-loop" d="M0,48 C130,60 50,-15 50,100"/>
<path id="{0}-c" d="M22,0 C18,30 30,70 24,100"/><rect id="{0}-frame" width="100" height="100"/>"""
"""One of its curves crosses itself."""

BOW = """<path id="{0}-bow" fill="#333" stroke="#123456" stroke-width="0.7" d="M15,30 L85,70 V30 L15,70 Z"/>
<path id="{0}-a" d="M0,10 H100"/><path id="{0}-b" d="M30,0 L27,100"/><rect id="{0}-frame" width="100" height="100"/>"""
"""The curve that crosses itself is filled."""


def placed(name, body, x=0, y=0):
    return f'<g id="{name}" transform="translate({x},{y})" fill="none" stroke="#000" stroke-width="0.5">{body.format(name)}</g>'


def sheet_of(*parts, view="-30 -30 400 400"):
    return (
        f'<svg xmlns="{SVG[1:-1]}" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:inkscape="{INKSCAPE[1:-1]}" '
        f'xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" viewBox="{view}">{"".join(parts)}</svg>'
    )


def property_of(element, name):
    found = re.findall(rf"(?:^|;)\s*{name}:([^;]*)", element.get("style", ""))
    return found[-1] if found else element.get(name)


def shows(element):
    return all(property_of(e, "display") != "none" for e in (element, *element.iterancestors()))


def is_leaf(element):
    return isinstance(element.tag, str) and etree.QName(element).localname in LEAVES


def matrix_of(element):
    matrix = np.eye(3)
    for each in (element, *element.iterancestors()):
        for name, text in re.findall(r"(\w+)\(([^)]*)\)", each.get("transform", ""))[::-1]:
            v = [float(n) for n in re.findall(r"-?(?:\d*\.\d+|\d+)(?:e-?\d+)?", text)]
            if name == "rotate":
                c, s, (x, y) = np.cos(np.radians(v[0])), np.sin(np.radians(v[0])), v[1:] or (0, 0)
                v = [c, s, -s, c, x - c * x + s * y, y - s * x - c * y]
            v = {"translate": [1, 0, 0, 1, *v, 0], "scale": [v[0], 0, 0, v[-1], 0, 0]}.get(name, v)
            matrix = np.array([v[0:6:2], v[1:6:2], [0, 0, 1]]) @ matrix
    return matrix


class Document:
    """Opened for a `with` block, and saved at its end."""

    numbers = itertools.count(1)

    def __init__(self, file):
        data = file.read_bytes()
        self.file = file
        self.root = etree.fromstring(gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.file.write_bytes(etree.tostring(self.root))

    def __getitem__(self, name):
        (element,) = self.root.xpath("//*[@id=$name]", name=name)
        return element

    def layers(self, role):
        return self.root.xpath("//*[@data-nonores-layer=$role]", role=role)

    def clues(self):
        return [e for e in self.root.xpath("//*[@class='nonores-clue']") if shows(e)]

    def selectable(self):
        """What Select All in All Layers takes: neither the hidden nor the locked."""
        return [
            e
            for e in self.root.iter()
            if is_leaf(e) and shows(e) and not any(a.get(LOCK) for a in e.iterancestors())
        ]

    def add(self, parent, markup):
        (element,) = etree.fromstring(f'<g xmlns="{SVG[1:-1]}">{markup}</g>')
        parent.append(element)
        return element

    def duplicate(self, element):
        twin = copy.deepcopy(element)
        for each in twin.iter("{*}*"):
            each.set("id", f"{each.get('id', 'copy')}-{next(self.numbers)}")
        element.addnext(twin)
        return twin

    def move(self, elements, a=1, b=0, c=0, d=1, x=0, y=0):
        for element in elements:
            outer = matrix_of(element.getparent())
            own = np.linalg.inv(outer) @ [[a, c, x], [b, d, y], [0, 0, 1]] @ matrix_of(element)
            element.set("transform", f"matrix({','.join(f'{v:.8g}' for v in own[:2].T.ravel())})")

    def group(self, elements):
        """They go to the place of the topmost, and keep their looks."""
        group = etree.Element(f"{SVG}g", id=f"g{next(self.numbers)}")
        elements[-1].addnext(group)
        for element in elements:
            own = np.linalg.inv(matrix_of(group)) @ matrix_of(element)
            for name, default in (("fill", "#000"), ("stroke", "none"), ("stroke-width", "1")):
                values = (property_of(e, name) for e in (element, *element.iterancestors()))
                element.set(name, next(filter(None, values), default))
            element.set("transform", f"matrix({','.join(f'{v:.8g}' for v in own[:2].T.ravel())})")
            group.append(element)
        return group


def optimise(file, *flags):
    """Save as Optimized SVG. Its dialog also removes unused ids unless told not to."""
    text = etree.tostring(Document(file).root, encoding="unicode")
    file.write_text(scour.scourString(text, scour.parse_args(["--create-groups", *flags])), "utf-8")


def save_plain(file):
    with Document(file) as document:
        for element in document.root.iter("{*}*"):
            for name in [n for n in element.attrib if "inkscape" in n or "sodipodi" in n]:
                del element.attrib[name]
