"""One module for each command: it reads, operates, writes and reports. None imports another."""
