"""The herd under given quotas: along the central path, or in many simulated futures."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation.dynamics import AreaState, Dynamics, HerdLeft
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


class Autumn(NamedTuple):
    """An area just before a hunt."""

    state: AreaState  # in the spring before
    herd: Stages

    def following(self, dynamics: Dynamics, left: HerdLeft) -> "Autumn":
        """A year on without surprises, if the hunt leaves these."""
        state = dynamics.next_spring(self.state, left)
        return Autumn(state, dynamics.autumn_herd(state))


def autumn_after(starting: StartingHerd, quotas: Iterable[Stages]) -> Autumn:
    """Where the central path stands once these quotas are shot."""
    autumn = Autumn(starting.centre, starting.likely_herd)
    for quota in quotas:
        autumn = autumn.following(starting.dynamics, starting.hunt(autumn.herd, quota))
    return autumn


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
    dynamics, (state, herd) = starting.dynamics, _first_autumns(starting, seed)
    hunts: list[ProjectedHunt] = []
    for quota, draws in zip(quotas, draw_futures(seed), strict=False):
        if hunts:
            state = dynamics.next_spring(state, hunts[-1].after)
            chances = zip(state, dynamics.yearly_spread(state), draws, strict=True)
            state = AreaState._make(
                x + spread * draw if isinstance(spread, np.ndarray) or spread else x
                for x, spread, draw in chances
            )
            herd = dynamics.autumn_herd(state)
        hunts.append(ProjectedHunt(herd, starting.hunt(herd, quota), state))
    return tuple(hunts)


@lru_cache(maxsize=4)
def _first_autumns(starting: StartingHerd, seed: int) -> Autumn:
    state = starting.states(draw_futures(seed)[0])
    return Autumn(state, starting.first_herd(state))


def project(starting: StartingHerd, quotas: Iterable[Stages]) -> Iterator[ProjectedHunt]:
    """The hunts along the central path."""
    autumn = autumn_after(starting, ())
    for quota in quotas:
        left = starting.hunt(autumn.herd, quota)
        yield ProjectedHunt(autumn.herd, left, autumn.state)
        autumn = autumn.following(starting.dynamics, left)
