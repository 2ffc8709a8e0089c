"""The tidy command."""
