"""Runs that overlap, as Streamlit starts them when one action follows another closely."""

from concurrent.futures import ThreadPoolExecutor, wait
from threading import Event
from unittest.mock import Mock

import pytest
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.proto.WidgetStates_pb2 import WidgetStates
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import StopException, script_runner
from streamlit.runtime.scriptrunner_utils.script_run_context import ThreadState
from streamlit.runtime.state import SessionState
from streamlit.runtime.state.common import WidgetMetadata

from moose_ui.streamlit_patches.whole_callbacks import keep_callbacks_whole

SLIDER, BUTTON = "$$ID-slider-years", "$$ID-button-save"
PATIENCE_SECONDS = 60


class Tab:
    """One visitor's state, with a slider whose callback waits to be let go."""

    def __init__(self):
        self.state, self.newest = SessionState(), None
        self.in_callback, self.may_go_on = Event(), Event()
        self.heard = []
        self.state._set_widget_metadata(
            WidgetMetadata(SLIDER, int, int, "int_value", callback=self.moved)
        )

    def new_run(self):
        def stop_if_overtaken():
            if self.newest is not run:
                raise StopException

        self.newest = run = script_runner.SafeSessionState(self.state, stop_if_overtaken)
        return run

    def moved(self):
        run = self.newest
        self.in_callback.set()
        assert self.may_go_on.wait(PATIENCE_SECONDS)
        self.heard.append(run[SLIDER])

    def act(self, run, slider):
        """Returns what the page is drawn from."""
        ThreadState.initialize()
        run.on_script_will_rerun(WidgetStates(widgets=[{"id": SLIDER, "int_value": slider}]))
        assert SLIDER in run  # as a script's first use of the state, this stops an overtaken run
        return list(self.heard)


@pytest.fixture
def busy():
    """A tab whose slider was moved to 4, that move's run, and threads for further runs."""
    keep_callbacks_whole()
    tab = Tab()
    with ThreadPoolExecutor(3) as threads:
        first = threads.submit(tab.act, tab.new_run(), 4)
        assert tab.in_callback.wait(PATIENCE_SECONDS)
        yield tab, first, threads
        tab.may_go_on.set()


def test_a_callback_outlives_its_run_and_the_next_page_shows_what_it_did(busy):
    tab, first, threads = busy
    second = threads.submit(tab.act, tab.new_run(), 4)
    wait([second], timeout=0.1)
    tab.may_go_on.set()
    assert second.result() == [4]
    assert isinstance(first.exception(), StopException)


def test_a_run_that_is_overtaken_while_it_waits_changes_nothing(busy):
    tab, _, threads = busy
    second = threads.submit(tab.act, tab.new_run(), 3)
    wait([second], timeout=0.1)
    third = threads.submit(tab.act, tab.new_run(), 2)
    tab.may_go_on.set()
    assert third.result() == [4, 2]
    assert isinstance(second.exception(), StopException)


def test_a_click_is_heard_once_though_its_run_is_overtaken_before_it_starts():
    keep_callbacks_whole()
    ThreadState.initialize()
    tab = Tab()
    tab.may_go_on.set()
    tab.state._set_widget_metadata(
        WidgetMetadata(BUTTON, bool, bool, "trigger_value", callback=lambda: tab.heard.append("!"))
    )
    server = Mock(session_state=tab.state, _scriptrunner=None)

    def asked(*widgets):
        AppSession.request_rerun(server, ClientState(widget_states={"widgets": widgets}))
        return server._create_scriptrunner.call_args.args[0].widget_states

    asked({"id": SLIDER, "int_value": 4}, {"id": BUTTON, "trigger_value": True})
    tab.new_run().on_script_will_rerun(asked({"id": SLIDER, "int_value": 3}))
    assert tab.heard == [3, "!"]
    tab.new_run().on_script_will_rerun(asked({"id": SLIDER, "int_value": 2}))
    assert tab.heard == [3, "!", 2]


def test_other_visitors_do_not_wait(busy):
    _, first, _ = busy
    other = Tab()
    other.may_go_on.set()
    assert other.act(other.new_run(), 7) == [7]
    assert not first.done()
