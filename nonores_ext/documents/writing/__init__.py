"""What nonores adds to a document."""
