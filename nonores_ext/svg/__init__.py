"""Reading and writing SVG documents."""
