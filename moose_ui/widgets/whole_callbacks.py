"""Lets a control's callback finish before the visitor's next action is handled.

Streamlit answers a new action by stopping the present run at its next use of the session state,
and starts another beside it. A callback that is stopped is never called again, so an edit would be
lost. One that is slow, such as reading a file, would end after the page is drawn. Turning off
`runner.fastReruns` is not enough: callbacks are stopped all the same.
"""

import threading
from collections.abc import Callable
from typing import Any
from weakref import WeakValueDictionary

from streamlit.runtime.scriptrunner import script_runner
from streamlit.runtime.state import SafeSessionState, SessionState

# By the identity of a visitor's state, for as long as any of their runs holds the lock.
_LOCKS: WeakValueDictionary[int, threading.RLock] = WeakValueDictionary()


class _StateTakenInTurns(SafeSessionState):
    """One run's access to the state. Streamlit gives each run its own lock; these share one."""

    def __init__(self, state: SessionState, yield_callback: Callable[[], None]) -> None:
        super().__init__(state, yield_callback)
        # An ordinary assignment would go into the session state.
        vars(self)["_lock"] = _LOCKS.setdefault(id(state), threading.RLock())

    def on_script_will_rerun(self, *args: Any, **kwargs: Any) -> None:
        stop_if_overtaken = self._yield_callback
        with self._lock:
            # A run that was overtaken while it waited must not put its older values back.
            stop_if_overtaken()
            vars(self)["_yield_callback"] = lambda: None
            try:
                super().on_script_will_rerun(*args, **kwargs)
            finally:
                vars(self)["_yield_callback"] = stop_if_overtaken


def keep_callbacks_whole() -> None:
    """Takes effect from each visitor's next run. A first run has no callbacks."""
    vars(script_runner)["SafeSessionState"] = _StateTakenInTurns
