"""From what an operation found to the `Report`, with its problems and warnings."""
