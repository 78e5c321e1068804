"""A plain cohort reconstruction: how hard an area can have been hunted.

A herd is fed by its calves, and drained by the hunt and by other deaths. If calves are the share c
of the autumn herd, hunters shoot the share s, the share σ of the rest survives by the paper's
rates, and the herd grows by the factor λ a year, then

    λ · (1 − c) = (1 − s) · σ · exp(−loss)

Sightings give c and λ. The net loss is unknown, so each s is weighed by how usual it is and by how
usual a loss it implies. The herd is the harvest divided by s. A winter count gives s directly,
and the same equation then says what loss that takes. Known predators count as hunters in all this,
and their part of s is then moved to the winter's deaths. The filter starts from the answer.
"""

from typing import NamedTuple

import numpy as np

from moose_core.herd import norway
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.series import Series, seen_as_first_counted
from moose_core.planning.estimation.tuning import Tuning

_SHARES = np.geomspace(0.005, 0.55, 80)
_LEFT = norway.HERD.minus(norway.HARVEST)
_SURVIVAL = sum(norway.BIOLOGY.winter(_LEFT)) / _LEFT.total
_USUAL_SHARE = norway.HARVEST.total / norway.HERD.total
_USUAL_CALF_SHARE = norway.HERD.calf / norway.HERD.total
_USUAL_COWS_PER_BULL = 2.0
# Weighs against a trend as a record of six level years would.
_TREND_DOUBT = 20.0
_MOST_PREDATION = 0.35  # of the winter herd


class Balance(NamedTuple):
    """An area's mean year. Each is one number for each area."""

    share_shot: Array  # of the autumn herd
    share_spread: Array  # standard deviation of its logarithm
    calves_per_cow: Array  # with the yearlings counted among the cows
    predation: Array  # the share of the winter herd that known predators kill
    loss: Array  # the further net loss at which that share leaves the herd on its course
    loss_z_score: Array  # its distance from the usual loss, in standard deviations


def balance(series: Series, tuning: Tuning) -> Balance:
    """What the years of this series say together."""
    _, calves, cows = np.moveaxis(np.log(series.indices_read), -1, 0)
    seen = seen_as_first_counted(series, tuning)
    counted = np.log(series.survey) - np.cumsum(series.widening, axis=0)
    counts = np.isfinite(counted).sum(axis=0)
    growth = np.where(counts > 2, _trend(counted), _trend(seen))
    adults_per_cow = 1 + np.exp(-known_mean(cows, np.log(_USUAL_COWS_PER_BULL)))
    usual_calves = adults_per_cow * _USUAL_CALF_SHARE / (1 - _USUAL_CALF_SHARE)
    calves_per_cow = np.exp(known_mean(calves, np.log(usual_calves)))
    has_calves = np.isfinite(calves).any(axis=0)
    doubt = tuning.balance_doubt * np.where(has_calves, 1.0, 1.5)
    # A steep rise in sightings would otherwise pass for a huge herd that is hardly hunted.
    doubt = np.hypot(doubt, np.where(counts > 2, 0.0, np.maximum(growth, 0.0)))
    # The loss at which the herd would keep its course if nothing were shot.
    unhunted_loss = np.log(_SURVIVAL * (1 + calves_per_cow / adults_per_cow)) - growth

    share, spread = _likely_share(unhunted_loss, doubt, tuning)
    shot = np.where(series.complete > 0, series.shot.sum(axis=-1), np.nan)
    shot = np.where(np.isnan(shot), known_mean(shot, 0.0), shot) + 0.5
    killed_for_each_shot = series.predator_kills[0] / shot.mean(axis=0)
    counted_share = known_mean(shot / (shot + series.survey), 1.0)
    share = np.where(counts > 0, counted_share, share / (1 + killed_for_each_shot))
    share = np.minimum(share, 0.95)
    predation = np.minimum(killed_for_each_shot * share / (1 - share), _MOST_PREDATION)
    spread = np.hypot(spread, tuning.predation_doubt * (1 - 1 / (1 + killed_for_each_shot)))
    count_error = np.sqrt(known_mean(series.survey_variance + 0 * counted, 0.0) / (counts + 1e-9))
    loss = unhunted_loss + np.log1p(-share) + np.log1p(-predation)
    return Balance(
        share,
        np.where(counts > 0, tuning.counted_share_spread, spread),
        calves_per_cow,
        predation,
        loss,
        (loss - tuning.usual_loss) / np.hypot(doubt, share * count_error),
    )


def known_mean(values: Array, otherwise: Array | float) -> Array:
    """The mean over the years that are known, or `otherwise` where none is."""
    known = (~np.isnan(values)).sum(axis=0)
    return np.where(known > 0, np.nansum(values, axis=0) / np.maximum(known, 1), otherwise)


def _trend(logs: Array) -> Array:
    years = np.cumsum(np.ones_like(logs), axis=0) + 0 * logs
    years -= known_mean(years, 0.0)
    slope = np.nansum(years * logs, axis=0) / (np.nansum(years**2, axis=0) + _TREND_DOUBT)
    return np.asarray(slope)


def _likely_share(unhunted_loss: Array, doubt: Array, tuning: Tuning) -> tuple[Array, Array]:
    """The geometric mean of the shares shot that the calves allow, and the spread of their logs."""
    logs = np.log(_SHARES)
    usual = np.exp(-0.5 * ((logs - np.log(_USUAL_SHARE)) / tuning.share_spread) ** 2)
    prior = (1 - tuning.unusual_areas) * usual / usual.sum() + tuning.unusual_areas / len(logs)
    losses = unhunted_loss[..., None] + np.log1p(-_SHARES)
    z_scores = (losses - tuning.usual_loss) / doubt[..., None]
    weights = prior * np.exp(-0.5 * (z_scores**2 - (z_scores**2).min(axis=-1, keepdims=True)))
    weights /= weights.sum(axis=-1, keepdims=True)
    mean = weights @ logs
    spread = np.sqrt((weights * (logs - mean[..., None]) ** 2).sum(axis=-1))
    return np.exp(mean), spread
