"""From an area's records to a forecast and a quota plan."""
