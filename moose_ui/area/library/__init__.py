"""The areas that a visitor keeps: as values, as they change, and as they are stored."""
