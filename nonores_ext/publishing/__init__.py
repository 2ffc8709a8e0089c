"""What a solver gets: clues in the document, books, and the page to play on."""
