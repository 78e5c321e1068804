from moose_ui.model_pages.herd import RegimesPage
from moose_ui.views.reports import regimes_report
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.model_page import show
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import settings
from moose_ui.widgets.session import session
from moose_ui.widgets.welcome import welcome

ensure_app()
save_and_open(settings(), regimes_report)
welcome()
show(RegimesPage(session().link))
