"""Words, units, charts and cached results that several steps share."""
