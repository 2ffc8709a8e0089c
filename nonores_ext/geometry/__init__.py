"""Everything with coordinates. Points are complex numbers in the document's user units."""
