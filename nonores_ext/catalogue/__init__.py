"""What the doors know of each command. It needs no library, and imports no command's work."""
