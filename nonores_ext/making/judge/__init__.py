"""The last stage: how well a finished puzzle shows its picture, and hides it."""
