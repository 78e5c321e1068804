"""Lets every action's callback run to its end before the visitor's next action is handled.

Streamlit answers a new action by stopping the present run at its next use of the session state,
and starts another beside it. A callback that is stopped is never called again, so an edit would be
lost. One that is slow, such as reading a file, would end after the page is drawn. Turning off
`runner.fastReruns` is not enough: callbacks are stopped all the same.

A run can also be stopped before its callbacks begin. The browser sends values again with every
action, but a click only once, so the next run takes over the clicks that were not heard.

Within one action, Streamlit calls our own elements' callbacks last. A quota that is typed as
"Adopt this plan" is pressed would then miss the adoption, so they are heard first.
"""

import threading
from collections import deque
from collections.abc import Callable
from typing import Any
from weakref import WeakValueDictionary

from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.proto.WidgetStates_pb2 import WidgetStates
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import script_runner
from streamlit.runtime.scriptrunner_utils.script_requests import _coalesce_widget_states
from streamlit.runtime.state import SafeSessionState, SessionState

_request_rerun = AppSession.request_rerun
_before_callbacks: Callable[[], object] = object


class _Turns:
    """What the runs of one visitor share."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.unheard: deque[WidgetStates] = deque()  # actions, oldest first

    def hear(self, action: WidgetStates | None) -> WidgetStates | None:
        """The action, with the clicks of the unheard ones before it."""
        merged = None
        while any(each is action for each in self.unheard.copy()):
            merged = _coalesce_widget_states(merged, self.unheard.popleft())
        return action if merged is None else merged


# By the identity of a visitor's state, for as long as their session or a run of theirs lives.
_TURNS: WeakValueDictionary[int, _Turns] = WeakValueDictionary()


class _StateTakenInTurns(SafeSessionState):
    """One run's access to the state. Streamlit gives each run its own lock; these share one."""

    _turns: _Turns

    def __init__(self, state: SessionState, yield_callback: Callable[[], None]) -> None:
        super().__init__(state, yield_callback)
        turns = _TURNS.setdefault(id(state), _Turns())
        # An ordinary assignment would go into the session state.
        vars(self).update(_turns=turns, _lock=turns.lock)

    def on_script_will_rerun(self, fresh_widget_states: WidgetStates | None, **kwargs: Any) -> None:
        stop_if_overtaken = self._yield_callback
        with self._lock:
            # A run that was overtaken while it waited must not put its older values back.
            stop_if_overtaken()
            vars(self)["_yield_callback"] = lambda: None
            try:
                _before_callbacks()
                action = self._turns.hear(fresh_widget_states)
                widgets = action.widgets if action else ()
                if ours := [widget for widget in widgets if widget.HasField("json_value")]:
                    super().on_script_will_rerun(WidgetStates(widgets=ours))
                super().on_script_will_rerun(action, **kwargs)
            finally:
                vars(self)["_yield_callback"] = stop_if_overtaken


def _note_action_and_rerun(session: AppSession, client_state: ClientState | None) -> None:
    turns = vars(session)["_turns"] = _TURNS.setdefault(id(session.session_state), _Turns())
    if client_state is not None:
        turns.unheard.append(client_state.widget_states)
    _request_rerun(session, client_state)


def keep_callbacks_whole(before_callbacks: Callable[[], object] = object) -> None:
    """Takes effect from each visitor's next run. A first run has no callbacks.

    `before_callbacks` is called for each action, in the thread of its run.
    """
    global _before_callbacks
    _before_callbacks = before_callbacks
    vars(script_runner)["SafeSessionState"] = _StateTakenInTurns
    AppSession.request_rerun = _note_action_and_rerun  # type: ignore[method-assign, assignment]
