"""What the page says about the copy in the browser, and the buttons that act on it."""

import streamlit as st

from moose_ui.area.widgets import autosave as actions
from moose_ui.area.widgets.autosave import autosave
from moose_ui.widgets import display
from moose_ui.wording import _, say


def waiting() -> None:
    """In place of the page, so that no example stands where the visitor's own area belongs."""
    display.paragraph(_("Looking for your area in this browser…"), "waiting")


def notices() -> None:
    """Above the answer: whatever keeps the visitor's work from being safe."""
    kept = autosave()
    with st.container(key="keeping-notices"):
        if kept.unusable:
            _unusable(say(kept.unusable))
        elif kept.store.status != "kept":
            _not_kept()
        if kept.file_problem:
            lost = _("Your plans are back, but their files can no longer be read.")
            display.warning(f"{lost} {say(kept.file_problem)}")
            st.button(_("Close"), on_click=lambda: setattr(kept, "file_problem", None))
    if kept.greeting:
        st.toast(say(kept.greeting))
        kept.greeting = None


def _unusable(reason: str) -> None:
    display.warning(
        _(
            "This browser holds an area that could not be restored. {reason} Until you discard "
            "it, new work is not kept: use “Save the plan”.",
            reason=reason,
        )
    )
    with st.container(horizontal=True):
        st.button(_("Try again"), on_click=actions.use_stored_version)
        st.button(_("Discard it"), on_click=actions.keep_this_version)


def _not_kept() -> None:
    status = autosave().store.status
    causes = {
        "refused": _("This browser does not let the page keep your work."),
        "full": _("This browser has no room for your latest changes."),
        "changed": _("Your area was changed in another tab, so this tab's version is not kept."),
        "removed": _("Your area was forgotten in another tab, or the browser's data was cleared."),
    }
    save = _("Use “Save the plan” before you reload or close this tab.")
    display.warning(f"{causes[status]} {save}")
    with st.container(horizontal=True):
        if status == "changed":
            st.button(_("Use the other tab's version"), on_click=actions.use_stored_version)
        if status == "removed":
            st.button(_("Forget it here too"), on_click=actions.forget)
        if status in ("changed", "removed"):
            st.button(_("Keep this tab's version"), on_click=actions.keep_this_version)


def footer() -> None:
    """Under the page: where the work is kept, and the way to remove it."""
    kept = autosave()
    if kept.forgotten:
        with st.container(horizontal=True, vertical_alignment="center"):
            if kept.store.status == "kept":
                st.success(_("This browser has forgotten the area. Close the tab when you leave."))
            st.button(_("Undo"), on_click=actions.undo_forgetting, icon=":material/undo:")
        return
    where = _("Your records and plan are not in the page's address: to share them, save the plan.")
    if kept.store.status == "kept" and not kept.unusable:
        where = f"{_('Your work is kept in this browser, and not on the server.')} {where}"
    display.paragraph(where, "caption")
    if kept.store.has_texts:
        st.button(
            _("Forget this area"),
            on_click=actions.forget,
            icon=":material/delete:",
            help=_("Removes your files, edits and plans from this browser. For shared computers."),
        )
