"""Step 3: the goal, and what size of herd pays."""
