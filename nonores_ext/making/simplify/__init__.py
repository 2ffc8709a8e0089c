"""The second stage: a picture with only the details that cells can hold."""
