"""The clues command."""
