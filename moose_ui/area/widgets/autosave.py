"""Keeping the draft in the visitor's browser: restoring it, writing it, and forgetting it."""

import logging
from copy import copy
from dataclasses import dataclass, field

import streamlit as st

from moose_core.messages import Message, MooseError
from moose_core.scenario import Scenario
from moose_ui.area.draft import Draft
from moose_ui.area.stored_draft import draft_text, files_of, files_text, restored
from moose_ui.area.widgets.price_controls import link_sets_prices
from moose_ui.area.widgets.session_draft import draft, new_draft, replace_draft, show_view
from moose_ui.link import DEFAULTS
from moose_ui.widgets.browser_store import BrowserStore, Found
from moose_ui.widgets.page_script import has_browser
from moose_ui.widgets.session import session

_KEY = "area:keeping"


@dataclass
class Autosave:
    """How the draft stands with the browser."""

    # As the browser last had them.
    written: Draft
    prices: Scenario
    store: BrowserStore = field(default_factory=BrowserStore)
    unusable: Message | None = None  # why what the browser holds could not be restored
    file_problem: Message | None = None
    greeting: Message | None = None
    # For Undo, until the visitor moves on.
    forgotten: tuple[Draft, Scenario] | None = None


def start_autosave() -> None:
    """Ask the browser for what it holds, and from then on keep it up to date on every page.

    Until Your area calls this, the records stay out of the server.
    """
    if _KEY not in st.session_state:
        kept = Autosave(copy(draft()), _prices())
        if has_browser():
            kept.store.read(prefers_tab=True)
        st.session_state[_KEY] = kept
    if _keep not in session().companions:
        session().companions.append(_keep)
        st.rerun()


def autosave() -> Autosave:
    """This visitor's, once `start_autosave` has been called."""
    current: Autosave = st.session_state[_KEY]
    return current


def _keep() -> None:
    kept, is_in_view = autosave(), session().page == "area"
    if not is_in_view:
        kept.forgotten = None
    has_new_prices = is_in_view and kept.store.has_texts and _prices() != kept.prices
    if not kept.store.is_reading and (draft() != kept.written or has_new_prices):
        _write(kept)
    kept.store.exchange(
        lambda name: files_text(draft()) if name == "files" else draft_text(draft(), kept.prices),
        _restore,
    )


def forget() -> None:
    """Take the area out of the browser, the page and the address."""
    kept = autosave()
    before = draft(), session().link.scenarios["herd"]
    session().link.scenarios["herd"] = _prices()
    _start_from(new_draft())
    show_view(None)
    kept.store.clear()
    kept.forgotten = before


def undo_forgetting() -> None:
    """Bring back what `forget` took."""
    if forgotten := autosave().forgotten:
        replace_draft(forgotten[0])
        session().link.scenarios["herd"] = forgotten[1]
        autosave().forgotten = None


def keep_this_version() -> None:
    """Store this tab's draft in place of whatever the browser holds."""
    autosave().unusable = None
    autosave().store.overrule()


def use_stored_version() -> None:
    """Replace this tab's draft by what the browser holds."""
    autosave().store.read(prefers_tab=False)


def _prices() -> Scenario:
    return draft().prices(session().link.scenarios["herd"])


def _write(kept: Autosave) -> None:
    if not kept.store.has_texts or files_of(draft()) != files_of(kept.written):
        kept.store.write("files")
        kept.file_problem = None
    kept.store.write("draft")
    kept.written, kept.prices, kept.forgotten = copy(draft()), _prices(), None


def _start_from(start: Draft) -> None:
    replace_draft(start)
    kept = autosave()
    kept.written, kept.prices = copy(start), _prices()
    kept.unusable = kept.file_problem = None


def _restore(found: Found) -> None:
    kept = autosave()
    if not found.texts:
        _start_from(new_draft())
        return
    try:
        work = restored(found.texts)
    except MooseError as error:
        kept.unusable = error.message
        kept.store.disown()
        return
    except Exception:
        logging.getLogger(__name__).exception("The browser's draft could not be restored")
        kept.unusable = Message("It is damaged.")
        kept.store.disown()
        return
    # A link's own prices always hold. The kept ones fill in for a link that has none.
    scenarios = session().link.scenarios
    scenarios["herd"] = _prices()  # without what the replaced draft put there
    has_none = scenarios["herd"] == DEFAULTS["herd"] and not link_sets_prices()
    if not found.is_resumed and session().page == "area" and has_none:
        scenarios["herd"] = work.prices
    _start_from(work.draft)
    kept.file_problem = work.file_problem
    if not found.is_resumed:
        kept.greeting = (
            Message("Your area is back as you left it in this browser.")
            if kept.prices == work.prices
            else Message("Your area is back from this browser, with the prices now in use.")
        )
