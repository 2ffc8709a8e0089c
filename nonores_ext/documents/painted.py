"""The puzzle that a drawing's fills make of its faces."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from shapely.geometry.base import BaseGeometry

from ..geometry.lab import USUAL_COLOURS
from ..geometry.shapes import hex_of
from ..puzzle.arrangement import Arrangement
from ..puzzle.paint import PaintedPicture, filled_faces, read_picture
from ..puzzle.palette import colour_faces
from ..puzzle.puzzle import Puzzle
from ..svg import marks
from ..svg.reading.properties import colour_of
from ..svg.reading.reader import Drawing
from ..svg.reading.styles import Cascade
from .lost_beads import without_beads
from .pencil_boxes import Pencils, box_for, boxes_on
from .settings import PaintRules


@dataclass(frozen=True, eq=False)
class Painted:
    """A puzzle, and the paint that it was read from.

    `partly` are the faces that the paint covers in part. In colour, `regions` has the paint of each
    colour, and `merged` says which of those the drawing's other colours were taken for.
    """

    puzzle: Puzzle
    picture: PaintedPicture
    partly: list[int]
    regions: dict[str, BaseGeometry] = field(default_factory=dict)
    merged: dict[str, str] = field(default_factory=dict)


def read_paint(drawing: Drawing, arrangement: Arrangement, rules: PaintRules) -> Painted:
    shapes = without_beads(drawing.shapes, arrangement)
    if rules.is_black_and_white:
        picture = read_picture(shapes, arrangement, rules.picture, drawing.paper)
        filled, partly = filled_faces(picture, arrangement, arrangement.pen.width)
        return Painted(Puzzle.of(arrangement, filled), picture, partly)
    which = "clear" if rules.picture == "auto" else rules.picture
    picture = read_picture(shapes, arrangement, which, drawing.paper)
    most = rules.colours if isinstance(rules.colours, int) else USUAL_COLOURS
    boxes = _boxes_in(drawing)
    keys = [*_keys_in(drawing), *({pencil.colour for pencil in box} for box in boxes)]
    found = colour_faces(picture, arrangement, most, keys)
    puzzle = replace(found.puzzle, pencils=box_for(found.puzzle.palette, boxes))
    return Painted(puzzle, picture, found.partly, found.regions, found.merged)


def _boxes_in(drawing: Drawing) -> list[Pencils]:
    """The boxes of pencils in the drawing's document, its own first."""
    if not (own := [drawing.sources[s].owner for s in drawing.shapes if s in drawing.sources]):
        return []
    return boxes_on([*own, *own[0].getroottree().iterfind(f".//*[@{marks.PENCILS}]")])


def _keys_in(drawing: Drawing) -> list[set[str]]:
    """The colours of the chips on each layer of clues in the drawing's document."""
    if not drawing.sources:
        return []
    root = next(iter(drawing.sources.values())).owner.getroottree().getroot()
    cascade, keys = Cascade(root), []
    for layer in root.iterfind(f".//*[@{marks.LAYER}='{marks.CLUES}']"):
        chips = {e.get(marks.CHIP_LETTER): e for e in layer.iterfind(f".//*[@{marks.CHIP_LETTER}]")}
        fills = (colour_of(cascade.in_place(chip)["fill"]) for chip in chips.values())
        keys.append({hex_of(fill[:3]) for fill in fills if fill})
    return keys
