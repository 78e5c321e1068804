"""Plotly figures as plain dicts, in one style."""
