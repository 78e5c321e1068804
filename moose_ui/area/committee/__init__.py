"""Step 5: the document for the committee."""
