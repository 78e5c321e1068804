"""Starting the dashboard."""

import gc
import importlib
import os

from moose_ui.paths import APP_ROOT


def serve(host: str, port: int) -> None:
    # The matrices are tiny, so maths threads would only compete with the visitors' own.
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    from streamlit.web import cli

    _warm_up()
    flags = [f"--server.address={host}", f"--server.port={port}"]
    # Streamlit asks an outside service for the machine's address unless it is given one to print.
    flags += [f"--browser.serverAddress={'localhost' if host in ('0.0.0.0', '::') else host}"]
    cli.main(["run", str(APP_ROOT / "app.py"), *flags], prog_name="moose")


def _warm_up() -> None:
    """Load and compile before the port opens, so that the first visitor does not wait for it."""
    from moose_core import optimal_path

    for module in ("moose_ui.widgets.shell", "moose_ui.widgets.files", "plotly.io"):
        importlib.import_module(module)
    optimal_path({})
    # Streamlit collects garbage after every run; this spares it the libraries' own objects.
    gc.freeze()
