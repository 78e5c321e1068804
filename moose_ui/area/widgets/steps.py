"""The page's five steps: which one is in view, and the way to the others."""

import streamlit as st

from moose_core.planning import Plan
from moose_ui.area.widgets.session_work import forget_entries, show_view, workspace
from moose_ui.locale.wording import _
from moose_ui.widgets import display, view_options
from moose_ui.widgets.controls import choice_input
from moose_ui.widgets.session import session

LIBRARY = "library"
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
    elif view == "fit" and "show" in options and not workspace().records:
        # A link to the fit arrives without the records.
        show_view("records")
    elif view is None and plan is None:
        # Choosing an area would otherwise leap to its plan.
        show_view("records")
    usual = "plan" if workspace().library.area or "show" in options else "records"
    step = view_options.chosen("view", _names() | {LIBRARY: ""}, usual)
    return step if plan or step == LIBRARY else "records"


def is_about_a_plan(step: str) -> bool:
    """False for the library, and for the first step while there is only the made-up herd."""
    return step != LIBRARY and (step != "records" or workspace().library.area is not None)


def step_bar(step: str, plan: Plan | None) -> None:
    """The steps in a row, and the buttons to the next, to the library and to undo."""
    names = _names()
    numbered = {key: f"{number} {name}" for number, (key, name) in enumerate(names.items(), 1)}
    with st.container(horizontal=True, vertical_alignment="center", key="area-steps", gap="xsmall"):
        choice_input(
            "area:step",
            _("Step"),
            numbered,
            None if step == LIBRARY else step,
            show_view,
            style="buttons",
        )
        following = dict(zip(names, list(names)[1:], strict=False)).get(step)
        if following and (step != "records" or workspace().records):
            st.button(
                _("Next: {step}", step=names[following]),
                on_click=show_view,
                args=(following,),
                type="primary",
                icon=":material/arrow_forward:",
                icon_position="right",
            )
        st.space("stretch")
        _library_buttons(step)
    if plan is None and session().link.options.get("view", step) != step:
        st.info(_("Choose an area first, or type a herd."))


def _library_buttons(step: str) -> None:
    work = workspace()
    if work.changes:
        what = _("Undo: {change}", change=work.changes[-1].what)
        st.button(
            _("Undo"),
            key="area:undo",
            on_click=_undo,
            icon=":material/undo:",
            help=display.plain(what),
        )
    if step != LIBRARY:
        count = len(work.library.opened)
        label = _("Your areas ({count})", count=count) if count else _("Your areas")
        st.button(
            label,
            key="area:library",
            on_click=show_view,
            args=(LIBRARY,),
            icon=":material/folder_open:",
        )


def _undo() -> None:
    workspace().undo()
    forget_entries()
