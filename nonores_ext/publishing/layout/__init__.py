"""Where a puzzle's clues stand, and how they look."""
