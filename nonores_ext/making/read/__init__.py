"""The first stage: from shapes or pixels to a few coloured regions."""
