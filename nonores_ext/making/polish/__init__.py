"""The fifth stage: from a draft to a puzzle that is solvable and legible."""
