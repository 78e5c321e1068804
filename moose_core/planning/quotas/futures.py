"""The herd under given quotas: along the central path, or in many simulated futures."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.dynamics import AreaState, HerdLeft
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.quotas.parameters import MOST_YEARS
from moose_core.planning.quotas.starting_herd import StartingHerd

FUTURES = 2001


class ProjectedHunt(NamedTuple):
    """The animals before and after one hunt: numbers, or arrays with one for each future."""

    before: Stages
    after: HerdLeft
    state: AreaState  # in the spring before

    @property
    def shot(self) -> Stages:
        """The animals taken, which are fewer than the quota where they run short."""
        return self.before.minus(self.after.herd)


@lru_cache(maxsize=4)
def draw_futures(seed: int) -> Array:
    """Standard normals by year, state and future. Mirrored pairs keep the medians steady."""
    shape = (MOST_YEARS, len(AreaState._fields))
    half = np.random.default_rng(seed).standard_normal((*shape, FUTURES // 2))
    return np.concatenate([np.zeros((*shape, 1)), half, -half], axis=-1)


@lru_cache(maxsize=12)  # of about 2 MB each
@checked_arithmetic()
def simulated(
    starting: StartingHerd, quotas: tuple[Stages, ...], seed: int
) -> tuple[ProjectedHunt, ...]:
    """The hunts in every future. All quotas meet the same futures, so only the quotas differ."""
    return tuple(project(starting, quotas, draw_futures(seed)))


def project(
    starting: StartingHerd, quotas: Iterable[Stages], draws: Array | None = None
) -> Iterator[ProjectedHunt]:
    """Without draws, the central path. Quotas may be arrays, to try many at once."""
    dynamics = starting.dynamics
    state = starting.centre if draws is None else starting.states(draws[0])
    hunt = None
    for year, quota in enumerate(quotas):
        if hunt is None:
            herd = starting.likely_herd if draws is None else starting.first_herd(state)
        else:
            state = dynamics.next_spring(state, hunt.after)
            if draws is not None:
                chances = zip(state, dynamics.yearly_spread(state), draws[year], strict=True)
                state = AreaState._make(
                    x + spread * draw if np.ndim(spread) or spread else x
                    for x, spread, draw in chances
                )
            herd = dynamics.autumn_herd(state)
        hunt = ProjectedHunt(herd, dynamics.hunt(herd, quota, starting.yearling_male_share), state)
        yield hunt
