"""Names for numpy arrays that say what they hold. They are for the reader, and check nothing."""

from __future__ import annotations

from typing import Any

from numpy.typing import NDArray

Points = NDArray[Any]
"""Places or directions, as complex numbers. A polyline is its points in order."""

Beziers = NDArray[Any]
"""Cubic Béziers, with the four control points of each in a row."""

Numbers = NDArray[Any]
"""Real numbers, such as lengths, angles, areas or costs."""

Indices = NDArray[Any]
"""Whole numbers that index or count something."""

Flags = NDArray[Any]
"""A boolean for each of some items."""

Mask = NDArray[Any]
"""A boolean for each pixel."""

Labels = NDArray[Any]
"""A whole number for each pixel, which names its colour or its part. 0 is the paper."""

Colours = NDArray[Any]
"""Colours, with their channels along the last axis."""

Matrix = NDArray[Any]
"""An affine map, as three rows of three."""

Geometries = NDArray[Any]
"""Shapely's geometries."""
