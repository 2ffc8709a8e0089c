"""Polylines, Béziers and indexes. Nothing here knows of puzzles."""
