"""New lines: a route drawn as a curve, and the turns of an uncrossing."""
