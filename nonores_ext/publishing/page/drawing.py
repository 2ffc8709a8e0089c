"""The blank puzzle as SVG. It shows without scripts, and the board is built on it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce

from ...geometry.polyline import coordinates
from ...svg.values import Box
from ..layout.clue_layout import Layout
from ..layout.labels import DIGIT, ON_CHIPS
from ..layout.looks import ink_on
from .shown_clues import ShownClue
from .units import FRAME, Units

_SIZES = {"line": (1 / 22, 2.6), "dot": (1 / 10, 5), "sign": (1 / 2.6, 24)}
"""Sizes that the style sheet uses: a share of the mean cell, and the most in the page's units."""

_CORNER = 0.2
"""The radius of a chip's corners, in font sizes."""

_ROUND_A_CLUE = 0.1
"""The margin of the ground that a clue is lit on, in font sizes."""


def drawing(
    units: Units, layout: Layout, box: Box, clues: Sequence[ShownClue], palette: Sequence[str]
) -> str:
    cell = FRAME / math.sqrt(len(units.plane.middles))
    sizes = (f"--{name}:{min(most, share * cell):.2f}px" for name, (share, most) in _SIZES.items())
    labels = (_label(units, layout, index, clue, palette) for index, clue in enumerate(clues))
    return (
        f'<svg class="drawing" viewBox="0 0 {units.length(box.width)} {units.length(box.height)}" '
        f'style="{";".join(sizes)}"><g class="scene" aria-hidden="true">'
        f'<g class="lines">{"".join(_lines(units, layout))}</g>'
        f'<g class="aids" font-size="{units.length(layout.aid_size)}">'
        f"{''.join(_aids(units, layout))}</g>"
        f'<g class="clues" font-size="{units.length(layout.font_size)}">{"".join(labels)}</g>'
        "</g></svg>"
    )


def paint_style(fill: str) -> str:
    return f'style="--paint:{fill};--on-paint:{ink_on(fill)}"'


def _lines(units: Units, layout: Layout) -> Iterator[str]:
    """A curve has a subpath for each segment, by which a drag along it finds its cells."""
    plane = units.plane
    for curve in plane.map.curves:
        segments = [plane.network.points(dart) for dart in curve.darts]
        yield f'<path class="curve" d="{units.path(segments)}"/>'
    yield f'<path class="frame" d="{units.path([coordinates(plane.frame.polygon)])}"/>'
    leaders = [line for slot in layout.slots for line in slot.strokes]
    leaders += [aids.far_leader for aids in layout.aids]
    yield f'<path class="leaders" d="{units.path(leaders)}"/>'


def _aids(units: Units, layout: Layout) -> Iterator[str]:
    for aids in layout.aids:
        yield _circle(units, "ring", aids.ring.centre, aids.ring.radius)
        yield _text(units, str(aids.ring.count), aids.ring.centre)
        yield from (_text(units, aids.letter, at) for at in aids.letters_at.tolist())
        beads = zip(aids.beads.centres.tolist(), aids.beads.radii.tolist(), strict=True)
        yield from (_circle(units, "bead", centre, radius) for centre, radius in beads)


def _label(
    units: Units, layout: Layout, index: int, shown: ShownClue, palette: Sequence[str]
) -> str:
    font, numbers, boxes = layout.font_size, [], []
    for run, (word, centre) in enumerate(zip(shown.words, shown.centres.tolist(), strict=True)):
        width, height = font * (DIGIT * len(word) + ON_CHIPS.padding), font * ON_CHIPS.height
        boxes.append(Box(centre.real - width / 2, centre.imag - height / 2, width, height))
        is_chip = bool(palette and shown.clue.runs)
        style = paint_style(palette[shown.clue.colours[run] - 1]) if is_chip else ""
        chip = _rectangle(units, "chip" if is_chip else "", boxes[-1], _CORNER * font)
        text = _text(units, word, centre)
        numbers.append(f'<g class="number" data-run="{run}" {style}>{chip}{text}</g>')
    around = reduce(Box.joined, boxes).grown(_ROUND_A_CLUE * font)
    ground = _rectangle(units, "ground", around, _CORNER * font)
    return f'<g class="clue" data-clue="{index}">{ground}{"".join(numbers)}</g>'


def _circle(units: Units, name: str, centre: complex, radius: float) -> str:
    x, y = units.point(centre)
    return f'<circle class="{name}" cx="{x}" cy="{y}" r="{units.length(radius)}"/>'


def _text(units: Units, words: str, centre: complex) -> str:
    x, y = units.point(centre)
    return f'<text x="{x}" y="{y}">{words}</text>'


def _rectangle(units: Units, name: str, box: Box, corner: float) -> str:
    x, y, width, height = units.box(box)
    place = f'x="{x}" y="{y}" width="{width}" height="{height}"'
    return f'<rect class="{name}" {place} rx="{units.length(corner)}"/>'
