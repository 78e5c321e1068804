"""Keeping the library in the visitor's browser: restoring it, writing it, and forgetting it."""

import logging
from dataclasses import dataclass, field, replace

import streamlit as st

from moose_core.messages import Message, MooseError
from moose_core.scenario import Scenario
from moose_ui.area.intake import Queued
from moose_ui.area.library.merging import with_saved_work
from moose_ui.area.library.model import Library
from moose_ui.area.library.old_drafts import migrated
from moose_ui.area.library.stored import INDEX, Packer, Stored
from moose_ui.area.widgets.price_controls import link_sets_prices
from moose_ui.area.widgets.session_work import forget_entries, intake, show_view, workspace
from moose_ui.link import DEFAULTS
from moose_ui.widgets.browser_store import BrowserStore, Found
from moose_ui.widgets.page_script import has_browser
from moose_ui.widgets.session import session

_KEY = "area:keeping"
_NOTHING = Stored(Library())


@dataclass
class Autosave:
    """How the workspace stands with the browser."""

    written: Stored | None = _NOTHING  # as the browser last had it
    store: BrowserStore = field(default_factory=BrowserStore)
    packer: Packer = field(default_factory=Packer)
    unusable: Message | None = None  # why what the browser holds was not restored
    unwritable: Message | None = None  # why the last change was not stored
    file_problem: Message | None = None
    greeting: Message | None = None
    has_read: bool = False
    keeps_own_areas: bool = False  # beside those that are being read
    # For Undo, until the visitor moves on.
    forgotten: tuple[Stored, Scenario] | None = None


def start_autosave() -> None:
    """Ask the browser for what it holds, and from then on keep it up to date on every page.

    Until Your area calls this, the records stay out of the server.
    """
    if _KEY not in st.session_state:
        kept = Autosave()
        if has_browser():
            kept.store.read(prefers_tab=True)
        st.session_state[_KEY] = kept
    if _keep not in session().page_hooks:
        session().page_hooks.append(_keep)
        st.rerun()


def autosave() -> Autosave:
    """This visitor's, once `start_autosave` has been called."""
    current: Autosave = st.session_state[_KEY]
    return current


def forget() -> None:
    """Take every area out of the browser, the page and the address."""
    kept, scenarios = autosave(), session().link.scenarios
    before = workspace().stored, scenarios["herd"]
    scenarios["herd"] = workspace().prices(scenarios["herd"])
    workspace().restore(_NOTHING)
    st.session_state.pop("area:intake", None)
    forget_entries()
    show_view(None)
    kept.store.clear()
    kept.written, kept.forgotten = _NOTHING, before
    kept.unusable = kept.unwritable = kept.file_problem = None


def undo_forgetting() -> None:
    """Bring back what `forget` took."""
    if forgotten := autosave().forgotten:
        workspace().restore(forgotten[0], keeps_links_prices=True)
        session().link.scenarios["herd"] = forgotten[1]
        autosave().forgotten = None


def keep_this_version() -> None:
    """Store this tab's library in place of whatever the browser holds."""
    autosave().unusable = None
    autosave().store.overrule()


def use_stored_version(*, keeps_own_areas: bool) -> None:
    """Read the browser's library anew, in place of this tab's or beside it."""
    autosave().keeps_own_areas = keeps_own_areas
    autosave().store.read(prefers_tab=False)


def stop_waiting() -> None:
    """Go on without what the browser holds, and leave that as it is."""
    if autosave().store.is_reading:
        _leave_alone(Message("You did not wait for it."))


def _keep() -> None:
    kept, work = autosave(), workspace()
    if session().page != "area":
        kept.forgotten = None
    elif not kept.store.is_reading:
        scenarios = session().link.scenarios
        scenarios["herd"] = work.trade_prices(scenarios["herd"])
    work.end_change()
    if not kept.store.is_reading and (stored := work.stored) != kept.written:
        _write(kept, stored)
    if kept.store.status == "behind" and not kept.store.is_reading:
        use_stored_version(keeps_own_areas=False)
    kept.store.exchange(_restore)


def _write(kept: Autosave, stored: Stored) -> None:
    try:
        is_empty = not (stored.library.areas or stored.changes or stored.carried)
        kept.store.write({} if is_empty else kept.packer.texts(stored))
    except MooseError as error:
        kept.unwritable = error.message
    else:
        kept.written, kept.unwritable, kept.forgotten = stored, None, None


def _restore(found: Found) -> None:
    try:
        _go_on_from(found)
    except MooseError as error:
        _leave_alone(error.message)
    except Exception:
        logging.getLogger(__name__).exception("The browser's library could not be restored")
        _leave_alone(Message("It is damaged."))


def _leave_alone(reason: Message) -> None:
    kept = autosave()
    kept.store.disown()
    kept.unusable, kept.written = reason, None


def _go_on_from(found: Found) -> None:
    kept, work = autosave(), workspace()
    own, stored = work.library, _NOTHING
    is_old_draft = bool(found.texts) and INDEX not in found.texts
    if is_old_draft:
        stored, unmapped, kept.file_problem = migrated(found.texts)
        intake().unmapped = Queued(unmapped, None, is_revision=False) if unmapped else None
    elif found.texts:
        stored = kept.packer.stored(found.texts)
    if kept.has_read:
        # Each tab stays with the area that it shows.
        chosen = own.chosen if own.chosen in stored.library.opened else stored.library.chosen
        work.restore(Stored(replace(stored.library, chosen=chosen), stored.changes, work.carried))
    else:
        _arrive(stored, is_resumed=found.is_resumed)
    kept.written, kept.unusable = None if is_old_draft else work.stored, None
    if kept.keeps_own_areas:
        _keep_unstored_areas(own, stored)
    kept.has_read, kept.keeps_own_areas = True, False


def _arrive(stored: Stored, *, is_resumed: bool) -> None:
    """A link's own prices always hold. The kept ones fill in for a link that has none."""
    linked, area = session().link.scenarios["herd"], stored.library.area
    has_none = linked == DEFAULTS["herd"] and not link_sets_prices() and not is_resumed
    workspace().restore(stored, keeps_links_prices=not has_none)
    if area and not is_resumed:
        autosave().greeting = (
            Message("Your area is back as you left it in this browser.")
            if has_none or workspace().prices(linked) == area.prices
            else Message("Your area is back from this browser, with the prices now in use.")
        )


def _keep_unstored_areas(own: Library, stored: Stored) -> None:
    """Those that are only older versions of the stored ones are left out."""
    states = [stored.library, *(change.before for change in stored.changes)]
    areas = {
        key: replace(area, parts=())
        for key, area in own.areas.items()
        if not any(state.areas.get(key) == area for state in states)
    }
    workspace().update(
        Message("Keeping both versions"),
        lambda library: with_saved_work(library, Library(areas, own.chosen), "", keeps_both=True),
    )
