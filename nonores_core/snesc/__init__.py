"""Simple cycles with edge set constraints (SNESC); docs/algorithm.md is the guide."""
