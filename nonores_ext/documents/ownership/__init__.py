"""What in a document is ours, and what we have hidden."""
