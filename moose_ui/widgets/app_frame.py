"""What surrounds every page: name, navigation, language, and a net under its errors."""

from contextvars import ContextVar

import streamlit as st

from moose_core.deadline import checking
from moose_core.version import __version__
from moose_ui.app_files import asset_text
from moose_ui.locale.language import language, translate
from moose_ui.locale.wording import PRODUCT, _, say
from moose_ui.streamlit_patches.whole_callbacks import keep_callbacks_whole
from moose_ui.widgets import display, result_component, view_options
from moose_ui.widgets.assumptions_banner import assumptions_banner
from moose_ui.widgets.controls import mark_changed_controls
from moose_ui.widgets.currency_controls import check_currency_options
from moose_ui.widgets.downloads import send_files
from moose_ui.widgets.navigation import PAGES, current_page, follow_go_to
from moose_ui.widgets.page_script import run_page_script
from moose_ui.widgets.reader import choose_language, follow_reader, note_language
from moose_ui.widgets.safety_net import safely
from moose_ui.widgets.session import draw_deferred, enter, session

_inside_app = ContextVar("inside_app", default=False)


def run_app() -> None:
    """Draw the page that the visitor asked for, with all that surrounds it."""
    _inside_app.set(True)
    keep_callbacks_whole(_before_callbacks)
    current = session()
    follow_reader()  # the page titles need the language before the rest of the address is read
    route, page = current_page()
    enter(route, PAGES[route].subject)
    note_language()
    check_currency_options()
    follow_go_to()
    _dress(route)
    with st.container(key="scripts"):
        run_page_script()
        result_component.begin_run()
        last_scripts = st.container()
        for hook in current.page_hooks:
            safely(hook)
    link_problems = st.container(key="link-problems")
    banner = st.container(
        key="assumptions", horizontal=True, wrap=False, vertical_alignment="center"
    )
    with checking(result_component.stop_if_overtaken):
        safely(page.run)
        safely(draw_deferred)
    with banner:
        safely(assumptions_banner)
    with st.sidebar:
        choose_language()
        if route != "lessons":
            view_options.switch("projector", _("Projector view"))
    if current.link_problems:
        with link_problems:
            problems = " ".join(say(problem) for problem in current.link_problems[:8])
            display.warning(f"{_('Part of the link was left out; the rest is in use.')} {problems}")
    mark_changed_controls()
    with last_scripts:
        result_component.end_run()
        send_files()
    current.has_page_script = True


def ensure_app() -> None:
    """Call first in every page script.

    On a new server, Streamlit answers a link to a script in pages/ by running that script alone.
    Declaring our own navigation ends that, and the rerun then starts from app.py.
    """
    if not _inside_app.get():
        current_page()
        st.rerun()


def _before_callbacks() -> None:
    follow_reader()
    result_component.note_action()


def _dress(route: str) -> None:
    st.set_page_config(
        page_title=f"{translate(PAGES[route].title)} · {PRODUCT}",
        page_icon=asset_text("icon.svg"),
        layout="wide",
        menu_items={"About": f"{PRODUCT} {__version__}"},
    )
    st.logo(asset_text("logo.svg"), size="large", icon_image=asset_text("icon.svg"))
    sheets = ["style.css", "table.css"]
    if session().link.options.get("projector") == "true":
        sheets += ["projector.css", *(["bare.css"] if route == "lessons" else [])]
    words = {"menu": _("Pages and settings"), "upload": _("Upload"), "changed": _("changed")}
    variables = "".join(f'--moose-{name}: "{text}";' for name, text in words.items())
    sheets += ["translated.css"] if language() != "en" else []
    st.html(f"<style>:root {{{variables}}}{''.join(map(asset_text, sheets))}</style>")
