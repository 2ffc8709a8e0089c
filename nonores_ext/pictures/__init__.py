"""From shapes or pixels to the regions of a picture."""
