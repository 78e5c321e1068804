"""The visitor's draft, kept in their session across views, languages and pages."""

from datetime import date

import streamlit as st

from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan
from moose_ui.area.record_edits import EditorRow
from moose_ui.area.views.land_units import in_readers_unit, with_density_unit
from moose_ui.widgets.refusals import forget_refusals
from moose_ui.widgets.session import session


def new_draft() -> Draft:
    """What the page opens with: a made-up herd."""
    return Draft(in_readers_unit(example_plan(date.today())))


def draft() -> Draft:
    """This visitor's draft."""
    if "area:draft" not in st.session_state:
        st.session_state["area:draft"] = new_draft()
    current: Draft = st.session_state["area:draft"]
    return current


def replace_draft(replacement: Draft) -> None:
    """Swap the draft whole, and drop what the controls held of the old one."""
    st.session_state["area:draft"] = replacement
    st.session_state.pop("area:picks", None)
    st.session_state.pop("area:new_sum", None)
    typed_seasons().clear()
    forget_refusals()
    renew("cells")


def typed_seasons() -> dict[tuple[str, int], EditorRow]:
    """What stands in the form for the next season, by area and year."""
    typed: dict[tuple[str, int], EditorRow] = st.session_state.setdefault("area:seasons", {})
    return typed


def has_work() -> bool:
    """Whether the visitor has got further than the made-up herd that the page opens with."""
    # It may have been opened in another language, and so with another unit of density.
    untouched = with_density_unit(example_plan(date.today()), draft().typed.density_unit)
    return draft() != Draft(untouched)


def show_view(view: str | None, show: str | None = None) -> None:
    session().set_option("view", view)
    session().set_option("show", show)


def generation(name: str) -> int:
    """Part of the key of a widget that can only be emptied by replacing it."""
    count: int = st.session_state.get(f"area:generation:{name}", 0)
    return count


def renew(name: str) -> None:
    """Replace the widget whose key holds `generation(name)`."""
    st.session_state[f"area:generation:{name}"] = generation(name) + 1
