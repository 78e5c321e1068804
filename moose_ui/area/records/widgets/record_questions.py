"""Questions about the records that only the user can answer."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st

from moose_core.planning.estimation.counts import stray_count, with_count_moved
from moose_core.records import AreaRecords
from moose_core.records.last_season import open_season
from moose_ui.area.library.record_edits import with_season_over
from moose_ui.area.records import record_questions as views
from moose_ui.area.widgets.session_work import workspace
from moose_ui.locale.wording import _
from moose_ui.widgets import display
from moose_ui.widgets.refusals import refusing, show_refusal


def questions(records: AreaRecords) -> None:
    """A sentence and its buttons for each open question, and nothing if there is none."""
    if (year := open_season(records)) is not None:
        with _asking(views.season_question(records, year)):
            _answer(_("Yes, it is over"), partial(with_season_over, year=year, is_over=True))
            _answer(_("No, more will come"), partial(with_season_over, year=year, is_over=False))
    if (year := stray_count(records)) is not None:
        with _asking(views.count_question(records, year)):
            _answer(_("Move it to {year}", year=str(year - 1)), with_count_moved)
    show_refusal("answer")


def change_answer(records: AreaRecords) -> None:
    """How the last season is marked, with a button to say the opposite."""
    if (row := views.answered_season(records)) is None:
        return
    if row.incomplete:
        said, label = (
            _("The {year} season is marked as incomplete.", year=str(row.year)),
            _("Mark it as over and whole"),
        )
    else:
        said, label = (
            _("The {year} season is marked as over.", year=str(row.year)),
            _("Mark it as not over"),
        )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(display.plain(said), width="content")
        _answer(label, partial(with_season_over, year=row.year, is_over=row.incomplete))


@contextmanager
def _asking(question: str) -> Iterator[None]:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f":orange[:material/help:] **{display.plain(question)}**", width="content")
        yield


def _answer(label: str, change: Callable[[AreaRecords], AreaRecords]) -> None:
    def answered() -> None:
        with refusing("answer"):
            workspace().revise(change)

    st.button(label, on_click=answered)
