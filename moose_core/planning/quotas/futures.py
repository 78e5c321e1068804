"""The herd under fixed quotas: along the central path, or in many simulated futures."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice

import numpy as np

from moose_core.herd.stages import Stages
from moose_core.planning.arithmetic import checked_arithmetic
from moose_core.planning.estimation import projection
from moose_core.planning.estimation.dynamics import AreaState
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import Autumn, Hunting, ProjectedHunt, projected
from moose_core.planning.quotas.parameters import MOST_YEARS
from moose_core.planning.quotas.starting_herd import StartingHerd

FUTURES = 2001
Hunts = tuple[ProjectedHunt, ...]


@lru_cache(maxsize=8)
def draw_futures(seed: int | tuple[int, int], kinds: int = len(AreaState._fields)) -> Array:
    """Standard normals by year, kind of noise and future. The first future has no noise."""
    normals = projection.mirrored_normals(
        np.random.default_rng(seed), (MOST_YEARS, kinds), FUTURES // 2
    )
    return np.concatenate([np.zeros((MOST_YEARS, kinds, 1)), normals], axis=-1)


def central_hunts(starting: StartingHerd, hunting: Hunting, years: int) -> Hunts:
    """So many hunts along the central path: from the most likely herd, and without noise."""
    first = Autumn(starting.centre, starting.likely_herd)
    return tuple(islice(projected(starting.dynamics, first, hunting), years))


def future_hunts(starting: StartingHerd, hunting: Hunting, years: int, seed: int) -> Hunts:
    """The same in every future. All ways of hunting meet the same futures."""
    first, winters = _first_autumns(starting, seed), [*draw_futures(seed)[1:]]
    return tuple(islice(projected(starting.dynamics, first, hunting, winters), years))


def project(starting: StartingHerd, quotas: Sequence[Stages], fill: float = 1.0) -> Hunts:
    """The central path if the share `fill` of these quotas is shot."""
    return central_hunts(starting, _shooting(starting, quotas, fill), len(quotas))


def autumn_after(starting: StartingHerd, quotas: Sequence[Stages], fill: float = 1.0) -> Autumn:
    """Where that path stands afterwards."""
    *_, next_hunt = project(starting, [*quotas, Stages(0, 0, 0, 0)], fill)
    return Autumn(next_hunt.state, next_hunt.before)


@lru_cache(maxsize=12)  # of about 2 MB each
@checked_arithmetic()
def simulated(starting: StartingHerd, quotas: tuple[Stages, ...], seed: int) -> Hunts:
    """The futures in which these quotas are shot, whatever is seen."""
    return future_hunts(starting, _shooting(starting, quotas, 1.0), len(quotas), seed)


def _shooting(starting: StartingHerd, quotas: Sequence[Stages], fill: float) -> Hunting:
    return lambda year, autumn: starting.hunt(autumn.herd, quotas[year], fill)


@lru_cache(maxsize=4)
def _first_autumns(starting: StartingHerd, seed: int) -> Autumn:
    state = starting.states(draw_futures(seed)[0])
    return Autumn(state, starting.first_herd(state))
