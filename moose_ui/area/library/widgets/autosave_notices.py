"""What the page says about the copy in the browser, and the buttons that act on it."""

from functools import partial

import streamlit as st

from moose_ui.area.library import summaries as views
from moose_ui.area.library.widgets import autosave as actions
from moose_ui.area.library.widgets.autosave import autosave
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import _, say
from moose_ui.widgets import confirming, display

_KEEP_BOTH = partial(actions.use_stored_version, keeps_own_areas=True)


def waiting() -> None:
    """In place of the page, so that no example stands where the visitor's own area belongs."""
    with st.container(key="waiting"):
        display.paragraph(_("Looking for your areas in this browser…"), "waiting")
        if share := autosave().store.share_read:
            st.progress(share)
        st.button(
            _("Go on without them"),
            on_click=actions.stop_waiting,
            help=_("They stay in the browser, and you can try again."),
        )


def notices() -> None:
    """Above the answer: whatever keeps the visitor's work from being safe."""
    kept = autosave()
    with st.container(key="keeping-notices"):
        if kept.unusable:
            _unusable(say(kept.unusable))
        elif kept.store.status not in ("kept", "behind"):
            _not_kept()
        elif kept.unwritable:
            unkept = _("Your last change could not be kept in this browser, so undo it.")
            display.warning(f"{unkept} {say(kept.unwritable)}")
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
            "What this browser holds was not restored. {reason} Until it is, or you discard it, "
            "new work is not kept: use “Save the plan”.",
            reason=reason,
        )
    )
    with st.container(horizontal=True):
        st.button(_("Try again"), on_click=_KEEP_BOTH)
        confirming.asking_button("discard", _("Discard it"))
    confirming.question(
        "discard",
        lambda: _(
            "Delete all the areas and plans that were kept here before? It cannot be undone."
        ),
        _("Yes, discard them"),
        actions.keep_this_version,
    )


def _not_kept() -> None:
    status = autosave().store.status
    causes = {
        "refused": _("This browser does not let the page keep your work."),
        "full": _("This browser has no room for your latest changes."),
        "changed": _("Another tab has changed your areas too, so this tab's changes are not kept."),
        "removed": _(
            "Your areas were forgotten in another tab, or the browser's data was cleared."
        ),
    }
    save = _("Use “Save the plan” before you reload or close this tab.")
    display.warning(f"{causes[status]} {save}")
    with st.container(horizontal=True):
        if status == "changed":
            help = _("An area that both tabs changed gets a copy.")
            st.button(_("Keep both versions"), on_click=_KEEP_BOTH, help=help)
            use_theirs = partial(actions.use_stored_version, keeps_own_areas=False)
            st.button(_("Drop this tab's changes"), on_click=use_theirs)
        if status == "removed":
            st.button(_("Forget them here too"), on_click=actions.forget)
            st.button(_("Keep this tab's version"), on_click=actions.keep_this_version)


def footer() -> None:
    """Under the page: where the work is kept, and the way to remove it."""
    kept = autosave()
    if kept.forgotten:
        with st.container(horizontal=True, vertical_alignment="center"):
            if kept.store.status == "kept":
                st.success(
                    _("This browser has forgotten your areas. Close the tab when you leave.")
                )
            st.button(_("Undo"), on_click=actions.undo_forgetting, icon=":material/undo:")
        return
    where = _("Your records and plan are not in the page's address: to share them, save the plan.")
    if kept.store.status == "kept" and not (kept.unusable or kept.unwritable):
        where = f"{_('Your work is kept in this browser, and not on the server.')} {where}"
    display.paragraph(where, "caption")
    if kept.store.has_texts and not kept.unusable:
        help = _("Removes all your records and plans from this browser. For shared computers.")
        confirming.asking_button(
            "forget", _("Forget everything"), icon=":material/delete:", help=help
        )
        confirming.question("forget", _all_that_goes, _("Yes, forget everything"), actions.forget)


def _all_that_goes() -> str:
    library = workspace().library
    if not library.opened:
        return _("Remove all your records from this browser?")
    return _(
        "Remove all your records and plans from this browser? That includes {areas}.",
        areas=views.named(library, [*library.opened]),
    )
