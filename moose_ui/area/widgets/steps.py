"""The page's five steps: which one is in view, and the way to the others."""

import streamlit as st

from moose_core.planning import Plan
from moose_ui.area.widgets.session_draft import draft, has_work, show_view
from moose_ui.widgets import view_options
from moose_ui.widgets.controls import choice_input
from moose_ui.widgets.session import session
from moose_ui.wording import _

# Links may name these as views. Each is shown in the step `plan`, and opens with this.
_PLAN_VIEWS = {
    "herd": "winter",
    "quotas": "quotas",
    "chances": "chances",
    "money": "surplus",
    "table": "quotas",
}


def _names() -> dict[str, str]:
    """By their values for `view` in a link."""
    return {
        "records": _("Records"),
        "fit": _("Herd"),
        "goal": _("Goal"),
        "plan": _("Plan"),
        "document": _("Document"),
    }


def current_step(plan: Plan | None) -> str:
    """The link's step. Without one, a newcomer starts at the records and others at their plan."""
    options = session().link.options
    if (view := options.get("view")) in _PLAN_VIEWS:
        show_view("plan", options.get("show") or _PLAN_VIEWS[view])
    elif view == "fit" and "show" in options and not draft().uses_records:
        # A link to the fit arrives without the records.
        show_view("records")
    elif view is None and plan is None:
        # Choosing an area would otherwise leap to its plan.
        show_view("records")
    usual = "plan" if has_work() or "show" in options else "records"
    step = view_options.chosen("view", _names(), usual)
    return step if plan else "records"


def step_bar(step: str, plan: Plan | None) -> None:
    """The steps in a row, and a button to the next."""
    names = _names()
    numbered = {key: f"{number} {name}" for number, (key, name) in enumerate(names.items(), 1)}
    with st.container(horizontal=True, vertical_alignment="center", key="area-steps"):
        choice_input("area:step", _("Step"), numbered, step, show_view, style="buttons")
        following = dict(zip(names, list(names)[1:], strict=False)).get(step)
        if following and (step != "records" or draft().records):
            st.button(
                _("Next: {step}", step=names[following]),
                on_click=_go_on,
                args=(following,),
                type="primary",
                icon=":material/arrow_forward:",
                icon_position="right",
            )
    if plan is None and session().link.options.get("view", "records") != "records":
        st.info(_("Choose an area first, or type a herd."))


def _go_on(step: str) -> None:
    if step == "fit":
        draft().uses_records = True
    show_view(step)
