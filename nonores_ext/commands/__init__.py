"""The work of each command, in a module or folder of its name."""
