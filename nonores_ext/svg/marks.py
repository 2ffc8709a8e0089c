"""The marks by which nonores knows its own work. docs/format.md describes them."""

from __future__ import annotations

from .document import Element, classes_of, tag_of

ANNOTATION_CLASS = "nonores-annotation"
"""On every layer that is not part of the puzzle."""

CURVE_CLASS = "nonores-curve"
"""On every added curve."""

PART_CLASS = "nonores-part"
"""On the layers with other lines that nonores made part of the puzzle."""

AID_CLASS = "nonores-aid"
"""On the counts, letters, rings and beads that are written with the clues."""

BEADS_CLASS = "nonores-beads"
"""On the beads, besides that."""

MADE_PUZZLE_CLASS = "nonores-puzzle"
"""On the layer of a puzzle that was made from a picture, so that it is not taken for one."""

LAYER = "data-nonores-layer"
PUZZLE = "data-nonores-puzzle"
MADE = "data-nonores-made"
SEAL = "data-nonores-seal"
KEPT = "data-nonores-kept"
REFUSED = "data-nonores-refused"
PICTURE = "data-nonores-picture"
BOOK = "data-nonores-book"
PROVENANCE = "data-nonores-provenance"
DIALOG = "data-nonores-dialog"
AS_MADE = "data-nonores-as-made"
COLOURS = "data-nonores-colours"

READING = "data-nonores-reading"
"""On the group of a prepared picture: the name of its reading. Make follows it as it is."""

GROUND = "data-nonores-ground"
"""On the rectangle in such a group that shows the tint of its ground."""

PENCILS = "data-nonores-pencils"
"""On the frame and the key of a puzzle in the designer's own pencils: her whole box, as JSON."""

CHIP_LETTER = "data-colour"
"""On the chips of one colour: the letter that stands for it."""

POPULAR = "popular"
PROBLEMS = "problems"
WARNINGS = "warnings"
NOTE = "note"
SPOTS = "spots"
CLUES = "clues"
SOLUTION = "solution"
AMBIGUOUS = "ambiguous"
SHEET_LINES = "sheet"
CURVES = "curves"
CURVES_AFTER_UNCROSSING = "uncrossed-curves"
RECONNECTED = "reconnected"
TIDIED = "tidied"
FRAME = "frame"
ILLEGIBLE = "illegible"

ANNOTATIONS = (
    POPULAR,
    PROBLEMS,
    WARNINGS,
    SPOTS,
    CLUES,
    SOLUTION,
    AMBIGUOUS,
    SHEET_LINES,
    ILLEGIBLE,
)

PARTS = (CURVES, CURVES_AFTER_UNCROSSING, RECONNECTED, TIDIED, FRAME)
"""The roles of what belongs to the puzzle itself. All others are annotations."""

WITH_COLOURS = (SOLUTION, CLUES, TIDIED)
"""The roles whose objects record how many colours the puzzle has, the most recent first."""


def is_annotation_layer(element: Element) -> bool:
    """One of ours, or one that was. The designer's own objects may lie on it."""
    is_marked = element.get(LAYER) is not None or element.get(KEPT) is not None
    return is_marked and ANNOTATION_CLASS in classes_of(element)


def is_annotation(element: Element, on_annotation_layer: bool) -> bool:
    """Whether the element and all in it are no part of any puzzle."""
    if ANNOTATION_CLASS in classes_of(element):
        return not is_annotation_layer(element)
    if tag_of(element) == "g":
        return False
    if role := (element.get(SEAL) or element.get(KEPT) or "").partition(" ")[0]:
        return role not in PARTS
    return on_annotation_layer and bool(element.get(MADE)) and not is_part(element)


def is_part(element: Element) -> bool:
    role = element.get(SEAL, "").partition(" ")[0]
    return role in PARTS or bool({CURVE_CLASS, PART_CLASS}.intersection(classes_of(element)))
