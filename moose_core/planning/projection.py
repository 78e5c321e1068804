"""The herd under given quotas: along the central path, or in many simulated futures."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages, minus
from moose_core.planning.dynamics import Hunted, State, pack
from moose_core.planning.kalman import Array
from moose_core.planning.outset import Outset
from moose_core.planning.parameters import MOST_YEARS

FUTURES = 2001


class Hunt(NamedTuple):
    before: Stages
    after: Hunted

    @property
    def shot(self) -> Stages:
        return minus(self.before, self.after.herd)


def draw_futures(seed: int) -> Array:
    """Standard normals by year, state and future. Mirrored pairs keep the medians steady."""
    shape = (MOST_YEARS, len(State._fields))
    half = np.random.default_rng(seed).standard_normal((*shape, FUTURES // 2))
    return np.concatenate([np.zeros((*shape, 1)), half, -half], axis=-1)


def project(outset: Outset, quotas: Iterable[Stages], draws: Array | None = None) -> Iterator[Hunt]:
    """Without draws, the central path. Quotas may be arrays, to try many at once."""
    dynamics = outset.dynamics
    state = outset.centre if draws is None else outset.states(draws[0])
    hunt = None
    for year, quota in enumerate(quotas):
        if hunt is None:
            herd = outset.first_herd(state)
        else:
            state = dynamics.next_spring(state, hunt.after)
            if draws is not None:
                chance = pack(dynamics.yearly_spread(state), 0) * draws[year]
                state = State(*(pack(state, 0) + chance))
            herd = dynamics.autumn_herd(state)
        hunt = Hunt(herd, dynamics.hunt(herd, quota, outset.yearling_male_share))
        yield hunt
