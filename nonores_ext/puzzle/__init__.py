"""The `Puzzle`, and the way from drawn lines to its frame, faces and colours."""
