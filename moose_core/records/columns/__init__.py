"""From a sheet to a table, and the meaning of each of its columns."""
