"""Adding up areas."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.examples import is_simulated
from moose_ui.area.records import overview as views
from moose_ui.area.widgets.session_work import forget_entries, workspace
from moose_ui.locale.wording import _
from moose_ui.widgets import view_options
from moose_ui.widgets.controls import bound, sourced
from moose_ui.widgets.page_script import open_folds
from moose_ui.widgets.refusals import forget_refusals, refusing, show_refusal

_KEY, _FOLD = "area:new_sum", "area:sum"


@dataclass
class _NewSum:
    """What is entered until the areas are added up."""

    keys: list[str] = field(default_factory=list)
    takes_all: bool = False
    name: str = ""


def sum_controls() -> None:
    if len(_parts_to_choose()) > 1:
        with view_options.folded(_FOLD, _("Add up areas")) as is_open:
            if is_open:
                _form()


def _parts_to_choose() -> dict[str, str]:
    """Each label by its key. The simulated example is no part of any real region."""
    library = workspace().library
    return {
        key: label
        for key, label in views.area_choices(library).items()
        if (area := library.areas[key]).records.years
        if not (area.parts or is_simulated(area.start))
    }


def _entered() -> _NewSum:
    entered: _NewSum = st.session_state.setdefault(_KEY, _NewSum())
    return entered


def _set(name: str, value: object) -> None:
    setattr(_entered(), name, value)
    forget_refusals("sum")


def _form() -> None:
    entered, choices = _entered(), _parts_to_choose()
    st.checkbox(
        _("All {count} areas", count=len(choices)),
        help=sourced(_("Every area that the files hold now."), _("Your files")),
        **bound("area:sum_all", entered.takes_all, partial(_set, "takes_all")),
    )
    if not entered.takes_all:
        picked = [key for key in entered.keys if key in choices]
        st.multiselect(
            _("Areas to add up"),
            list(choices),
            format_func=choices.__getitem__,
            placeholder=_("Type a name or a code"),
            select_all=False,
            help=sourced(
                _("Two or more that do not overlap, such as the teams of a district."),
                _("Your files"),
            ),
            **bound(
                f"area:sum_parts:{hash(tuple(choices.items()))}",
                picked,
                partial(_set, "keys"),
                default=picked,
            ),
        )
    st.text_input(
        _("Name of the sum"),
        max_chars=MAX_NAME_LENGTH,
        help=sourced(_("If left empty, it is named after its areas."), _("Your choice")),
        **bound("area:sum_name", entered.name, partial(_set, "name")),
    )
    st.button(_("Add up"), on_click=_add_up, type="primary")
    show_refusal("sum")


def _add_up() -> None:
    entered = _entered()
    with refusing("sum"):
        keys = [key for key in _parts_to_choose() if entered.takes_all or key in entered.keys]
        workspace().add_up(keys, entered.name)
        open_folds().discard(_FOLD)
        forget_entries()
