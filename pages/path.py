from moose_core.herd.safeguards import SAFEGUARDS
from moose_ui.model_pages.herd import PathPage
from moose_ui.views.reports import path_report
from moose_ui.widgets.app_frame import ensure_app
from moose_ui.widgets.model_page import show
from moose_ui.widgets.scenario_files import save_and_open
from moose_ui.widgets.scenario_sidebar import IN_VIEW, settings
from moose_ui.widgets.session import session

ensure_app()
scenario = settings(
    ("initial_yearling", "initial_female", "initial_male", "discount_rate", "years", *SAFEGUARDS),
    folded=IN_VIEW["herd"],
)
save_and_open(scenario, path_report)
show(PathPage(session().link))
