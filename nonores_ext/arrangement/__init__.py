"""From lines to faces: the frame, repairs, noding, faults and the picture."""
