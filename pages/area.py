from moose_core.deadline import deadline
from moose_ui.area.library.widgets.autosave import autosave, start_autosave
from moose_ui.area.library.widgets.autosave_notices import waiting
from moose_ui.area.records.widgets.uploading import wait_for_reading
from moose_ui.area.widgets.main_column import main_column
from moose_ui.area.widgets.price_controls import follow_link, note_link, state_assumptions
from moose_ui.area.widgets.session_work import workspace
from moose_ui.area.widgets.sidebar import sidebar
from moose_ui.area.widgets.steps import current_step
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.safety_net import safely
from moose_ui.widgets.session import session

ensure_app()
note_link()
start_autosave()
safely(wait_for_reading)
if autosave().store.is_reading:
    waiting()
else:
    with deadline():  # shared, so that a busy server is waited for only once
        follow_link()
        plan = workspace().priced(session().scenario)
        step = current_step(plan)
        state_assumptions(plan)
        session().deferred.append(lambda: sidebar(plan, step))
        main_column(plan, step)
