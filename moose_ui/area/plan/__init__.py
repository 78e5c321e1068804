"""Step 4: the quotas, and their follow-up."""
