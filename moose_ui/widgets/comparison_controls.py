"""The controls that build up a comparison."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from moose_core.policies import current_practice
from moose_core.scenario import MAX_NAME_LENGTH, Scenario
from moose_ui.link import MOST_COMPARED
from moose_ui.locale.labels import regime_name
from moose_ui.locale.wording import _
from moose_ui.views.compare import added, beside, default_name, distinct_names, starting_point
from moose_ui.widgets import view_options
from moose_ui.widgets.controls import bound
from moose_ui.widgets.refusals import refusing, show_refusal
from moose_ui.widgets.scenario_files import scenario_upload
from moose_ui.widgets.session import session


def add(start: Sequence[Scenario], scenario: Scenario) -> None:
    """The first one joins the starting point, so that it has something to be compared with."""
    link = session().link
    others = link.compared or beside(start, scenario)
    link.compared = added(others, scenario)


def add_form(scenario: Scenario) -> None:
    """Adds the sidebar's settings under a name, or keeps the starting point as it stands."""
    start = starting_point(scenario)

    def kept() -> None:
        session().link.compared = start

    def submitted() -> None:
        with refusing("add"):
            add(start, session().scenario.named(st.session_state["new_name"]))
            st.session_state["new_name"] = ""

    with st.form("add", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            _("Name for the settings in the sidebar"),
            key="new_name",
            max_chars=MAX_NAME_LENGTH,
            placeholder=default_name(scenario),
        )
        st.form_submit_button(_("Add to comparison"), on_click=submitted, type="primary")
        if not session().link.compared:
            st.form_submit_button(_("Keep this comparison"), on_click=kept)
    show_refusal("add")


def regimes_button(scenario: Scenario) -> None:
    """Replaces the starting point with the sidebar's settings under every regime."""
    regimes = [scenario.under(regime).named("") for regime in scenario.definition.regimes]
    if scenario.model == "herd":
        regimes.insert(0, current_practice(scenario).named(regime_name("Current")))

    def started() -> None:
        session().link.compared = regimes

    st.button(_("Start with the regimes"), on_click=started)


def manage() -> None:
    """Rename, remove, or add from a file."""
    link = session().link
    label = _("Scenarios ({count} of {most})", count=len(link.compared), most=MOST_COMPARED)
    with view_options.folded("compared", label) as is_open:
        if not is_open:
            return
        for index, name in enumerate(distinct_names(link.compared)):
            _row(index, name)
        start = starting_point(session().scenario)
        scenario_upload("compare", _("Add a saved scenario"), partial(add, start))


def _row(index: int, name: str) -> None:
    current = session()
    scenario = current.link.compared[index]

    def renamed(text: str) -> None:
        current.link.compared[index] = scenario.named(text)

    def removed() -> None:
        current.link.compared = [each for each in current.link.compared if each is not scenario]
        current.refusals.clear()
        baseline = current.link.options.get("baseline", "1")
        position = int(baseline) - 1 if baseline.isdecimal() else 0
        current.set_option(
            "baseline", None if position == index else str(position + (position < index))
        )

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(
            _("Scenario {number}", number=index + 1),
            max_chars=MAX_NAME_LENGTH,
            **bound(f"compared:{index}", name, renamed),
        )
        st.button(_("Remove"), key=f"remove:{index}", on_click=removed)
