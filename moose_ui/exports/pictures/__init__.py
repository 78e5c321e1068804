"""Draws a Plotly figure without a browser. Only `pictures.drawing` is for use from outside."""

import logging

# Without a writable home, Matplotlib reports on import that it uses a temporary folder instead.
logging.getLogger("matplotlib").addHandler(logging.NullHandler())
