"""What is believed about an area before its first year is read."""

import numpy as np

from moose_core.herd import norway
from moose_core.planning.estimation.dynamics import USUAL_COWS, AreaState, pack
from moose_core.planning.estimation.kalman import Belief
from moose_core.planning.estimation.series import INDICES, Series
from moose_core.planning.estimation.tuning import Tuning

_START_YEARS = 3


def prior(series: Series, tuning: Tuning, fitted_years: int) -> Belief:
    """Norway's herd, scaled so that the first years' harvest is an ordinary share of it."""
    shot = series.shot[:fitted_years].sum(axis=-1) * series.complete[:fitted_years]
    early = (shot > 0) & (np.cumsum(shot > 0, axis=0) <= _START_YEARS)
    herd = (shot * early).sum(axis=0) / early.sum(axis=0) / tuning.harvest_rate
    yearling, female, male = (np.log(herd * n / norway.HERD.total) for n in norway.HERD.wintered)
    male = male + np.log(tuning.start_bulls)
    seen = series.indices[:fitted_years, ..., INDICES.index("seen_per_effort")]
    mean = AreaState(
        yearling=yearling,
        female=female,
        male=male,
        density_scale=female - np.log(tuning.crowding),
        browsing=female,
        loss=tuning.usual_loss,
        # A larger area has less border for each moose.
        openness=np.minimum(tuning.border_effect * (np.log(USUAL_COWS) - female), 0.5),
        neighbours=np.log(herd * sum(norway.HERD.wintered) / norway.HERD.total),
        neighbours_bulls=male - female,
        sightability=np.nansum(np.log(seen), axis=0) / np.maximum((seen > 0).sum(axis=0), 1) - 0.5,
        counting_change=tuning.counting_change,
    )
    alone = AreaState(
        yearling=tuning.start_stage,
        female=tuning.start_stage,
        male=tuning.start_stage,
        density_scale=tuning.start_crowding,
        browsing=tuning.start_stage,
        openness=tuning.start_openness,
        fertility=tuning.start_fertility,
        calf_luck=tuning.calf_noise,
        loss=tuning.start_loss,
        male_loss=tuning.start_male_loss,
        migration=tuning.migration_noise / np.sqrt(1 - tuning.migration_memory**2),
        neighbours=tuning.start_stage,
        neighbours_bulls=tuning.start_stage,
        sightability=1.0,
        sighting_spell=tuning.spell_noise / np.sqrt(1 - tuning.spell_memory**2),
        calf_visibility=tuning.start_calf_visibility,
        bull_visibility=tuning.start_bull_visibility,
        counting_change=tuning.counting_change_spread,
        pressure=tuning.start_pressure,
        calf_selection=tuning.start_selection,
        yearling_selection=tuning.start_selection,
        female_selection=tuning.start_selection,
        male_selection=tuning.start_selection,
    )
    together = tuning.start_scale * np.array(
        AreaState(yearling=1, female=1, male=1, density_scale=1, browsing=1, neighbours=1)
    )
    covariance = np.diag(np.square(alone)) + np.outer(together, together)
    centre = pack(mean, -1)
    return Belief(centre, np.broadcast_to(covariance, centre.shape + centre.shape[-1:]))
