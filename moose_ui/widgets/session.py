"""One visitor's settings, kept in step with the address bar."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeAlias

import streamlit as st

from moose_core.messages import Message
from moose_core.scenario import Scenario
from moose_ui.link import POLICY_OPTIONS, Link, read_link, write_link
from moose_ui.streamlit_patches.history import is_history_navigation
from moose_ui.views.assumptions import Assumptions

Query: TypeAlias = dict[str, list[str]]


@dataclass
class Session:
    """All that the app remembers of one browser tab, apart from the work on Your area."""

    link: Link = field(default_factory=Link)
    page: str | None = None
    page_subject: str | None = None
    link_is_fresh: bool = False
    link_problems: list[Message] = field(default_factory=list)
    # What was typed into a control but refused, by the control's key.
    refusals: dict[str, Message] = field(default_factory=dict)
    # The last text typed into each field, to show beside its refusal on any page.
    typed: dict[str, str] = field(default_factory=dict)
    # What is drawn after the page itself, even if that fails: above all the sidebar.
    deferred: list[Callable[[], None]] = field(default_factory=list)
    # What a page has asked to have run before every page from now on.
    page_hooks: list[Callable[[], None]] = field(default_factory=list)
    has_page_script: bool = False
    # What a page with a herd and prices of its own says they are, and its controls for them.
    assumptions_banner: tuple[Assumptions, Callable[[], None]] | None = None
    # The number of the last edit in a table of fields that has been taken.
    edits_heard: int = 0
    # The controls in this run that are not at their default, by their class on the page.
    changed_controls: list[str] = field(default_factory=list)

    @property
    def subject(self) -> str:
        """Which of the visitor's scenarios this page shows: `herd`, `trophy` or `migration`."""
        return self.link.subject(self.page_subject)

    @property
    def scenario(self) -> Scenario:
        return self.link.scenarios[self.subject]

    @scenario.setter
    def scenario(self, scenario: Scenario) -> None:
        self.link.scenarios[self.subject] = scenario

    def query(self) -> Query:
        """The settings, as the present page's address holds them."""
        return write_link(self.link, self.page_subject)

    def leave_link(self) -> None:
        """The visitor has moved on from the link they came by, and from what was wrong with it."""
        self.link_is_fresh, self.link_problems = False, []

    def start_from(self, subject: str, scenario: Scenario) -> None:
        """Replace a scenario whole, and drop whatever belonged to the old one."""
        self.link.scenarios[subject] = scenario
        self.refusals.clear()
        self.leave_link()
        for key in POLICY_OPTIONS if subject == "herd" else ():
            self.set_option(key, None)

    def set_option(self, key: str, text: str | None) -> None:
        """None returns the option to its default, and takes it out of the address."""
        if text is None:
            self.link.options.pop(key, None)
        else:
            self.link.options[key] = text


def session() -> Session:
    """This visitor's session."""
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    current: Session = st.session_state["session"]
    return current


def is_new_address() -> bool:
    """Whether this run's settings are those of the address: on arrival, Back and Forward."""
    return session().page is None or is_history_navigation()


def enter(page: str, page_subject: str | None) -> None:
    """Begin a run of this page, with the address's settings if that is new."""
    current = session()
    if is_new_address():
        current.link, current.link_problems = read_link(address(), page_subject)
        current.link_is_fresh = True
        current.refusals.clear()
    elif page != current.page:
        current.leave_link()
        for key in ("view", "show"):
            current.set_option(key, None)
    current.page, current.page_subject, current.deferred = page, page_subject, []
    current.changed_controls, current.assumptions_banner = [], None


def draw_deferred() -> None:
    """Draw what was left for last, such as the sidebar."""
    deferred = session().deferred
    while deferred:
        deferred.pop(0)()


def address() -> Query:
    """The query in the browser's address bar."""
    return {key: st.query_params.get_all(key) for key in st.query_params}
