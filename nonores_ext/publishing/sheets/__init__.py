"""Clues, solutions and sheets in the designer's document: writing them, and reading them back."""
