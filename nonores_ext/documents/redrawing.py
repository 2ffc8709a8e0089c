"""Write a tidied puzzle in place of the objects that it was read from."""

from __future__ import annotations

from collections.abc import Collection

from ..curves.fitting import fitted_fills
from ..geometry.shapes import Pen, Shape
from ..puzzle.puzzle import Puzzle
from ..svg import marks
from ..svg.document import Element
from . import stacking
from .job import Job
from .ownership import hiding
from .ownership.items import marked_elements
from .writing.canvas import Canvas


def owners_of(job: Job, replaced: Collection[Shape]) -> list[Element]:
    """The elements that draw the shapes. Refuses if another puzzle is drawn with them, too."""
    owners = list(dict.fromkeys(job.location.drawing.sources[shape].owner for shape in replaced))
    job.claim(owners)
    return owners


def write_tidied(job: Job, puzzle: Puzzle, owners: list[Element]) -> Element:
    """Draw the puzzle and hide the owners. Returns the layer, which is the same from run to run."""
    canvas, sources, hidden = job.canvas, job.location.drawing.sources, set(owners)
    passed_over = [*owners, *job.elsewhere.elements]
    floor = stacking.topmost_paint(job.contents.root, puzzle.frame.polygon, passed_over)
    layer = _earlier_layer(job, owners)
    if layer is None:
        layer = canvas.part(marks.TIDIED, "Tidied puzzle")
    earlier_objects = len(layer)
    draw_puzzle(canvas, layer, puzzle)
    # A frame that is one object with the curves vanishes with them.
    for line in puzzle.frame.lines:
        if line.shape.pen and hidden.intersection(sources[line.shape].chain):
            canvas.curve(layer, line.pieces, line.shape.pen)
    stacking.cancel_transforms(layer, list(layer)[earlier_objects:])
    framing = [sources[line.shape].owner for line in puzzle.frame.lines]
    stacking.sink(layer, [*owners, *framing], floor, may_nest=True)
    for owner in owners:
        hiding.hide(owner, hiding.TIDIED)
    canvas.stands_in(layer, owners, hiding.TIDIED)
    return layer


def _earlier_layer(job: Job, owners: list[Element]) -> Element | None:
    """The layer of the last tidying, unless another puzzle has come to share it."""
    items = job.holdings.of_role(marks.TIDIED)
    own = {item.element for item in items}
    for layer in dict.fromkeys(item.layer for item in items if item.element in owners):
        if layer is not None and own.issuperset(marked_elements(layer)):
            return layer
    return None


def draw_puzzle(canvas: Canvas, layer: Element, puzzle: Puzzle) -> None:
    for outlines, paint in fitted_fills(puzzle):
        canvas.fill(layer, outlines, paint)
    for line in puzzle.arrangement.curve_lines:
        css_class = marks.CURVE_CLASS if line.shape.added else None
        canvas.curve(layer, line.pieces, line.shape.pen or Pen(), css_class)
