"""Lets waiting visitors go on one at a time.

All pages share one interpreter. If thirty are drawn at once, anybody else's slider waits for all
thirty. If they are drawn in turn, it waits for one.
"""

import threading
import time
from queue import SimpleQueue

_SHORTEST_GAP_SECONDS, _MOST_GAPS = 0.1, 5
_CALM_SHARE_OF_A_CORE = 0.5


class Turnstile:
    """The next goes on when this process has calmed down, and after half a second at most."""

    def __init__(self) -> None:
        self._line: SimpleQueue[threading.Event] = SimpleQueue()

    def add(self, go_on: threading.Event) -> None:
        """Have this event set in its turn."""
        self._line.put(go_on)

    def serve(self) -> None:
        """Never returns, so give it a thread."""
        while True:
            self._line.get().set()
            _wait_for_calm()


def _wait_for_calm() -> None:
    for _ in range(_MOST_GAPS):
        before = time.process_time()
        time.sleep(_SHORTEST_GAP_SECONDS)
        if time.process_time() - before < _CALM_SHARE_OF_A_CORE * _SHORTEST_GAP_SECONDS:
            return
