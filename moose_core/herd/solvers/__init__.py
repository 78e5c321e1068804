"""Finding the best herd, and the best path to it."""
