"""Starting the dashboard."""

import gc
import importlib
import signal
import sys

from moose_ui.app_files import APP_ROOT

_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def serve(host: str, port: int) -> None:
    """Run the dashboard until it is stopped."""
    # Process 1 in a container has no default handler, and Streamlit sets its own only later.
    # Once the server has shut down it passes the signal on, and Ctrl+C would end as a failure.
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, lambda *_: sys.exit(0))
    from moose_ui.streamlit_patches.launch import streamlit_run

    _warm_up()
    streamlit_run(str(APP_ROOT / "app.py"), f"--server.address={host}", f"--server.port={port}")


def _warm_up() -> None:
    """Load and compile before the port opens, so that the first visitor does not wait for it."""
    from moose_core import optimal_path
    from moose_ui.results.routes import zipped_plotly

    for module in ("moose_ui.widgets.app_frame", "moose_ui.widgets.scenario_files"):
        importlib.import_module(module)
    optimal_path({})
    zipped_plotly()
    # Collections would go through the libraries' own objects, and come many times in each run.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
