"""A cache for what visitors have uploaded, which must not stay on the server."""

import time
from collections.abc import Hashable
from typing import Generic, NamedTuple, TypeVar

Value = TypeVar("Value")


class _Entry(NamedTuple, Generic[Value]):
    value: Value
    size: int
    kept_at: float


class ExpiringCache(Generic[Value]):
    """Holds `most_bytes` in all, each value for `seconds`. Its owner locks it and calls `trim`."""

    def __init__(self, most_bytes: int, seconds: float) -> None:
        self._most_bytes, self._seconds = most_bytes, seconds
        self._entries: dict[Hashable, _Entry[Value]] = {}

    def get(self, key: Hashable) -> Value | None:
        """The value, if it is still held. Asking does not prolong its stay."""
        self.trim()
        return entry.value if (entry := self._entries.get(key)) else None

    def put(self, key: Hashable, value: Value, size: int) -> None:
        """Keep a value of `size` bytes, in place of the oldest if there is no room."""
        self._entries.pop(key, None)
        if size <= self._most_bytes:
            self._entries[key] = _Entry(value, size, time.monotonic())
            self.trim()

    def trim(self) -> None:
        """Forget what is too old, or too much."""
        held = sum(entry.size for entry in self._entries.values())
        for key, entry in list(self._entries.items()):
            if held <= self._most_bytes and time.monotonic() - entry.kept_at < self._seconds:
                return
            held -= self._entries.pop(key).size
