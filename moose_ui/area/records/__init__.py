"""Step 1: the area's records."""
