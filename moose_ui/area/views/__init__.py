"""Sentences, charts and tables about an area and its plan."""
