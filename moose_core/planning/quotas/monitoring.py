"""What will be seen and counted in the years ahead, and how surely: the observation model."""

import math
from statistics import median
from typing import Literal, NamedTuple, get_args

import numpy as np

from moose_core.planning.estimation.fit_window import as_fitted
from moose_core.planning.estimation.series import INDICES, survey_variance
from moose_core.planning.estimation.tuning import TUNING
from moose_core.planning.quotas.settings import Plan
from moose_core.planning.quotas.starting_herd import StartingHerd, fit_of
from moose_core.records.model import AreaRecords

# In the order of `log_observations`.
Indicator = Literal["seen_per_effort", "calves_per_cow", "cows_per_bull", "count"]
INDICATORS: tuple[Indicator, ...] = get_args(Indicator)
_RECENT_COUNTS = 4


class Monitoring(NamedTuple):
    """An area's sightings and counts."""

    errors: tuple[float, ...]  # of each indicator's logarithm; 0 for one that is not recorded
    is_counted: tuple[bool, ...]  # the winter after each of the plan's hunts
    years_of_new_counting: int = 0  # in the last season

    def has(self, indicator: Indicator, year: int) -> bool:
        """Whether the rule has this to go by after a hunt, numbered from zero."""
        if indicator == "count":
            return self.is_counted[year]
        # Crowding may be why calves are few, and a smaller quota would then make it worse.
        return indicator != "calves_per_cow" and self.errors[INDICATORS.index(indicator)] > 0


def monitoring_of(plan: Plan, starting: StartingHerd) -> Monitoring:
    """For the years that are left of a plan. Sightings go on as in the last seasons."""
    errors, counts, new_counting = [0.0] * len(INDICES), {}, 0
    if isinstance(plan.start, AreaRecords):
        fit = fit_of(plan)
        errors = [fit.index_errors.get(index, 0.0) for index in INDICES]
        new_counting = fit.years_of_new_counting
        counts = {
            row.year: survey_variance(row)
            for row in as_fitted(plan.start).years
            if row.survey_count and row.year in fit.fitted_years
        }
    years = range(starting.first_year, starting.first_year + plan.years)
    counted = _years_to_count(plan, starting, [*counts][-_RECENT_COUNTS:], is_seen=errors[0] > 0)
    count_error = math.sqrt(counts[max(counts)]) if counts else TUNING.survey_noise
    return Monitoring((*errors, count_error), tuple(y in counted for y in years), new_counting)


def _years_to_count(plan: Plan, starting: StartingHerd, past: list[int], *, is_seen: bool) -> range:
    first, end = starting.first_year, starting.first_year + plan.years
    if plan.counting == "once":
        is_done = any(year >= first - starting.years_passed for year in past)
        return range(first, first + (not is_done))
    if plan.counting == "as_recorded" and len(past) > 1:
        interval = math.ceil(median(np.diff(past).tolist()))
        if first - past[-1] <= 2 * interval:
            return range(max(past[-1] + interval, first), end, interval)
    # Without sightings, the rule has nothing else to go by.
    is_yearly = plan.counting == "yearly" or (plan.counting == "as_recorded" and not is_seen)
    return range(first, end if is_yearly else first)
