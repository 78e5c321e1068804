"""From quotas to what a municipality issues: animals by sex and age, and licences."""

from dataclasses import dataclass

from moose_core.herd.stages import Stages
from moose_core.planning.estimation.fit_window import as_fitted
from moose_core.planning.estimation.series import has_harvest, total_shot
from moose_core.planning.quotas.parameters import PLAN_PARAMETERS
from moose_core.planning.quotas.settings import Plan
from moose_core.records.model import AreaRecords

_RECENT_YEARS, _OLDEST = 3, 10


@dataclass(frozen=True)
class Allocation:
    """One year's quota by sex and age, in animals.

    Attributes:
        calf: Calves of both sexes.
        yearling_female: Young cows.
        yearling_male: Young bulls, in the share that the area has lately shot.
        female: Cows of two years or more.
        male: Bulls of two years or more.
        licences: How many to issue for that many to be shot. None if the fill rate is unknown.
    """

    calf: int
    yearling_female: int
    yearling_male: int
    female: int
    male: int
    licences: int | None


def allocation(quota: Stages[int], yearling_male_share: float, fill: float | None) -> Allocation:
    """`fill` is the moose shot for each licence."""
    young_bulls = round(quota.yearling * yearling_male_share)
    licences = None if fill is None else round(quota.total / fill)
    young = quota.yearling - young_bulls, young_bulls
    return Allocation(quota.calf, *young, quota.female, quota.male, licences)


def fill_rate(plan: Plan) -> float | None:
    """Moose shot for each licence: as typed, or in the last three whole seasons that say."""
    if plan.fill_rate is not None or not isinstance(plan.start, AreaRecords):
        return plan.fill_rate
    whole = [row for row in as_fitted(plan.start).years if has_harvest(row) and not row.incomplete]
    recent = [row for row in whole[-_OLDEST:] if row.licences][-_RECENT_YEARS:]
    if not recent:
        return None
    rate = sum(map(total_shot, recent)) / sum(row.licences or 0 for row in recent)
    lowest, highest = PLAN_PARAMETERS["fill_rate"].limits
    return min(rate, highest) if rate >= lowest else None
