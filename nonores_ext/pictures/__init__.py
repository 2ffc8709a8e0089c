"""From shapes or pixels to the regions of a picture. `reading.py` has the steps in order."""
