"""The fourth stage: from chains to curves that fill the frame with cells."""
