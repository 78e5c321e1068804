"""Two areas and a herd that winters in its neighbour's forest."""
