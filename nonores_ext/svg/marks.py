"""The marks by which nonores knows its own work. docs/scripting.md describes them."""

ANNOTATION_CLASS = "nonores-annotation"
"""On every layer that is not part of the puzzle."""

CURVE_CLASS = "nonores-curve"
"""On every added curve."""

PART_CLASS = "nonores-part"
"""On the layers with other lines that nonores made part of the puzzle."""
