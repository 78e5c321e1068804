"""What surrounds every page: name, navigation, language, and a net under its errors."""

from contextvars import ContextVar

import streamlit as st

from moose_core.version import __version__
from moose_ui.app_files import asset_text
from moose_ui.locale.language import language, translate
from moose_ui.locale.wording import PRODUCT, _, say
from moose_ui.widgets import display, short_runs, view_options
from moose_ui.widgets.basis_menu import basis_menu
from moose_ui.widgets.currency_controls import check_currency_options
from moose_ui.widgets.downloads import send_files
from moose_ui.widgets.navigation import PAGES, current_page, follow_go_to
from moose_ui.widgets.page_script import run_page_script
from moose_ui.widgets.reader import choose_language, follow_reader, note_language
from moose_ui.widgets.safety_net import safely
from moose_ui.widgets.session import draw_deferred, enter, session
from moose_ui.widgets.whole_callbacks import Hooks, keep_callbacks_whole

_inside_app = ContextVar("inside_app", default=False)


def run_app() -> None:
    """Draw the page that the visitor asked for, with all that surrounds it."""
    _inside_app.set(True)
    keep_callbacks_whole(Hooks(short_runs.shorten, _before_callbacks))
    short_runs.begin_whole_run()
    current = session()
    follow_reader()  # the page titles need the language before the rest of the address is read
    route, page = current_page()
    enter(route, PAGES[route].subject)
    note_language()
    check_currency_options()
    follow_go_to()
    with st.container(key="scripts"):
        script_slot, drag_slot = st.container(), st.container()
        # Your area runs them itself, so that they follow its short runs too.
        for companion in current.companions if route != "area" else ():
            safely(companion)
    # A new page needs its style and address at once. After that, the chart comes first.
    is_arriving, query = current.dressed_for != route, current.query()
    if is_arriving:
        _dress(route)
        with script_slot:
            run_page_script()
    else:
        current.deferred.append(lambda: _dress(route))
    link_problems = st.container(key="link-problems")
    basis = st.container(key="basis", horizontal=True, wrap=False, vertical_alignment="center")
    safely(page.run)
    safely(draw_deferred)
    with basis:
        safely(basis_menu)
    with st.sidebar:
        choose_language()
        if route != "lessons":
            view_options.switch("projector", _("Projector view"))
    if current.link_problems:
        with link_problems:
            problems = " ".join(say(problem) for problem in current.link_problems[:8])
            display.warning(f"{_('Part of the link was left out; the rest is in use.')} {problems}")
    if not is_arriving:
        with script_slot:
            run_page_script()
    elif current.query() != query:
        st.rerun()  # the page dropped an option, and the address has to follow
    current.has_page_script = True
    with script_slot:
        send_files()
    with drag_slot:
        short_runs.end_whole_run()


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
    short_runs.note_undrawn_changes()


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
    words = {"menu": _("Pages and settings"), "upload": _("Upload")}
    variables = "".join(f'--moose-{name}: "{text}";' for name, text in words.items())
    sheets += ["translated.css"] if language() != "en" else []
    st.html(f"<style>:root {{{variables}}}{''.join(map(asset_text, sheets))}</style>")
    session().dressed_for = route
