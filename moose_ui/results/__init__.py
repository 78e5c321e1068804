"""A page's result, and the JSON in which it reaches the browser, from a run or from a drag."""
