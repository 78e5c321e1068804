import streamlit as st

from moose_ui.area.library.widgets.autosave import autosave, start_autosave
from moose_ui.area.library.widgets.autosave_notices import waiting
from moose_ui.area.records.widgets.uploading import wait_for_reading
from moose_ui.area.widgets.main_column import main_column
from moose_ui.area.widgets.price_controls import follow_link, note_link, state_basis
from moose_ui.area.widgets.session_work import workspace
from moose_ui.area.widgets.sidebar import outline, sidebar
from moose_ui.area.widgets.steps import current_step
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.safety_net import safely
from moose_ui.widgets.session import session
from moose_ui.widgets.short_runs import main_part


def draw() -> None:
    if autosave().store.is_reading:
        waiting()
        return
    follow_link()
    plan = workspace().priced(session().scenario)
    step = current_step(plan)
    state_basis(plan)
    session().deferred.append(lambda: sidebar(plan, step))
    main_column(plan, step)


def keep_and_draw() -> None:
    with st.container(key="companions"):
        for companion in session().companions:
            safely(companion)
    safely(draw)


def sidebar_outline() -> object:
    if autosave().store.is_reading:
        return None  # choosing a step now would drop one that the kept work may have
    plan = workspace().priced(session().scenario)
    return outline(plan, current_step(plan))


ensure_app()
note_link()
start_autosave()
safely(wait_for_reading)
main_part(keep_and_draw, sidebar_outline)
