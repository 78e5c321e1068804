"""One hunting season: how the state gives the harvest and the observations.

Hunters see the herd when the share shot_before_seen of the harvest has fallen: c calves, f
cows and m bulls, with the yearlings counted among the adults. With the words of `dynamics.py`,
the eight observations are, before their errors:

    log seen per effort = seen_elasticity · log((c + f + m) / K)
                          + sightability + sighting_spell + repeats
    log calves per cow  = log(c / f) + calf_visibility
    log cows per bull   = bulls_elasticity · log(f / m)
                          − bull_visibility − counting_change_bulls · repeats
    log winter count    = log(all animals left after the hunt)
    log(shot + ½)       = log(X · usual rate · exp(pressure + selection) + ½),  for each stage

Norwegian hunters have counted repeat sightings for n years, from 2018:

    repeats = counting_change · (1 − (1 − counting_adoption)^n)

The errors are independent and normal. `Season.noise` gives their variances, which grow as the
animals counted get fewer. A harvest that a plan has set is no observation.
"""

from dataclasses import dataclass

import numpy as np

from moose_core.herd.stages import STAGES, Stages
from moose_core.planning.estimation.dynamics import (
    AreaState,
    Dynamics,
    HerdLeft,
    cows_and_bulls,
    pack,
    unpack,
)
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import ProjectedHunt
from moose_core.planning.estimation.series import Series
from moose_core.planning.estimation.tuning import Tuning
from moose_core.quantity import Quantity

_NEARLY_NONE = 1e-6


@dataclass(frozen=True)
class Season:
    """One row of a Series, with the equations that link it to states given as columns."""

    dynamics: Dynamics
    row: Series

    def usual_harvest(self, state: AreaState, herd: Stages) -> Stages:
        """The animals that this area's hunters would usually take from this herd."""
        selections = (getattr(state, f"{stage}_selection") for stage in STAGES)
        pressures = Stages._make(np.exp(state.pressure + selection) for selection in selections)
        return herd.times(self.dynamics.tuning.usual_rates).times(pressures)

    def hunt(self, state: AreaState, herd: Stages) -> HerdLeft:
        """Where reports are missing, the hunters are taken to have shot as they usually do."""
        quota = Stages(*np.moveaxis(self.row.shot[..., None], -2, 0))
        if not self.row.complete.all():
            unreported = 1 - self.row.complete[..., None]
            usual = self.usual_harvest(state, herd)
            quota = Stages(*np.maximum(pack(quota, 0), unreported * pack(usual, 0)))
        return self.dynamics.hunt(herd, quota, self.row.yearling_male_share[..., None])

    def advance(self, columns: Array) -> Array:
        """Next spring's states, before chance."""
        state = unpack(columns)
        hunted = self.hunt(state, self.dynamics.autumn_herd(state))
        return pack(self.dynamics.next_spring(state, hunted))

    def observe(self, columns: Array) -> Array:
        """Logs of the three indices, the winter herd, and the harvest of each stage."""
        state = unpack(columns)
        herd = self.dynamics.autumn_herd(state)
        hunt = ProjectedHunt(herd, self.hunt(state, herd), state)
        years = self.row.years_of_new_counting[..., None]
        harvest = (_log(shot + 0.5) for shot in self.usual_harvest(state, herd))
        return pack((*log_observations(self.dynamics.tuning, hunt, years), *harvest))

    def observed(self) -> Array:
        """The recorded values of what `observe` predicts, with NaN for unknown."""
        is_evidence = (self.row.complete > 0) & (self.row.by_quota == 0)
        shot = np.where(is_evidence[..., None], self.row.shot + 0.5, np.nan)
        values = np.concatenate([self.row.indices_read, self.row.survey[..., None], shot], axis=-1)
        return np.asarray(np.log(values))

    def noise(self) -> Array:
        """Variances of the observations' errors."""
        tuning, row = self.dynamics.tuning, self.row
        steady = np.array([tuning.seen_noise, tuning.calves_noise, tuning.bulls_noise]) ** 2
        clumping = np.array([tuning.seen_clumping, tuning.calves_clumping, tuning.bulls_clumping])
        # Teams that report early need not be typical ones.
        doubt = np.where(row.complete[..., None] > 0, 1.0, 2.0)
        indices = doubt * steady + clumping * row.sampling
        harvest = tuning.shot_noise**2 + tuning.shot_clumping / (row.shot + 0.5)
        return np.concatenate([indices, row.survey_variance[..., None], harvest], axis=-1)


def log_observations(
    tuning: Tuning, hunt: ProjectedHunt, years_of_new_counting: Quantity
) -> tuple[Quantity, ...]:
    """The three indices and the winter count, before their errors."""
    herd, left, state = hunt
    # Sightings are made during the hunt, when part of the harvest has fallen.
    before, after = (herd.calf, *cows_and_bulls(herd)), (left.herd.calf, *cows_and_bulls(*left))
    pairs = zip(before, after, strict=True)
    calves, cows, bulls = (old + tuning.shot_before_seen * (new - old) for old, new in pairs)
    cows, bulls = np.maximum(cows, _NEARLY_NONE), np.maximum(bulls, _NEARLY_NONE)
    repeats = tuning.adopted(years_of_new_counting) * state.counting_change
    abundance = _log(calves + cows + bulls) - state.density_scale
    return (
        tuning.seen_elasticity * abundance + state.sightability + state.sighting_spell + repeats,
        _log(calves / cows) + state.calf_visibility,
        tuning.bulls_elasticity * _log(cows / bulls)
        - state.bull_visibility
        - tuning.counting_change_bulls * repeats,
        _log(sum(left.herd)),
    )


def seasons_of(series: Series, dynamics: Dynamics) -> list[Season]:
    """One for each year of the series."""
    rows = (Series(*map(np.asarray, row)) for row in zip(*series, strict=True))
    return [Season(dynamics.under_plan() if row.by_quota.all() else dynamics, row) for row in rows]


def _log(value: Quantity) -> Quantity:
    return np.log(value + _NEARLY_NONE)
