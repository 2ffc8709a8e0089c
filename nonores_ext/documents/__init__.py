"""The puzzles in a document: finding and reading them, selections, our layers and ownership."""
