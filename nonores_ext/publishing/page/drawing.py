"""The blank puzzle as SVG. It shows without scripts, and the board is built on it.

Round the one frame stand two margins, of which the style sheet shows one: that for playing, and
that for paper, whose type must be large enough to print.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial, reduce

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
    units: Units, screen: Layout, paper: Layout, clues: Sequence[ShownClue], palette: Sequence[str]
) -> str:
    """The signs of a listed curve's sides are left as the blanks {side_left} and {side_right}."""
    cell = FRAME / math.sqrt(len(units.plane.middles))
    sizes = (f"--{name}:{min(most, share * cell):.2f}px" for name, (share, most) in _SIZES.items())
    box = " ".join(map(str, units.box(paper.ink.grown(paper.font_size / 2))))
    labels = (_label(units, screen, index, clue, palette) for index, clue in enumerate(clues))
    return (
        f'<svg class="drawing" viewBox="{box}" style="{";".join(sizes)}">'
        f'<g class="scene" aria-hidden="true"><g class="lines">{"".join(_lines(units))}</g>'
        f'<g class="on-screen">{_margin(units, screen, labels)}</g>'
        f'<g class="on-paper">{_margin(units, paper, _printed_numbers(units, paper, palette))}</g>'
        "</g></svg>"
    )


def paint_style(fill: str) -> str:
    return f'style="--paint:{fill};--on-paint:{ink_on(fill)}"'


def _lines(units: Units) -> Iterator[str]:
    """A curve has a subpath for each segment, by which a drag along it finds its cells."""
    plane = units.plane
    for curve in plane.map.curves:
        segments = [plane.network.points(dart) for dart in curve.darts]
        yield f'<path class="curve" d="{units.path(segments)}"/>'
    yield f'<path class="frame" d="{units.path([coordinates(plane.frame.polygon)])}"/>'


def _margin(units: Units, layout: Layout, clues: Iterable[str]) -> str:
    leaders = [line for slot in layout.slots for line in slot.strokes]
    leaders += [aids.far_leader for aids in layout.aids] + [each.line for each in layout.listed]
    return (
        f'<path class="leaders" d="{units.path(leaders)}"/>'
        f'<g class="aids" font-size="{units.length(layout.aid_size)}">'
        f"{''.join(_aids(units, layout))}</g>"
        f'<g class="clues" font-size="{units.length(layout.font_size)}">{"".join(clues)}</g>'
    )


def _aids(units: Units, layout: Layout) -> Iterator[str]:
    yield from (_text(units, sign, centre) for sign, centre in layout.signs)
    for aids in layout.aids:
        yield _circle(units, "ring", aids.ring.centre, aids.ring.radius)
        beads = zip(aids.beads.centres.tolist(), aids.beads.radii.tolist(), strict=True)
        yield from (_circle(units, "bead", centre, radius) for centre, radius in beads)
    for listed in layout.listed:
        yield f'<path class="arrows" d="{units.path(listed.arrows)}"/>'
        yield from (_text(units, f"{{side_{side}}}", centre) for side, centre in listed.sides)


def _printed_numbers(units: Units, layout: Layout, palette: Sequence[str]) -> Iterator[str]:
    chips = [chip for label in layout.labels for chip in layout.chips(label)]
    for colour, fill in enumerate(palette, 1):
        yield f"<g {paint_style(fill)}>"
        for chip in (chip for chip in chips if chip.colour == colour):
            yield _rectangle(units, "chip", chip.box, _CORNER * layout.font_size)
            yield _text(units, chip.word, chip.box.centre)
        yield "</g>"
    for label in (label for label in layout.labels if not label.has_chips):
        yield from map(partial(_text, units), label.words, label.centres.tolist())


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
