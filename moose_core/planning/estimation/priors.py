"""What is believed about an area before its first year is read."""

import numpy as np

from moose_core.herd import norway
from moose_core.herd.stages import Stages
from moose_core.planning.estimation.cohort import balance, known_mean
from moose_core.planning.estimation.dynamics import HUNTING, SIZE, USUAL_COWS, AreaState, pack
from moose_core.planning.estimation.kalman import Array, Belief
from moose_core.planning.estimation.series import Series
from moose_core.planning.estimation.tuning import Tuning

_START_YEARS = 3
_CALF_SHARE = norway.HERD.calf / norway.HERD.total
_YOUNG_COWS_PER_CALF = 0.4
_LEAST_CROWDING, _MOST_CROWDING = 0.4, 10.0
_UNUSUAL_LOSS = (-0.1, 0.3)
_ORDINARY_MIX = 0.7


def prior(series: Series, tuning: Tuning) -> Belief:
    """Norway's herd, scaled so that the first years' harvest is the share that `balance` finds."""
    usual = balance(series, tuning)
    ground = np.exp(np.cumsum(series.widening, axis=0))
    shot = np.where(series.complete[..., None] > 0, series.shot / ground[..., None], np.nan)
    early_shot = _early(shot, 0.0) + 0.5 / len(norway.HERD)
    herd = early_shot.sum(axis=-1) / usual.share_shot
    # A count in the first years is a surer start.
    herd = known_mean(series.survey[:_START_YEARS] + early_shot.sum(axis=-1), herd)
    yearling, female, male = (np.log(herd * n / norway.HERD.total) for n in norway.HERD.wintered)
    male = male + np.log(tuning.start_bulls)
    seen, calves, _ = np.moveaxis(series.indices, -1, 0)
    is_counted = (series.survey > 0).any(axis=0)
    calves_per_cow = _early(calves, usual.calves_per_cow)
    # Where calves are not seen, fewer calves explain half of what the hunt does not take.
    unexplained = np.where(is_counted, usual.loss - tuning.usual_loss, 0.0)
    unborn = np.where((calves > 0).any(axis=0), 0.0, np.clip(unexplained / 2, -0.05, 0.1))
    calves_per_cow = calves_per_cow * np.exp(-unborn / _CALF_SHARE)
    selections = _selections(early_shot, herd, tuning)
    mean = AreaState(
        yearling=yearling,
        female=female,
        male=male,
        density_scale=female - np.log(_crowding(calves_per_cow)),
        browsing=female,
        loss=tuning.usual_loss + np.clip(unexplained - unborn, *_UNUSUAL_LOSS),
        male_loss=tuning.usual_male_loss,
        # A larger area has less border for each moose.
        openness=np.minimum(tuning.border_effect * (np.log(USUAL_COWS) - female), 0.5),
        neighbours=np.log(herd * sum(norway.HERD.wintered) / norway.HERD.total),
        neighbours_bulls=male - female,
        sightability=known_mean(np.log(seen), 0.0) - 0.5,
        counting_change=tuning.counting_change,
        calf_selection=selections.calf,
        yearling_selection=selections.yearling,
        female_selection=selections.female,
        male_selection=selections.male,
    )
    independent = AreaState(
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
    # The filter reads the same calves again, and a wide spread has a long tail besides.
    spread = usual.share_spread * (1 + usual.share_spread)
    hunting = spread[..., None] * (HUNTING - SIZE)
    covariance = (
        np.diag(np.square(independent))
        + tuning.start_scale**2 * np.outer(SIZE, SIZE)
        + hunting[..., :, None] * hunting[..., None, :]
    )
    return Belief(pack(mean, -1), covariance)


def _early(values: Array, otherwise: Array | float) -> Array:
    """The mean of the first few values that are known."""
    is_early = np.cumsum(~np.isnan(values), axis=0) <= _START_YEARS
    return known_mean(np.where(is_early, values, np.nan), otherwise)


def _crowding(calves_per_cow: Array) -> Array:
    """The cows as a share of K, at which the paper's fertility gives so many calves."""
    calves = calves_per_cow * (1 + _YOUNG_COWS_PER_CALF * calves_per_cow)
    crowding = np.maximum(norway.BIOLOGY.max_fertility / calves - 1, _LEAST_CROWDING)
    return np.asarray(np.minimum(crowding, _MOST_CROWDING) ** (1 / norway.BIOLOGY.density_exponent))


def _selections(shot: Array, herd: Array, tuning: Tuning) -> Stages:
    """The log harvest rates relative to the usual ones. Only a very unusual mix is believed."""
    usual = np.array(tuning.usual_rates) * np.array(norway.HERD) / norway.HERD.total
    level = np.log(shot.sum(axis=-1) / herd / tuning.harvest_rate)[..., None]
    mix = np.log(shot / shot.sum(axis=-1, keepdims=True) / (usual / usual.sum()))
    unusual = mix - np.clip(mix, -_ORDINARY_MIX, _ORDINARY_MIX)
    return Stages(*np.moveaxis(level + unusual, -1, 0))
