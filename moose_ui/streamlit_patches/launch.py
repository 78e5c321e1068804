"""Starting Streamlit in this process, which has loaded and compiled the solvers already."""

from streamlit import net_util
from streamlit.web import cli


def stop_address_look_ups() -> None:
    """Streamlit would ask an outside service for this machine's address. No setting stops it."""
    for look_up in ("get_external_ip", "get_internal_ip"):
        setattr(net_util, look_up, lambda: None)


def streamlit_run(*arguments: str) -> None:
    """As the command `streamlit run`."""
    stop_address_look_ups()
    cli.main(["run", *arguments], prog_name="moose")
