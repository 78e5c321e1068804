"""The language and currency of whoever this run is for."""

import streamlit as st

from moose_ui.locale.currency import currency_of, use_currency
from moose_ui.locale.language import LANGUAGES, language, preferred_language, use_language
from moose_ui.locale.wording import _
from moose_ui.widgets.controls import choice_input
from moose_ui.widgets.session import address, is_new_address, session
from moose_ui.widgets.view_options import chosen


def browser_language() -> str:
    """The first of the browser's languages that the app speaks, or English."""
    asked = f"{st.context.locale or ''},{st.context.headers.get('Accept-Language', '')}"
    return preferred_language(asked)


def follow_reader() -> None:
    """Speak and count as the link asks. Each run has its own thread, so each has to call this."""
    options = session().link.options
    if is_new_address():
        options = {key: texts[-1] for key, texts in address().items() if texts}
    asked = options.get("lang", "")
    use_language(asked if asked in LANGUAGES else browser_language())
    use_currency(currency_of(options, language()))


def note_language() -> None:
    """Put the language in use into the link, so that whoever gets it sees the same."""
    chosen("lang", LANGUAGES)  # drops one that the app does not speak
    if "lang" not in session().link.options:
        _set_language(language())


def choose_language() -> None:
    choice_input(
        "option:lang", _("Language"), LANGUAGES, language(), _set_language, style="buttons"
    )


def _set_language(code: str) -> None:
    goes_without_saying = code == "en" == browser_language()
    session().set_option("lang", None if goes_without_saying else code)
