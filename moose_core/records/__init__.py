"""Reading managers' harvest and observation files."""
