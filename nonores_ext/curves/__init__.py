"""Shaping lines: drawing new ones, relaxing those that are there, and fitting Béziers to them."""
