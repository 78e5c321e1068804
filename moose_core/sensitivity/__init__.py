"""How the answer moves when the assumptions do."""
