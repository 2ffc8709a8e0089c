"""What the commands share: finding a document's puzzles, reading one, and telling of it."""
