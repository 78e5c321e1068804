"""Sheets and tables, and what one cell says: a number, a season or words."""
