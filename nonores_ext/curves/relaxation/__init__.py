"""Move all lines of a puzzle at once until it is legible, without changing its planar map."""
