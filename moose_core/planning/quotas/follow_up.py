"""What a plan expects hunters to see, and how the seasons since have gone."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Literal

from moose_core.herd.stages import Stages
from moose_core.messages import BusyError, InputError, MooseError
from moose_core.parameters import significant
from moose_core.planning.estimation.estimates import Estimate
from moose_core.planning.estimation.fit import fit_area
from moose_core.planning.estimation.fit_window import as_fitted
from moose_core.planning.estimation.series import INDICES, Index, observed_indices, total_shot
from moose_core.planning.quotas.adopted import Adopted, PlannedSeason
from moose_core.planning.quotas.make_plan import PlanResult, as_run, make_plan
from moose_core.planning.quotas.monitoring import INDICATORS
from moose_core.planning.quotas.remaining_plan import herd_share_now, past_seasons, years_passed
from moose_core.planning.quotas.rule_table import as_printed
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import fit_of, fit_settings
from moose_core.records.model import AreaRecords, YearRecord

Verdict = Literal["on_track", "below", "above", "unknown"]
Ground = Literal["count", "seen_per_effort", "estimate"]


@dataclass(frozen=True)
class SeasonReview:
    """One season of a plan, against what the plan said of it.

    Attributes:
        planned: Its quota and expected sightings.
        shot: The animals shot. None for a stage that the records do not give.
        shot_total: All of them, if known.
        seen: Each index that was observed.
        is_whole: Whether the season is over, and its reports are in.
        count: The moose counted in the winter after it.
    """

    planned: PlannedSeason
    shot: Stages[float | None]
    shot_total: float | None
    seen: Mapping[Index, float]
    is_whole: bool
    count: float | None = None


@dataclass(frozen=True)
class FollowUp:
    """How an adopted plan has gone.

    Attributes:
        seasons: Those that the records have reached, earliest first.
        herd_change: In the winter herd since the plan began, as now estimated, as a share.
        planned_change: What the plan expected that to be by now.
        verdict: `below` or `above` if the last season's count or else its moose seen lie outside
            their printed marks, or else if the herd's change is off by more than half of the plan's
            tolerance. `unknown` without observations from that season, and otherwise `on_track`.
        years_left: The hunts that the revised quotas are for. At zero, a new period has begun.
        ground: Which of the three gave a verdict of `below` or `above`.
    """

    seasons: tuple[SeasonReview, ...]
    herd_change: float
    planned_change: float
    verdict: Verdict
    years_left: int
    ground: Ground | None = None


def expected_seasons(plan: Plan, result: PlanResult) -> tuple[PlannedSeason, ...]:
    """Each coming year's quota, herd and sightings, for a plan and what `make_plan` gave for it.

    Under the rule, sightings and counts are those of its futures. With fixed quotas, the sightings
    are the fit's own forecast with those as the harvest. A typed herd has no sightings.
    """
    marks = _marks(plan, result)
    so_far = result.winter_herd_now / result.herd_at_start if result.herd_at_start else 1.0
    changes = result.planned.herd_change.median
    return tuple(
        PlannedSeason(year, quota, _short(so_far * (1 + change)), **marks[year])
        for year, quota, change in zip(result.years, result.planned.quotas, changes, strict=True)
    )


def adopt(plan: Plan, day: date | None = None) -> Plan:
    """The plan with its quotas and expectations kept in it, for next year's `follow_up`.

    The seasons that are over stay as they were adopted, and `day` is noted. Raises as `make_plan`
    does.
    """
    result = make_plan(plan)
    if result.rule and isinstance(plan.start, AreaRecords) and plan.first_quota_year is None:
        plan = replace(plan, first_quota_year=result.years[0])
    seasons = (*past_seasons(as_run(plan))[: years_passed(plan)], *expected_seasons(plan, result))
    if plan.choice == "own" and not result.own_years:
        plan = replace(plan, quotas=(), own_quotas_from=None)
    return replace(plan, adopted=Adopted(seasons, result.years[0], day))


def is_as_adopted(plan: Plan, result: PlanResult | None = None) -> bool:
    """Whether the plan is adopted, not marked as changed since, and still gives those quotas.

    `result` is what `make_plan` gave for it. Without one, this raises as `make_plan` does.
    """
    if (adopted := plan.adopted) is None or adopted.is_changed:
        return False
    result = result or make_plan(plan)
    then = [(each.year, each.quota) for each in adopted.seasons if each.year >= adopted.next_year]
    return then == [*zip(result.years, result.planned.quotas, strict=True)]


def as_issued(plan: Plan) -> Adopted | None:
    """What the plan adopted, with the quotas that its rule gave in the seasons hunted since.

    Those then stay as they are, whatever is changed in a plan that holds the result.
    """
    if (adopted := as_run(plan).adopted) is None or not plan.follows_rule:
        return plan.adopted
    hunted = (season.year for season in past_seasons(plan))
    return replace(adopted, next_year=max([adopted.next_year, *hunted]))


def follow_up(plan: Plan) -> FollowUp | None:
    """How the plan has gone, or None until it is adopted and its records hold a later season."""
    if not (past := past_seasons(as_run(plan))) or not isinstance(plan.start, AreaRecords):
        return None
    rows = {row.year: row for row in as_fitted(plan.start).years}
    if (last := rows.get(past[-1].year)) and last.survey_count:
        past = (*past[:-1], _with_count_marks(plan, as_fitted(plan.start), past[-1]))
    seasons = tuple(_review(each, rows.get(each.year, YearRecord(each.year))) for each in past)
    change, planned = herd_share_now(plan) - 1, past[-1].herd_share - 1
    verdict, ground = _verdict(plan, seasons[-1], round(change, 2) - round(planned, 2))
    passed = years_passed(plan)
    return FollowUp(seasons, change, planned, verdict, plan.years - passed if passed else 0, ground)


def _verdict(plan: Plan, last: SeasonReview, off_course: float) -> tuple[Verdict, Ground | None]:
    observed: dict[Ground, float | None] = {
        "count": last.count,
        "seen_per_effort": last.seen.get("seen_per_effort"),
    }
    for ground, value in observed.items():
        if value and (marks := getattr(last.planned, ground)) and (side := side_of(value, marks)):
            return side, ground
    if abs(off_course) > plan.tolerance / 2 + 1e-9:
        return "below" if off_course < 0 else "above", "estimate"
    return "on_track" if last.planned.year in fit_of(plan).fitted_years else "unknown", None


def side_of(observed: float, expected: Estimate) -> Literal["below", "above"] | None:
    """Which mark is passed, if any, as a reader of the printed numbers would find."""
    value, low, high = map(as_printed, (observed, expected.low, expected.high))
    return "below" if value < low else "above" if value > high else None


def _review(planned: PlannedSeason, row: YearRecord) -> SeasonReview:
    total = total_shot(row)
    return SeasonReview(
        planned,
        Stages(row.shot_calf, row.shot_yearling, row.shot_female, row.shot_male),
        None if math.isnan(total) else total,
        {index: x for index, x in zip(INDICES, observed_indices(row), strict=True) if x > 0},
        is_whole=not row.incomplete and not math.isnan(total),
        count=row.survey_count or None,
    )


def _marks(plan: Plan, result: PlanResult) -> dict[int, dict[str, Any]]:
    """By year, the fields of `PlannedSeason` that say what to expect and what to do then."""
    if rule := result.rule:
        return {
            year: dict(zip(INDICATORS, expected, strict=True), rule=table)
            for year, expected, table in zip(result.years, rule.expected, rule.tables, strict=True)
        }
    forecast = _forecast(plan, result) if isinstance(plan.start, AreaRecords) else {}
    return {
        year: {"count": Estimate(*map(_short, herd)), **forecast.get(year, {})}
        for year, *herd in zip(result.years, *result.planned.winter_herd[:3], strict=True)
    }


def _with_count_marks(plan: Plan, records: AreaRecords, season: PlannedSeason) -> PlannedSeason:
    """Format 3 did not keep them, though its document printed them. So they are made again."""
    if season.count or (adopted := plan.adopted) is None:
        return season
    before = tuple(row for row in records.years if row.year < adopted.next_year)
    quotas = tuple(each.quota for each in adopted.seasons if each.year >= adopted.next_year)
    then = replace(plan, start=replace(records, years=before), adopted=None, years=len(quotas))
    with suppress(InputError):
        then = replace(then, choice="own", goal="hold", quotas=quotas, own_quotas_from=None)
        counts = {each.year: each.count for each in expected_seasons(then, make_plan(then))}
        return replace(season, count=counts.get(season.year))
    return season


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
        indices = fit_area(extended, fit.fitted_years.start, *fit_settings(plan)[1:]).indices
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
    return significant(value, 4)
