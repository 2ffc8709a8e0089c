"""The work of each command, shared by all doors."""
