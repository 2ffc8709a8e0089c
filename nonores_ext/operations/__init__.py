"""A puzzle in, a puzzle out. Nothing here knows of documents, `Options` or `Report`."""
