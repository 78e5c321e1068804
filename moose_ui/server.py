"""Starting the dashboard."""

import gc
import importlib
import signal
import sys
from functools import cache

from moose_ui.app_files import APP_ROOT

_OBJECTS_BETWEEN_COLLECTIONS = 20_000


def serve(host: str, port: int) -> None:
    """Run the dashboard until it is stopped."""
    # Process 1 in a container has no default handler, and Streamlit sets its own only later.
    # Once the server has shut down it passes the signal on, and Ctrl+C would end as a failure.
    for stop in (signal.SIGTERM, signal.SIGINT):
        signal.signal(stop, lambda *_: sys.exit(0))
    from streamlit.web import cli

    stop_address_look_ups()
    read_theme_once()
    _warm_up()
    flags = [f"--server.address={host}", f"--server.port={port}"]
    cli.main(["run", str(APP_ROOT / "app.py"), *flags], prog_name="moose")


def stop_address_look_ups() -> None:
    """Streamlit would ask an outside service for this machine's address. No setting stops it."""
    from streamlit import net_util

    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)


def read_theme_once() -> None:
    """Streamlit would search its settings for the theme in every run: a tenth of a slider move."""
    from streamlit.proto.NewSession_pb2 import CustomThemeConfig
    from streamlit.runtime import app_session

    populate = app_session._populate_theme_msg

    @cache
    def theme(section: str) -> CustomThemeConfig:
        populate(found := CustomThemeConfig(), section)
        return found

    def populate_from_memory(message: CustomThemeConfig, section: str = "theme") -> None:
        if theme(section).ByteSize():  # merging nothing would still mark the section as set
            message.MergeFrom(theme(section))

    vars(app_session)["_populate_theme_msg"] = populate_from_memory


def _warm_up() -> None:
    """Load and compile before the port opens, so that the first visitor does not wait for it."""
    from moose_core import optimal_path

    for module in ("moose_ui.widgets.app_frame", "moose_ui.widgets.scenario_files", "plotly.io"):
        importlib.import_module(module)
    optimal_path({})
    # Collections would go through the libraries' own objects, and come many times in each run.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
