"""Step 2: the herd that the records show."""
