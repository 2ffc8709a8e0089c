"""What a document shows."""
