from moose_ui.area.widgets.autosave import autosave, start_autosave
from moose_ui.area.widgets.autosave_notices import waiting
from moose_ui.area.widgets.main_column import main_column
from moose_ui.area.widgets.session_draft import draft
from moose_ui.area.widgets.sidebar import sidebar
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.session import session

ensure_app()
start_autosave()
if autosave().store.is_reading:
    waiting()
else:
    plan = draft().priced(session().scenario)
    sidebar(plan)
    main_column(plan)
