"""Files on their way to the visitor. The other half is `assets/downloads.js`.

Streamlit's own download button belongs to the run that drew it. It misses a value that was typed
just before the click, and fails if the page is being redrawn. Here a click asks for a run, that run
makes the file, and every run sends it until the browser says that it is saved.
"""

import secrets
from base64 import b64encode
from typing import TypedDict

import streamlit as st

from moose_ui.widgets.page_script import script

_SCRIPT_KEY = "downloads-script"


class _File(TypedDict):
    token: str
    name: str
    mime_type: str
    base64: str


def ask_for(key: str) -> None:
    """The callback of the button with this key."""
    _asked()[key] = None


def is_to_be_made(key: str) -> bool:
    """Whether the button was clicked, and its file is not yet provided."""
    return key in _asked() and _asked()[key] is None


def provide(key: str, content: bytes, name: str, mime_type: str) -> None:
    """Give the file for a button that was clicked."""
    token, text = secrets.token_hex(8), b64encode(content).decode()
    _asked()[key] = _File(token=token, name=name, mime_type=mime_type, base64=text)


def send_files() -> None:
    """Call last in every run. A click that this run made no file for is given up."""
    for key, file in _asked().copy().items():
        if file is None:
            # Going to the state again stops an overtaken run before it drops a newer click.
            _asked().pop(key, None)
    if files := [file for file in _asked().copy().values() if file]:
        # The script is run only when its orders differ.
        orders = {"files": files, "run": secrets.token_hex(8)}
        script("downloads")(key=_SCRIPT_KEY, data=orders, on_saved_change=_forget_saved)


def _asked() -> dict[str, _File | None]:
    asked: dict[str, _File | None] = st.session_state.setdefault("downloads", {})
    return asked


def _forget_saved() -> None:
    match st.session_state[_SCRIPT_KEY].get("saved"):
        case list(tokens):
            for key, file in _asked().copy().items():
                if file and file["token"] in tokens:
                    del _asked()[key]
