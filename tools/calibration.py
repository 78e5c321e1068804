"""Estimates the shared tuning from many areas' forecasts. A developers' tool."""

from collections.abc import Collection, Iterable
from dataclasses import fields, replace

import numpy as np
from scipy.special import expit, logit

from moose_core.planning.estimation.backtest import HORIZON
from moose_core.planning.estimation.dynamics import Dynamics
from moose_core.planning.estimation.filtering import run_filter
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.mean_reversion import mean_reverted
from moose_core.planning.estimation.series import Series, observed_indices, to_series
from moose_core.planning.estimation.tuning import TUNING, Tuning
from moose_core.records.model import AreaRecords

# Errors are scored as Student's t, scaled so that its 80% interval is about the normal one.
_FREEDOM, _T_SCALE = 5, 0.89
_RIDGE = 4.0
_FULL_WEIGHT_HARVEST = 150
_INDEX_WEIGHTS = np.array([1.5, 1.0, 1.0])  # a plan leans most on the herd's size
_NUDGE = 1e-4
GROUPS = ("filter", "mean_reversion")


class Windows:
    """Equally long stretches of complete records, stacked so that one filter runs them all."""

    def __init__(self, windows: Iterable[tuple[AreaRecords, range]]) -> None:
        series, outcomes = [], []
        for records, fitted in windows:
            by_year = {row.year: row for row in records.years}
            ahead = range(fitted.stop, fitted.stop + HORIZON)
            series.append(to_series(records, fitted, ahead[-1]))
            outcomes.append([observed_indices(by_year[year]) for year in ahead])
        self.series = Series(*(np.stack(part, axis=1) for part in zip(*series, strict=True)))
        self.outcomes = np.log(outcomes).swapaxes(0, 1)
        size = np.minimum(self.series.shot.sum(axis=-1).mean(axis=0) / _FULL_WEIGHT_HARVEST, 1)
        self.weights = np.broadcast_to(np.outer(size, _INDEX_WEIGHTS), self.outcomes.shape).ravel()

    def errors(self, tuning: Tuning) -> tuple[Array, Array]:
        """The log forecast errors, and the scale that the model expects of each."""
        dynamics, fitted_years = Dynamics(tuning=tuning), len(self.series.shot) - HORIZON
        steps = run_filter(self.series, dynamics, fitted_years)
        means, spread = mean_reverted(self.series, dynamics, steps, fitted_years)
        return (self.outcomes - means).ravel(), _T_SCALE * spread.ravel()

    def loss(self, tuning: Tuning) -> float:
        """The weighted negative log likelihood of the forecasts."""
        errors, scales = self.errors(tuning)
        misfit = (_FREEDOM + 1) / 2 * np.log1p((errors / scales) ** 2 / _FREEDOM)
        return float(self.weights @ (np.log(scales) + misfit))


def calibrate(
    windows: Windows, start: Tuning = TUNING, rounds: int = 6, groups: Collection[str] = GROUPS
) -> Tuning:
    """Fisher scoring of the forecasts' likelihood, with a ridge towards `start`."""
    tuned = [declared for declared in fields(Tuning) if declared.metadata.get("tuned") in groups]
    is_share = np.array([declared.metadata["share"] for declared in tuned])
    values = np.array([getattr(start, declared.name) for declared in tuned])
    origin = np.where(is_share, logit(np.minimum(values, 0.999)), np.log(values))

    def tuning_at(shift: Array) -> Tuning:
        moved = np.where(is_share, expit(origin + shift), np.exp(origin + shift))
        return replace(start, **{d.name: float(v) for d, v in zip(tuned, moved, strict=True)})

    shift = np.zeros(len(origin))
    for _ in range(rounds):
        errors, scales = windows.errors(tuning_at(shift))
        nudged = [windows.errors(tuning_at(shift + _NUDGE * unit)) for unit in np.eye(len(shift))]
        of_error = np.array([(moved - errors) / scales for moved, _ in nudged]) / _NUDGE
        of_scale = np.array([np.log(moved / scales) for _, moved in nudged]) / _NUDGE
        z, weights = errors / scales, windows.weights
        pull = (_FREEDOM + 1) * z / (_FREEDOM + z**2)
        slope = of_error @ (weights * pull) + of_scale @ (weights * (1 - pull * z))
        information = (
            (_FREEDOM + 1) * (of_error * weights) @ of_error.T
            + 2 * _FREEDOM * (of_scale * weights) @ of_scale.T
        ) / (_FREEDOM + 3)
        step = np.linalg.solve(information + _RIDGE * np.eye(len(shift)), slope + _RIDGE * shift)
        shift = min(
            (shift - length * step for length in (1, 0.5, 0.2, 0)),
            key=lambda tried: windows.loss(tuning_at(tried)) + _RIDGE / 2 * float(tried @ tried),
        )
    return tuning_at(shift)
