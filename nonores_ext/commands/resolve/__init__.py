"""The resolve command."""
