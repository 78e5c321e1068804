"""What a run of quotas leads to, over the simulated futures."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moose_core.herd.model import Accounts, HerdModel
from moose_core.herd.stages import Stages
from moose_core.planning.estimation.dynamics import pack
from moose_core.planning.estimation.fit import Estimate
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.futures import ProjectedHunt
from moose_core.planning.quotas.goal import Goal

_QUANTILES = (0.5, 0.1, 0.9, 0.25, 0.75)


class Fan(NamedTuple):
    """One value a year. Low to high holds 80% of the futures, and the inner band 50%."""

    median: tuple[float, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]
    inner_low: tuple[float, ...]
    inner_high: tuple[float, ...]


@dataclass(frozen=True)
class Outlook:
    quotas: tuple[Stages, ...]
    herd: Stages  # of Fans, before each hunt
    shot: Stages  # of Fans: less than the quota where the animals are too few
    winter_herd: Fan
    cows_per_bull: Fan
    money: Accounts  # of Fans, NOK a year
    total_money: Accounts  # of Estimates: all the years, at the scenario's discount rate
    chance_of_goal: float
    chance_of_herd_goal: float
    chance_of_ratio_goal: float
    chance_below_floor: float


def outlook_of(
    quotas: tuple[Stages, ...],
    hunts: Sequence[ProjectedHunt],
    *,
    prices: HerdModel,
    goal: Goal,
    tolerance: float,
    floor: float,
) -> Outlook:
    winter = np.array([sum(hunt.after.herd) for hunt in hunts])
    ratio = np.array([hunt.after.cows_per_bull for hunt in hunts])
    money = np.stack([pack(prices.accounts(hunt.before, hunt.shot), 0) for hunt in hunts], axis=1)
    totals = prices.discount_factor ** np.arange(len(hunts)) @ money
    # Within half an animal is as near as whole animals come.
    herd_met = abs(winter[-1] - goal.winter_herd) <= max(tolerance * goal.winter_herd, 0.5)
    ratio_met = np.ones_like(herd_met)
    if goal.cows_per_bull is not None:
        ratio_met = abs(ratio[-1] - goal.cows_per_bull) <= tolerance * goal.cows_per_bull
    return Outlook(
        quotas=quotas,
        herd=Stages(*map(_fan, np.stack([hunt.before for hunt in hunts], axis=1))),
        shot=Stages(*map(_fan, np.stack([hunt.shot for hunt in hunts], axis=1))),
        winter_herd=_fan(winter),
        cows_per_bull=_fan(ratio),
        money=Accounts(*map(_fan, money)),
        total_money=Accounts(*(Estimate(*np.quantile(t, _QUANTILES[:3]).tolist()) for t in totals)),
        chance_of_goal=float((herd_met & ratio_met).mean()),
        chance_of_herd_goal=float(herd_met.mean()),
        chance_of_ratio_goal=float(ratio_met.mean()),
        chance_below_floor=float((winter < floor).any(axis=0).mean()),
    )


def _fan(by_year_and_future: Array) -> Fan:
    return Fan(*map(tuple, np.quantile(by_year_and_future, _QUANTILES, axis=-1).tolist()))
