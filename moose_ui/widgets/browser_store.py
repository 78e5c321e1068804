"""Named texts that the visitor's browser keeps. The other half is `assets/store.js`.

Every run tells the browser how things should stand, and it answers only if they do not. A message
that is lost in either direction is therefore made good by the next run.
"""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

import streamlit as st

from moose_ui.widgets.page_script import script

# `changed` and `removed`: by someone else, since this tab last read or wrote.
Status = Literal["kept", "refused", "full", "changed", "removed"]
_KEY = "browser-store"


class Found(NamedTuple):
    """The browser's answer to `read`. Nothing in it is checked yet."""

    texts: Mapping[str, object]
    is_resumed: bool  # it is this tab's own work, from before a lost connection


@dataclass
class BrowserStore:
    """One tab's view of the store. It holds the texts' versions, and not the texts."""

    status: Status = "kept"
    _versions: dict[str, str] = field(default_factory=dict)
    _unsent: set[str] = field(default_factory=set)
    _read: dict[str, object] | None = None
    _overrule: str | None = None
    _is_foreign: bool = False
    _runs: int = 0

    @property
    def is_reading(self) -> bool:
        """Whether the answer to `read` is still to come."""
        return self._read is not None

    @property
    def has_texts(self) -> bool:
        """Whether this tab has anything to keep."""
        return bool(self._versions)

    def read(self, *, prefers_tab: bool) -> None:
        """Ask for what is stored or, with `prefers_tab`, for what this tab held if it did."""
        self._read = {"token": _token(), "prefers_tab": prefers_tab}

    def write(self, name: str) -> None:
        """Store this text anew, unless another tab has written in between."""
        self._versions[name] = _token()
        self._unsent.add(name)

    def overrule(self) -> None:
        """Store this tab's texts in place of whatever is there."""
        self._overrule, self._is_foreign, self.status = _token(), False, "kept"

    def clear(self) -> None:
        """Remove everything, whoever stored it."""
        self._versions = {}
        self.overrule()

    def disown(self) -> None:
        """Leave what was found untouched until `overrule`, as if another tab had stored it."""
        self._versions, self._is_foreign = {}, True

    def exchange(self, text_of: Callable[[str], str], on_found: Callable[[Found], None]) -> None:
        """Call once in every run. `text_of` is asked only for texts that the browser lacks."""
        self._runs += 1
        orders = {
            "run": self._runs,  # the script is run only when its orders differ
            "read": self._read,
            "versions": self._versions,
            "texts": {name: text_of(name) for name in self._unsent & self._versions.keys()},
            "overrule": self._overrule,
            "is_foreign": self._is_foreign,
            "status": self.status,
        }
        script("store")(
            key=_KEY,
            data=orders,
            on_news_change=lambda: self._hear(st.session_state[_KEY].get("news"), on_found),
        )
        self._unsent = set()

    def _hear(self, news: object, on_found: Callable[[Found], None]) -> None:
        match news:
            case {"kind": "missed"}:
                self._unsent = set(self._versions)
            case {"kind": "status", "status": status} if status in get_args(Status):
                self.status = status
            case {"kind": "found", "token": token, "parts": dict(parts), "is_resumed": is_resumed}:
                if self._read and token == self._read["token"]:
                    held = {name: part for name, part in parts.items() if isinstance(part, dict)}
                    self._versions = {name: str(part.get("version")) for name, part in held.items()}
                    self._unsent, self._is_foreign, self.status = set(), False, "kept"
                    texts = {name: part.get("text") for name, part in held.items()}
                    on_found(Found(texts, bool(is_resumed)))
                    self._read = None


def _token() -> str:
    return secrets.token_hex(8)
