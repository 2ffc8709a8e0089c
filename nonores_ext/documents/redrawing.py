"""Write a tidied puzzle in place of the objects that it was read from."""

from __future__ import annotations

from collections.abc import Collection

from ..curves.fitting import inked_fills
from ..geometry.shapes import Pen, Shape
from ..operations.tidy import Inked
from ..svg import marks
from ..svg.document import Element
from .job import Job
from .ownership import hiding
from .writing.canvas import Canvas


def owners_of(job: Job, replaced: Collection[Shape]) -> list[Element]:
    """Refuses if another puzzle is drawn with them, too."""
    owners = list(dict.fromkeys(job.location.drawing.sources[shape].owner for shape in replaced))
    job.claim(owners)
    return owners


def write_tidied(job: Job, inked: Inked, owners: list[Element]) -> None:
    canvas, sources, hidden = job.canvas, job.location.drawing.sources, set(owners)
    layer = canvas.part(marks.TIDIED, "Tidied puzzle")
    draw_puzzle(canvas, layer, inked)
    # A frame that is one object with the curves vanishes with them.
    for line in inked.arrangement.frame.lines:
        if line.shape.pen and hidden.intersection(sources[line.shape].chain):
            canvas.curve(layer, line.pieces, line.shape.pen)
    for owner in owners:
        hiding.hide(owner, hiding.TIDIED)
    canvas.stands_in(layer, owners, hiding.TIDIED)


def draw_puzzle(canvas: Canvas, layer: Element, inked: Inked) -> None:
    for outlines, paint in inked_fills(inked.arrangement, [coat.paint for coat in inked.coats]):
        canvas.fill(layer, outlines, paint)
    for shape in inked.strokes:
        canvas.curve(
            layer,
            shape.strokes[0],
            shape.pen or Pen(),
            (marks.CURVE_CLASS if shape.added else ""),
        )
