"""The third stage: the edges of a simplified picture as arcs, linked into chains."""
