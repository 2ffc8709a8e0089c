"""From a picture to its outline, the arcs that follow it, and the curves of a puzzle.

Lengths here are in hundredths of the frame's side. For a frame that is no square, that is the side
of a square with its area, or its own shorter side if that is longer.
"""
