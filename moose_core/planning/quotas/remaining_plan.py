"""A plan whose first seasons have been hunted: what is left of it, and where it starts now."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import fmean

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.messages import InputError
from moose_core.planning.estimation.fit_window import as_fitted
from moose_core.planning.estimation.series import has_harvest, total_shot
from moose_core.planning.quotas.adopted import PlannedSeason
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import USUAL_FILL, StartingHerd, fit_of
from moose_core.records.model import AreaRecords

# A harvest further from its quota than this was decided, and says nothing of the next.
_BELIEVED_FILLS = (0.7, 1.0)


def past_seasons(plan: Plan) -> tuple[PlannedSeason, ...]:
    """The adopted seasons that the records have reached."""
    if plan.adopted is None or not isinstance(plan.start, AreaRecords):
        return ()
    next_year = fit_of(plan).next_year
    return tuple(season for season in plan.adopted.seasons if season.year < next_year)


def years_passed(plan: Plan) -> int:
    """The plan's hunts that are over. None are once all are, since a new period then begins."""
    passed = len(past_seasons(plan))
    is_running = plan.adopted and passed < min(plan.years, len(plan.adopted.seasons))
    return passed if is_running else 0


def what_is_left(plan: Plan, starting: StartingHerd) -> tuple[Plan, StartingHerd]:
    """The plan for the years that are left, and its start with the herd that it began with."""
    own = own_quotas_ahead(plan, starting.first_year) if plan.choice == "own" else ()
    if own != plan.quotas or plan.own_quotas_from is not None:
        plan = replace(plan, quotas=own, own_quotas_from=None)
    if not (passed := years_passed(plan)):
        return plan, starting
    seasons = past_seasons(plan)
    return replace(plan, years=plan.years - passed), replace(
        starting,
        first_winter_share=1 / herd_share_now(plan),
        last_quota=seasons[-1].quota,
        years_passed=passed,
        fill=_fill_so_far(plan, seasons) if plan.follows_rule else starting.fill,
    )


def _fill_so_far(plan: Plan, seasons: Sequence[PlannedSeason]) -> float:
    """The share of these seasons' quotas that was shot. The usual share weighs as one season."""
    whole = (row for row in as_fitted(fit_of(plan).records).years if not row.incomplete)
    shot = {row.year: total_shot(row) for row in whole if has_harvest(row)}
    fills = [shot[s.year] / s.quota.total for s in seasons if s.year in shot and s.quota.total]
    return fmean([USUAL_FILL, *np.clip(fills, *_BELIEVED_FILLS)])


def herd_share_now(plan: Plan) -> float:
    """The herd after the plan's latest hunt over the one before its first, as now fitted."""
    winters, past = fit_of(plan).winter_herd, past_seasons(plan)
    first, last = (max(year, min(winters)) for year in (past[0].year - 1, past[-1].year))
    return winters[last].median / winters[first].median


def own_quotas_ahead(plan: Plan, next_year: int) -> tuple[Stages[int], ...]:
    """The user's own quotas from that hunt on. Those that begin later wait for their turn."""
    if not isinstance(plan.start, AreaRecords):
        return plan.quotas
    if plan.own_quotas_from is not None:
        passed = next_year - plan.own_quotas_from
        return plan.quotas[passed:] if passed >= 0 else ()
    is_spent = plan.adopted and next_year > plan.adopted.next_year and _are_as_adopted(plan)
    return () if is_spent else plan.quotas


def with_own_quotas_dated(plan: Plan) -> Plan:
    """The plan with `own_quotas_from` set, so that a new season does not move its own quotas."""
    is_undated = plan.quotas and plan.own_quotas_from is None and not _are_as_adopted(plan)
    if is_undated and isinstance(plan.start, AreaRecords):
        with suppress(InputError):  # without a fit, the quotas have had no years
            return replace(plan, own_quotas_from=fit_of(plan).next_year)
    return plan


def _are_as_adopted(plan: Plan) -> bool:
    """Undated quotas that were adopted are for the hunt that was next then."""
    if (adopted := plan.adopted) is None:
        return False
    then = [season.quota for season in adopted.seasons if season.year >= adopted.next_year]
    return all(own == quota for own, quota in zip(plan.quotas, then, strict=False))
