"""What the stages of making hand on to each other, and what they raise."""
