"""For developers only. Not in the wheel."""
