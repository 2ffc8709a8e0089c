"""Files on disk: reading, writing, their formats and their checksums."""
