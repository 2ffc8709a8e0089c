"""The steps by which clues find their places round a frame. `clue_layout` takes them in turn."""
