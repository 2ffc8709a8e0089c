"""From a picture to a puzzle, in stages that each take a value and give a value.

source -> read -> Picture -> simplify -> Raster -> outline -> Traced -> weave -> draft -> polish
-> Puzzle -> judge

Begin with stages.py. Lengths after reading are in hundredths of the frame's side. For a frame that
is no square, that is the side of a square with its area, or its own shorter side if that is longer.
"""
