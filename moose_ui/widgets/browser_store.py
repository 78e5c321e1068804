"""Named texts that the visitor's browser keeps. The other half is `assets/store.js`.

Every run tells the browser how things should stand, and it answers only if they do not. A message
that is lost in either direction is therefore made good by the next run. What is read comes piece
by piece, since one long message on a slow line would pass for a dead connection.
"""

import hashlib
import json
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, get_args

import streamlit as st

from moose_ui.widgets.page_script import script

# `changed` and `removed`: by someone else, since this tab last read or wrote. `behind` is
# `changed`, while this tab has nothing of its own to lose.
Status = Literal["kept", "refused", "full", "changed", "removed", "behind"]
_KEY = "browser-store"
_MOST_PIECES = 400


class Found(NamedTuple):
    """The browser's answer to `read`. Nothing in it is checked yet."""

    texts: Mapping[str, object]
    is_resumed: bool  # it is this tab's own work, from before a lost connection


@dataclass
class _Reading:
    token: str
    prefers_tab: bool
    pieces: list[str] = field(default_factory=list)
    count: int = 1


@dataclass
class BrowserStore:
    """One tab's view of the store."""

    status: Status = "kept"
    _texts: Mapping[str, object] = field(default_factory=dict)
    _versions: dict[str, str] = field(default_factory=dict)
    _unsent: set[str] = field(default_factory=set)
    _reading: _Reading | None = None
    _overrule: str | None = None
    _is_foreign: bool = False
    _runs: int = 0

    @property
    def is_reading(self) -> bool:
        """Whether the answer to `read` is still to come."""
        return self._reading is not None

    @property
    def share_read(self) -> float:
        """How much of that answer has come, from 0 to 1."""
        return len(self._reading.pieces) / self._reading.count if self._reading else 1.0

    @property
    def has_texts(self) -> bool:
        """Whether this tab has anything to keep."""
        return bool(self._versions)

    def read(self, *, prefers_tab: bool) -> None:
        """Ask for what is stored or, with `prefers_tab`, for what this tab held if it did."""
        self._reading = _Reading(_token(), prefers_tab)

    def write(self, texts: Mapping[str, str]) -> None:
        """Store these and no others, unless another tab has written in between."""
        known = {n: v for n, v in self._versions.items() if self._texts.get(n) == texts.get(n)}
        self._versions = {name: known.get(name) or _version(text) for name, text in texts.items()}
        self._texts, self._unsent = texts, self._unsent | (texts.keys() - known.keys())
        self.status = "changed" if self.status == "behind" else self.status

    def overrule(self) -> None:
        """Store this tab's texts in place of whatever is there."""
        self._overrule, self._is_foreign, self.status = _token(), False, "kept"

    def clear(self) -> None:
        """Remove everything, whoever stored it."""
        self.write({})
        self.overrule()

    def disown(self) -> None:
        """Leave what is stored unread and untouched, until `overrule` or another `read`."""
        self._texts, self._versions, self._reading, self._is_foreign = {}, {}, None, True

    def exchange(self, on_found: Callable[[Found], None]) -> None:
        """Call once in every run."""
        self._runs += 1
        reading = self._reading
        orders = {
            "run": self._runs,  # the script is run only when its orders differ
            "read": reading
            and {
                "token": reading.token,
                "prefers_tab": reading.prefers_tab,
                "piece": len(reading.pieces),
            },
            "versions": self._versions,
            "texts": {name: self._texts[name] for name in self._unsent & self._texts.keys()},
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
            case {"kind": "status", "status": status, "versions": versions} if status in get_args(
                Status
            ):
                # This tab may have changed something while the news was on its way.
                if status != "behind" or versions == self._versions:
                    self.status = status
            case {
                "kind": "piece",
                "token": token,
                "at": at,
                "of": int(count),
                "text": str(text),
                **more,
            }:
                if (reading := self._reading) and (token, at) == (
                    reading.token,
                    len(reading.pieces),
                ):
                    reading.pieces.append(text)
                    reading.count = min(max(count, 1), _MOST_PIECES)
                    if len(reading.pieces) >= reading.count:
                        self._take("".join(reading.pieces), bool(more.get("is_resumed")), on_found)

    def _take(self, answer: str, is_resumed: bool, on_found: Callable[[Found], None]) -> None:
        try:
            parts = json.loads(answer).items()
            self._versions = {name: str(part.get("version")) for name, part in parts}
            self._texts = {name: part.get("text") for name, part in parts}
        except (AttributeError, RecursionError, ValueError):
            self._texts = {"unreadable": answer}
        self._unsent, self._is_foreign, self.status, self._reading = set(), False, "kept", None
        on_found(Found(self._texts, is_resumed))


def _token() -> str:
    return secrets.token_hex(8)


def _version(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
