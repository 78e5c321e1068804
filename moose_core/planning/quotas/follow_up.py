"""What a plan expects hunters to see, and how the seasons since have gone."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from moose_core.herd.stages import Stages
from moose_core.messages import BusyError, MooseError
from moose_core.planning.estimation.estimates import Estimate
from moose_core.planning.estimation.fit import fit_area
from moose_core.planning.estimation.series import (
    INDICES,
    Index,
    observed_indices,
    total_shot,
)
from moose_core.planning.estimation.span import as_fitted
from moose_core.planning.quotas.adopted import Adopted, PlannedSeason
from moose_core.planning.quotas.make_plan import PlanResult, make_plan
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import fit_of
from moose_core.planning.quotas.under_way import herd_share_now, past_seasons, years_passed
from moose_core.records.model import AreaRecords, YearRecord

Verdict = Literal["on_track", "below", "above", "unknown"]


@dataclass(frozen=True)
class SeasonReview:
    """One season of a plan, against what the plan said of it.

    Attributes:
        planned: Its quota and expected sightings.
        shot: The animals shot. None for a stage that the records do not give.
        shot_total: All of them, if known.
        seen: Each index that was observed.
        is_whole: Whether the season is over, and its reports are in.
    """

    planned: PlannedSeason
    shot: Stages[float | None]
    shot_total: float | None
    seen: Mapping[Index, float]
    is_whole: bool


@dataclass(frozen=True)
class FollowUp:
    """How an adopted plan has gone.

    Attributes:
        seasons: Those that the records have reached, earliest first.
        herd_change: In the winter herd since the plan began, as now estimated, as a share.
        planned_change: What the plan expected that to be by now.
        verdict: `below` or `above` if the herd's change is off by more than half of the plan's
            tolerance, or else if the last season's moose seen lie outside their 80% interval.
            `unknown` without observations from that season, and otherwise `on_track`.
        years_left: The hunts that the revised quotas are for. At zero, a new period has begun.
    """

    seasons: tuple[SeasonReview, ...]
    herd_change: float
    planned_change: float
    verdict: Verdict
    years_left: int


def expected_seasons(plan: Plan, result: PlanResult) -> tuple[PlannedSeason, ...]:
    """Each coming year's quota, herd and sightings, for a plan and what `make_plan` gave for it.

    The sightings are the fit's own forecast with the quotas as the harvest. A typed herd has none.
    """
    forecast = _forecast(plan, result) if isinstance(plan.start, AreaRecords) else {}
    so_far = result.winter_herd_now / result.herd_at_start if result.herd_at_start else 1.0
    changes = result.planned.herd_change.median
    return tuple(
        PlannedSeason(year, quota, _short(so_far * (1 + change)), **forecast.get(year, {}))
        for year, quota, change in zip(result.years, result.planned.quotas, changes, strict=True)
    )


def adopt(plan: Plan) -> Plan:
    """The plan with its quotas and expectations kept in it, for next year's `follow_up`.

    The seasons that are over stay as they were adopted. Raises as `make_plan` does.
    """
    result = make_plan(plan)
    seasons = (*past_seasons(plan)[: years_passed(plan)], *expected_seasons(plan, result))
    own = plan.quotas if plan.choice != "own" or result.own_years else ()
    return replace(plan, quotas=own, adopted=Adopted(seasons, result.years[0]))


def follow_up(plan: Plan) -> FollowUp | None:
    """How the plan has gone, or None until it is adopted and its records hold a later season."""
    if not (past := past_seasons(plan)) or not isinstance(plan.start, AreaRecords):
        return None
    rows = {row.year: row for row in as_fitted(plan.start).years}
    seasons = tuple(_review(each, rows.get(each.year, YearRecord(each.year))) for each in past)
    change, planned = herd_share_now(plan) - 1, past[-1].herd_share - 1
    seen, expected = seasons[-1].seen.get("seen_per_effort"), past[-1].seen_per_effort
    verdict: Verdict = "on_track"
    if abs(change - planned) > plan.tolerance / 2:
        verdict = "below" if change < planned else "above"
    elif past[-1].year not in fit_of(plan).fitted_years:
        verdict = "unknown"
    elif seen and expected and not expected.low <= seen <= expected.high:
        verdict = "below" if seen < expected.low else "above"
    passed = years_passed(plan)
    return FollowUp(seasons, change, planned, verdict, plan.years - passed if passed else 0)


def _review(planned: PlannedSeason, row: YearRecord) -> SeasonReview:
    total = total_shot(row)
    return SeasonReview(
        planned,
        Stages(row.shot_calf, row.shot_yearling, row.shot_female, row.shot_male),
        None if math.isnan(total) else total,
        {index: x for index, x in zip(INDICES, observed_indices(row), strict=True) if x > 0},
        is_whole=not row.incomplete and not math.isnan(total),
    )


def _forecast(plan: Plan, result: PlanResult) -> dict[int, dict[str, Estimate]]:
    """Each index by year. Quotas that no herd could yield have no forecast."""
    fit = fit_of(plan)
    records = as_fitted(fit.records)
    ahead = (
        YearRecord(year, *quota, shot_yearling_male=shares.yearling_male, finished=True)
        for year, quota, shares in zip(
            result.years, result.planned.quotas, result.allocations, strict=True
        )
    )
    so_far = (row for row in records.years if row.year < result.years[0])
    try:
        extended = replace(records, years=(*so_far, *ahead))
        indices = fit_area(extended, fit.fitted_years.start, plan.closed).indices
    except BusyError:
        raise
    except MooseError:
        return {}
    by_year: dict[int, dict[str, Estimate]] = {year: {} for year in result.years}
    for index, rows in indices.items():
        for row in (row for row in rows if row.year in by_year):
            by_year[row.year][index] = Estimate(*map(_short, row.estimate))
    return by_year


def _short(value: float) -> float:
    return float(f"{value:.4g}")
