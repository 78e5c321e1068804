"""From an area's records to its herd, a forecast and a quota plan.

Start with `fit_area` or `make_plan(opening_plan(records))`. The constants and type aliases are:

Attributes:
    INDICES: What hunters' sightings give: `seen_per_effort` (moose per hunter-day or hour),
        `calves_per_cow` and `cows_per_bull`.
    Index: The type of those three names.
    INDEX_NAMES: Their English labels.
    DENSITY_UNITS: The km² in each `Plan.density_unit`.
    DENSITY_UNIT_NAMES: Those units' English labels.
    GoalKind: The type of `Plan.goal`.
    Choice: The type of `Plan.choice`.
    Counting: The type of `Plan.counting`.
    PLAN_PARAMETERS: The `Parameter`, with unit and limits, of each number and switch in `Plan`.
    TYPED_PARAMETERS: The same for `TypedHerd`.
    HERD_PARAMETERS: The same for each stage of `TypedHerd.herd`.
    USUAL_HARVEST_PARAMETERS: The same for each stage of `TypedHerd.usual_harvest`.
    QUOTA_PARAMETERS: The same for each stage of a quota.
"""

from moose_core.planning.estimation.backtest import Backtest, Score, Trial, YearScore, backtest_area
from moose_core.planning.estimation.breaks import Break, find_breaks
from moose_core.planning.estimation.estimates import Estimate, IndexYear
from moose_core.planning.estimation.fit import AreaFit, fit_area
from moose_core.planning.estimation.forecast import ForecastCsv, forecast_csv
from moose_core.planning.estimation.kalman import Belief
from moose_core.planning.estimation.predators import Predators
from moose_core.planning.estimation.series import INDEX_NAMES, INDICES, Index
from moose_core.planning.quotas.adopted import Adopted, PlannedSeason
from moose_core.planning.quotas.area_scenario import area_scenario
from moose_core.planning.quotas.default_plan import alternatives, opening_plan
from moose_core.planning.quotas.economics import Economics, area_economics
from moose_core.planning.quotas.follow_up import (
    FollowUp,
    SeasonReview,
    adopt,
    expected_seasons,
    follow_up,
    is_as_adopted,
)
from moose_core.planning.quotas.futures_summary import Fan, FuturesSummary, Yields
from moose_core.planning.quotas.goal import Goal
from moose_core.planning.quotas.licences import Allocation
from moose_core.planning.quotas.limits import LimitCheck
from moose_core.planning.quotas.local_prices import LocalPrices
from moose_core.planning.quotas.make_plan import PlanResult, make_plan
from moose_core.planning.quotas.new_records import with_new_records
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
from moose_core.planning.quotas.remedies import Remedy, chances_by_counting, remedies
from moose_core.planning.quotas.rule_summary import RuleSummary
from moose_core.planning.quotas.rule_table import RuleTable
from moose_core.planning.quotas.settings import Choice, Counting, GoalKind, Plan, TypedHerd
from moose_core.planning.quotas.starting_herd import winter_herd_today

Outlook = FuturesSummary  # its earlier name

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
    "Adopted",
    "Allocation",
    "AreaFit",
    "Backtest",
    "Belief",
    "Break",
    "Choice",
    "Counting",
    "Economics",
    "Estimate",
    "Fan",
    "FollowUp",
    "ForecastCsv",
    "FuturesSummary",
    "Goal",
    "GoalKind",
    "Index",
    "IndexYear",
    "LimitCheck",
    "LocalPrices",
    "Outlook",
    "Plan",
    "PlanResult",
    "PlannedSeason",
    "Predators",
    "Remedy",
    "RuleSummary",
    "RuleTable",
    "Score",
    "SeasonReview",
    "Trial",
    "TypedHerd",
    "YearScore",
    "Yields",
    "adopt",
    "alternatives",
    "area_economics",
    "area_scenario",
    "backtest_area",
    "chances_by_counting",
    "expected_seasons",
    "find_breaks",
    "fit_area",
    "follow_up",
    "forecast_csv",
    "is_as_adopted",
    "make_plan",
    "open_plan",
    "opening_plan",
    "remedies",
    "save_plan",
    "winter_herd_today",
    "with_new_records",
]
