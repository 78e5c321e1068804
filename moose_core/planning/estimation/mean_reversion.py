"""The forecast of what hunters will see, with mean reversion towards usual levels.

Under a fixed harvest, a small error in the fitted herd grows every year, and can end with no moose
or no bulls. Real areas that yielded such a harvest did no such thing. So each log index m that the
model expects h years ahead is corrected. With `now` for the model's value in the last fitted year:

    forecast = now + trust · reach · asinh((m − now) / reach)
                   + recent_pull · (the observations, exponentially smoothed − now)
                   + own_pull · √h · (the area's mean − now)
                   + (1 − (1 − usual_pull)^h) · (Norway's usual level − now)

A small change that the model expects counts by `trust`, and a large one ever less. The three pulls
do not depend on the harvest ahead. The change in counting from 2018 is taken out first, and put
back last. The herd itself is never corrected, so a quota has its whole effect there.
"""

from collections.abc import Sequence

import numpy as np

from moose_core.planning.estimation import kalman
from moose_core.planning.estimation.cohort import known_mean
from moose_core.planning.estimation.dynamics import AreaState, Dynamics
from moose_core.planning.estimation.filtering import FilterYear, innovation_scale
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.observation import seasons_of
from moose_core.planning.estimation.series import INDICES, Series

_OWN_YEARS = 11
_SMOOTHING = 0.5  # the weight of the latest year
_COUNTING = AreaState._fields.index("counting_change")
_INDICES = slice(len(INDICES))


def mean_reverted(
    series: Series, dynamics: Dynamics, steps: Sequence[FilterYear], fitted_years: int
) -> tuple[Array, Array]:
    """The log indices in each year after the fitted ones, and their standard deviations."""
    tuning, last, ahead = dynamics.tuning, steps[fitted_years - 1].filtered, steps[fitted_years:]
    season = seasons_of(series, dynamics)[fitted_years - 1]
    adopted = np.asarray(tuning.adopted(series.years_of_new_counting))
    effects = np.array([1.0, 0.0, -tuning.counting_change_bulls])
    counting = (adopted - adopted[fitted_years - 1])[..., None] * effects
    repeats = counting * last.mean[..., _COUNTING, None]
    now = kalman.transform(last, season.observe, season.noise())[0].mean[..., _INDICES]
    observed = (np.log(series.indices) - repeats)[:fitted_years][-_OWN_YEARS:]
    own = known_mean(observed, now)
    recent = exponentially_smoothed(observed, now)
    expected = np.array([step.expected.mean[..., _INDICES] for step in ahead])
    years = np.cumsum(np.ones_like(expected), axis=0)

    # Seen per effort has no usual level, since effort is counted in many ways.
    usual = np.log([1.0, tuning.usual_calves, tuning.usual_cows])
    usual_pull = np.array([0.0, tuning.calves_usual_pull, tuning.bulls_usual_pull])
    own_pull = np.array([tuning.seen_own_pull, tuning.calves_own_pull, tuning.bulls_own_pull])
    trust = np.array([tuning.seen_trust, tuning.calves_trust, tuning.bulls_trust])
    level = (
        now
        + tuning.recent_pull * (recent - now)
        + np.minimum(own_pull * np.sqrt(years), 1.0) * (own - now)
        + (1 - (1 - usual_pull) ** years) * (usual - now)
        + repeats[fitted_years:]
    )
    change = expected - now - repeats[fitted_years:]
    departure = trust * tuning.reach * np.arcsinh(change / tuning.reach)

    width = np.array([tuning.seen_width, tuning.calves_width, tuning.bulls_width])
    yearly = np.array([tuning.seen_wander, tuning.calves_wander, tuning.bulls_wander])
    variance = (
        width**2 * ahead[0].expected.variance[..., _INDICES]
        + (years - 1) * yearly**2
        + (tuning.departure_doubt * departure) ** 2
        + (counting[fitted_years:] ** 2 - counting[fitted_years] ** 2)
        * last.variance[..., _COUNTING, None]
    )
    scale = innovation_scale(series, steps, tuning.steadiness_years)
    return level + departure, np.sqrt(variance) * scale


def exponentially_smoothed(logs: Array, start: Array) -> Array:
    """The level that these years leave, from `start`. Unknown years are skipped."""
    level = start
    for year in logs:
        level = np.where(np.isnan(year), level, level + _SMOOTHING * (year - level))
    return level
