"""Buttons for a goal that is out of reach: the least changes that would bring it within."""

import streamlit as st

from moose_core.planning import Plan, PlanResult
from moose_ui.area.common.phrases import change_in_herd
from moose_ui.area.common.results import remedies_of
from moose_ui.area.goal.goals import reachable_change
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import _, say


def remedy_buttons(plan: Plan, result: PlanResult) -> None:
    offers = {
        _("Allow {change}", change=say(remedy.description)): remedy.settings
        for remedy in remedies_of(plan)
    }
    if (change := reachable_change(plan, result)) is not None:
        offers[_("Aim for a herd {change}", change=change_in_herd(change))] = {
            "herd_change": change
        }
    with st.container(horizontal=True):
        for label, settings in offers.items():
            st.button(label, on_click=lambda settings=settings: workspace().change(**settings))
