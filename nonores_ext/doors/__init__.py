"""The ways in: command line, Inkscape effects and installer."""
