"""From a picture to its outline, the arcs that follow it, and the curves of a puzzle."""
