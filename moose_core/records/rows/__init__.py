"""From a table's rows to each area's records."""
