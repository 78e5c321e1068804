"""From an area's records to its herd, a forecast and a quota plan."""

from moose_core.planning.estimation.backtest import Backtest, Score, Trial, backtest_area
from moose_core.planning.estimation.fit import AreaFit, Estimate, IndexYear, fit_area
from moose_core.planning.estimation.forecast import ForecastCsv, forecast_csv
from moose_core.planning.estimation.series import INDEX_NAMES, INDICES
from moose_core.planning.quotas.futures_summary import Fan, Outlook
from moose_core.planning.quotas.goal import Goal, area_scenario
from moose_core.planning.quotas.make_plan import PlanResult, make_plan
from moose_core.planning.quotas.parameters import (
    DENSITY_UNIT_NAMES,
    DENSITY_UNITS,
    HERD_PARAMETERS,
    PLAN_PARAMETERS,
    QUOTA_PARAMETERS,
    TYPED_PARAMETERS,
    USUAL_HARVEST_PARAMETERS,
)
from moose_core.planning.quotas.plan_file import open_plan, save_plan
from moose_core.planning.quotas.settings import Plan, TypedHerd

__all__ = [
    "DENSITY_UNITS",
    "DENSITY_UNIT_NAMES",
    "HERD_PARAMETERS",
    "INDEX_NAMES",
    "INDICES",
    "PLAN_PARAMETERS",
    "QUOTA_PARAMETERS",
    "TYPED_PARAMETERS",
    "USUAL_HARVEST_PARAMETERS",
    "AreaFit",
    "Backtest",
    "Estimate",
    "Fan",
    "ForecastCsv",
    "Goal",
    "IndexYear",
    "Outlook",
    "Plan",
    "PlanResult",
    "Score",
    "Trial",
    "TypedHerd",
    "area_scenario",
    "backtest_area",
    "fit_area",
    "forecast_csv",
    "make_plan",
    "open_plan",
    "save_plan",
]
