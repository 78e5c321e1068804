"""The pages, and moving between them."""

from copy import copy
from functools import cache
from typing import NamedTuple

import streamlit as st

from moose_core.messages import translatable
from moose_core.scenario import Scenario
from moose_ui.app_files import APP_ROOT
from moose_ui.locale.language import translate
from moose_ui.widgets.session import session


class PageInfo(NamedTuple):
    """A page's entry in the menu."""

    group: str  # what people come to do
    title: str
    subject: str | None  # whose scenario the page shows; None if the visitor chooses


_EXPLORE, _PLAN = translatable("Explore the trade-off"), translatable("Plan and check")
_LEARN = translatable("Learn and teach")
# By route, which is also the script's name in pages/. The first is the landing page.
PAGES = {
    "regimes": PageInfo(_EXPLORE, translatable("What to shoot (Regimes)"), "herd"),
    "equilibrium": PageInfo(_EXPLORE, translatable("Where rates lead (Equilibrium)"), "herd"),
    "path": PageInfo(_EXPLORE, translatable("Getting there (Path)"), "herd"),
    "trophy": PageInfo(_EXPLORE, translatable("Trophies or meat (Trophy)"), "trophy"),
    "migration": PageInfo(_EXPLORE, translatable("Moose next door (Migration)"), "migration"),
    "area": PageInfo(_PLAN, translatable("Your area"), "herd"),
    "sensitivity": PageInfo(_PLAN, translatable("Sensitivity"), None),
    "compare": PageInfo(_PLAN, translatable("Compare"), None),
    "lessons": PageInfo(_LEARN, translatable("Lessons"), None),
    "evidence": PageInfo(_LEARN, translatable("Models and evidence"), None),
}
LANDING = next(iter(PAGES))


def current_page() -> tuple[str, st.Page]:
    """Declare the pages, and return the route and page that the visitor asked for."""
    page = _declare_pages()
    if page.visibility == "hidden":
        # The landing page has two addresses. The menu takes the visitor's, as Back would not get
        # past a redirect to the other.
        st.session_state["landing_at_root"] = not page.url_path
        page = _declare_pages()
    return page.url_path or LANDING, page


def _declare_pages() -> st.Page:
    groups: dict[str, list[st.Page]] = {}
    for route, about in PAGES.items():
        groups.setdefault(translate(about.group), []).append(_page(route))
    groups[translate(PAGES[LANDING].group)].append(_page(LANDING, in_menu=False))
    return st.navigation(groups, position="top")


def _page(route: str, *, in_menu: bool = True) -> st.Page:
    at_root = route == LANDING and in_menu == st.session_state.get("landing_at_root", True)
    # A copy, since Streamlit marks the one that a run may call.
    return copy(_declared(route, translate(PAGES[route].title), at_root, in_menu))


@cache
def _declared(route: str, title: str, at_root: bool, in_menu: bool) -> st.Page:
    return st.Page(
        APP_ROOT / "pages" / f"{route}.py",
        title=title,
        url_path="home" if at_root else route,
        default=at_root,
        visibility="visible" if in_menu else "hidden",
    )


def go_to(route: str) -> None:
    """Switch page on the next run; safe to call from a callback."""
    st.session_state["go_to"] = route


def follow_go_to() -> None:
    """Switch page, if the last run asked for it."""
    if route := st.session_state.pop("go_to", None):
        st.switch_page(_page(route))


def open_scenario(scenario: Scenario, route: str | None = None) -> None:
    """Make it the visitor's scenario, and go to a page that shows it unless this one does."""
    current = session()
    subject = PAGES[route].subject if route else None
    if subject is None and scenario.model == "herd" and scenario.values["trophy_market"]:
        subject = "herd" if current.page_subject == "herd" else "trophy"
    subject = subject or scenario.model
    current.start_from(subject, scenario)
    if route or current.page_subject != subject:
        go_to(route or (LANDING if subject == "herd" else subject))
