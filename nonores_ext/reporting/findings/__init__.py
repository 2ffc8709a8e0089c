"""From what an operation found to the report, with its warnings and advice."""
