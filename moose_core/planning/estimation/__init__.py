"""From an area's records to an estimate of its herd, and a forecast."""
