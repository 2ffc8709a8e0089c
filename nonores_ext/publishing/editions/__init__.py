"""What the book and the page share: a puzzle as a solver gets it, its rules and its words."""
