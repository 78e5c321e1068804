"""The one walk through the years of an area's herd, for floats, arrays and symbols alike."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.estimation.dynamics import AreaState, Dynamics, HerdLeft
from moose_core.planning.estimation.kalman import Array


class Autumn(NamedTuple):
    """An area just before a hunt."""

    state: AreaState  # in the spring before
    herd: Stages

    @classmethod
    def of(cls, dynamics: Dynamics, state: AreaState) -> "Autumn":
        """The autumn that follows this spring."""
        return cls(state, dynamics.autumn_herd(state))


class ProjectedHunt(NamedTuple):
    """The animals before and after one hunt: numbers, or arrays with one for each future."""

    before: Stages
    after: HerdLeft
    state: AreaState  # in the spring before

    @property
    def shot(self) -> Stages:
        """The animals taken, which are fewer than the quota where they run short."""
        return self.before.minus(self.after.herd)


# What a hunt leaves, given the year's number from zero and the area before it.
Hunting = Callable[[int, Autumn], HerdLeft]


def projected(
    dynamics: Dynamics, autumn: Autumn, hunting: Hunting, normals: Sequence[Array] = ()
) -> Iterator[ProjectedHunt]:
    """Hunt after hunt from this autumn, for as long as the caller asks.

    `normals` are standard normal draws by winter, state and future. Without them nothing is left
    to chance.
    """
    for year in count():
        hunt = ProjectedHunt(autumn.herd, hunting(year, autumn), autumn.state)
        yield hunt
        state = dynamics.next_spring(hunt.state, hunt.after)
        if len(normals):
            chances = zip(state, dynamics.yearly_spread(state), normals[year], strict=True)
            state = AreaState._make(
                x + spread * draw if isinstance(spread, np.ndarray) or spread else x
                for x, spread, draw in chances
            )
        autumn = Autumn.of(dynamics, state)


def mirrored_normals(random: np.random.Generator, shape: tuple[int, ...], pairs: int) -> Array:
    """Standard normals, with a last axis of futures in mirrored pairs to keep medians steady."""
    half = random.standard_normal((*shape, pairs))
    return np.concatenate([half, -half], axis=-1)
