"""Clues, and their solver."""
