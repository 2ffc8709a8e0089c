"""A book of puzzles, as PDF or as SVG."""
