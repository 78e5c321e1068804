from moose_ui.area.widgets.keeping import keeping, start_keeping
from moose_ui.area.widgets.keeping_notices import waiting
from moose_ui.area.widgets.page import main_column
from moose_ui.area.widgets.sidebar import sidebar
from moose_ui.area.widgets.state import draft
from moose_ui.widgets.session import session
from moose_ui.widgets.shell import ensure_app

ensure_app()
start_keeping()
if keeping().store.is_reading:
    waiting()
else:
    plan = draft().priced(session().scenario)
    sidebar(plan)
    main_column(plan)
