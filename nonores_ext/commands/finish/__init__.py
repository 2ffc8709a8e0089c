"""The finish command."""
