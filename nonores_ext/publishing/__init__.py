"""How a puzzle and its clues are laid out for a solver."""
