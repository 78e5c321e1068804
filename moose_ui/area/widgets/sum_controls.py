"""Adding up areas, and removing a sum."""

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.views import records as views
from moose_ui.area.widgets.session_draft import draft, renew
from moose_ui.widgets import view_options
from moose_ui.widgets.controls import bound, sourced
from moose_ui.widgets.page_script import open_folds
from moose_ui.widgets.refusals import forget_refusals, refusing, show_refusal
from moose_ui.wording import _

_KEY, _FOLD = "area:new_sum", "area:sum"


@dataclass
class _NewSum:
    """What is entered until the areas are added up."""

    codes: list[str] = field(default_factory=list)
    takes_all: bool = False
    name: str = ""


def sum_controls() -> None:
    current = draft()
    if len(current.upload.areas) > 1:
        with view_options.folded(_FOLD, _("Add up areas")) as is_open:
            if is_open:
                _form()
    if current.area in current.sums:
        st.button(
            _("Remove this sum"),
            on_click=_remove,
            args=(current.area,),
            icon=":material/close:",
            help=_("Its plan goes with it. The areas in it stay."),
        )


def _entered() -> _NewSum:
    entered: _NewSum = st.session_state.setdefault(_KEY, _NewSum())
    return entered


def _set(name: str, value: object) -> None:
    setattr(_entered(), name, value)
    forget_refusals("sum")


def _form() -> None:
    entered, choices = _entered(), views.area_choices(draft())
    choices = {code: label for code, label in choices.items() if code not in draft().sums}
    st.checkbox(
        _("All {count} areas", count=len(choices)),
        help=sourced(_("Every area that the files hold now."), _("Your files")),
        **bound("area:sum_all", entered.takes_all, partial(_set, "takes_all")),
    )
    if not entered.takes_all:
        picked = [code for code in entered.codes if code in choices]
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
                partial(_set, "codes"),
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
    entered, codes = _entered(), [area.area for area in draft().upload.areas]
    with refusing("sum"):
        chosen = [code for code in codes if entered.takes_all or code in entered.codes]
        draft().choose_area(draft().add_up(chosen, entered.name))
        del st.session_state[_KEY]
        open_folds().discard(_FOLD)
        forget_refusals()
        renew("cells")


def _remove(code: str) -> None:
    draft().remove_sum(code)
    forget_refusals()
    renew("cells")
