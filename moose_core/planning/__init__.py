"""From an area's records to its herd, a forecast and a quota plan."""

from moose_core.planning.backtest import Backtest, Score, Trial, backtest_area
from moose_core.planning.fit import AreaFit, Estimate, IndexYear, fit_area
from moose_core.planning.forecast import ForecastCsv, forecast_csv
from moose_core.planning.goal import Goal, area_scenario
from moose_core.planning.outlook import Fan, Outlook
from moose_core.planning.parameters import (
    DENSITY_UNIT_NAMES,
    DENSITY_UNITS,
    HERD_PARAMETERS,
    PLAN_PARAMETERS,
    QUOTA_PARAMETERS,
    TYPED_PARAMETERS,
    USUAL_HARVEST_PARAMETERS,
)
from moose_core.planning.plan import Plan, TypedHerd
from moose_core.planning.planfile import open_plan, save_plan
from moose_core.planning.planner import PlanResult, make_plan
from moose_core.planning.series import INDEX_NAMES, INDICES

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
