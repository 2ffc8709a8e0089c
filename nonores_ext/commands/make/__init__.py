"""The make command."""
