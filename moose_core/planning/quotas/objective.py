"""What a run of quotas costs the planner, and how far it stays within the limits.

The planner asks for both dozens of times for one plan, so they are compiled. Every plan uses the
same equations: what sets one apart is in its `YearTargets`, where a weight of zero switches a
term off.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from functools import cache
from itertools import islice
from typing import NamedTuple

import casadi
import numpy as np

from moose_core.herd.biology import Biology
from moose_core.herd.solvers.nlp import building
from moose_core.herd.stages import STAGES, Stages
from moose_core.herd.symbolic_math import maximum
from moose_core.planning.estimation.dynamics import AreaState, Dynamics, HerdLeft, cows_and_bulls
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import Autumn, projected
from moose_core.planning.estimation.tuning import TUNING
from moose_core.planning.quotas.limits import mix_shift
from moose_core.quantity import Quantity

# Weights of squared misses, in animals.
_UNEVENNESS, _UNUSUAL_MIX, _OVERHUNTING, _PASSING_THE_GOAL = 10.0, 20.0, 3000.0, 300.0
_NONE = Stages(0.0, 0.0, 0.0, 0.0)
_TUNED = tuple(field.name for field in fields(TUNING) if field.type is float)
# Where each limit's rows stand in a year's room.
MIX_ROWS, CEILING_ROW, FLOOR_ROW = range(2 * len(STAGES)), 2 * len(STAGES), 2 * len(STAGES) + 1
ROOM_ROWS = FLOOR_ROW + 1
_ROWS_AFTERWARDS = 2  # of the misses, after those of each year


class YearTargets(NamedTuple):
    """What is wanted of one year's hunt and the winter after it. Herds are in animals."""

    weight: Quantity = 0.0  # of the winter's whole miss
    herd: Quantity = 0.0
    last_herd: Quantity = 0.0  # not to be passed on the way
    direction: Quantity = 0.0  # of that way: 1 up, -1 down
    balance: Quantity = 0.0  # cows per bull to hit
    balance_weight: Quantity = 0.0
    most_balance: Quantity = 0.0  # cows per bull to be under
    most_balance_weight: Quantity = 0.0
    stages: Stages = _NONE
    stages_weight: Quantity = 0.0
    rebound_weight: Quantity = 0.0  # of a rise in the total quota
    # The quota's usual mix is in proportion to `mix` + `mix_rates` · the herd.
    mix: Stages = _NONE
    mix_rates: Stages = _NONE
    highest_rate: Quantity = 0.0
    # The limits. Each has rows in the room, whether or not the plan sets it.
    most_mix_change: Quantity = 0.0
    ceiling: Quantity = 0.0
    floor: Quantity = 0.0


class InitialConditions(NamedTuple):
    """What the quotas start from, and how the herd is to stay after the last of them."""

    autumn: Autumn
    last_quota: Stages
    last_mix: Stages  # the harvest that the first quota's mix is held near
    staying_weight: Quantity  # of the miss if the last quota is taken once more
    fill: Quantity = 1.0  # the share of each quota that is shot
    # Changing the last quota by this share is to be enough to keep the herd where it is.
    landing_change: Quantity = 0.0
    landing_weight: Quantity = 0.0


def objective(
    dynamics: Dynamics,
    yearling_male_share: float,
    outset: InitialConditions,
    years: Sequence[YearTargets],
) -> Callable[[Array], tuple[Array, Array]]:
    """A function of the quotas, in animals by year and stage, for use in one thread.

    It gives the weighted misses, whose squares add up to the cost, and then each year's room. Each
    is a row: the value in animals, and then its slope for each quota.
    """
    compiled = _compiled(len(years))
    numbers = np.array(_flat((_constants(dynamics, yearling_male_share), outset, *years)), float)
    quotas, columns = np.empty(compiled.size1_in(0)), np.empty(compiled.size_out(0)[::-1])
    buffer, run = compiled.buffer()

    def with_slopes(tried: Array) -> tuple[Array, Array]:
        quotas[:] = tried
        buffer.set_arg(0, quotas.data)
        buffer.set_arg(1, numbers.data)
        buffer.set_res(0, columns.data)
        run()
        if not np.isfinite(columns).all():
            raise FloatingPointError
        rows, first_of_room = columns.T.copy(), -len(years) * ROOM_ROWS
        return rows[:first_of_room], rows[first_of_room:]

    return with_slopes


def _constants(dynamics: Dynamics, yearling_male_share: Quantity) -> tuple[Quantity, ...]:
    tuned = tuple(getattr(dynamics.tuning, name) for name in _TUNED)
    return tuple(vars(dynamics.biology).values()), tuned, dynamics.easy_share, yearling_male_share


def misses_and_room(
    dynamics: Dynamics,
    yearling_male_share: Quantity,
    outset: InitialConditions,
    years: Sequence[YearTargets],
    quotas: Sequence[Stages],
) -> tuple[tuple[Quantity, ...], tuple[Quantity, ...]]:
    """The values of `objective`, for floats, arrays and symbols alike."""

    def hunting(year: int, autumn: Autumn) -> HerdLeft:
        shot = Stages._make(outset.fill * animals for animals in [*quotas, quotas[-1]][year])
        return dynamics.hunt(autumn.herd, shot, yearling_male_share)

    *hunts, afterwards = islice(projected(dynamics, outset.autumn, hunting), len(quotas) + 1)
    misses: list[Quantity] = []
    room: list[Quantity] = []
    last, last_mix = outset.last_quota, outset.last_mix
    for hunt, quota, wishes in zip(hunts, quotas, years, strict=True):
        misses += _winters_misses(hunt.after, wishes)
        misses += _quotas_misses(quota, last, hunt.before, wishes)
        room += _room(hunt.after, quota, last_mix, wishes)
        last = last_mix = quota
    next_winter = afterwards.after.herd.total
    drift = next_winter - hunts[-1].after.herd.total
    beyond_reach = maximum(maximum(drift, -drift) - outset.landing_change * last.total, 0)
    misses.append(outset.staying_weight**0.5 * (next_winter - years[-1].herd))
    misses.append(outset.landing_weight**0.5 * beyond_reach)
    return tuple(misses), tuple(room)


def last_herd_row(rows: int, years: int) -> int:
    """Where the miss of the last winter's herd stands, among so many misses for so many years."""
    return (rows - _ROWS_AFTERWARDS) // years * (years - 1)


@cache
def _compiled(years: int) -> casadi.Function:
    with building():
        outset = InitialConditions(Autumn(AreaState(), _NONE), _NONE, _NONE, 0.0)
        numbers = _symbols_like((_constants(Dynamics(), 0.0), outset, *[YearTargets()] * years))
        (biology, tuned, easy_share, yearling_male_share), outset, *wishes = numbers
        tuning = replace(TUNING, **dict(zip(_TUNED, tuned, strict=True)))
        dynamics = Dynamics(Biology(*biology), tuning, easy_share)
        quotas = _symbols_like((_NONE,) * years)
        terms = misses_and_room(dynamics, yearling_male_share, outset, wishes, quotas)
        values, unknowns, given = (
            casadi.vertcat(*_flat(each)) for each in (terms, quotas, numbers)
        )
        results = casadi.horzcat(values, casadi.jacobian(values, unknowns))
        return casadi.Function("objective", [unknowns, given], [casadi.densify(results)])


def _winters_misses(left: HerdLeft, wishes: YearTargets) -> Iterator[Quantity]:
    over_balance = maximum(_spare_cows(left, wishes.most_balance), 0)
    for weight, miss in (
        (1.0, left.herd.total - wishes.herd),
        (wishes.balance_weight, _spare_cows(left, wishes.balance)),
        (wishes.most_balance_weight, over_balance),
        *((wishes.stages_weight, each) for each in left.herd.minus(wishes.stages)),
    ):
        yield (wishes.weight * weight) ** 0.5 * miss
    yield _PASSING_THE_GOAL**0.5 * maximum(
        wishes.direction * (left.herd.total - wishes.last_herd), 0
    )


def _quotas_misses(
    quota: Stages, last: Stages, herd: Stages, wishes: YearTargets
) -> Iterator[Quantity]:
    change, mix = quota.minus(last), wishes.mix.plus(wishes.mix_rates.times(herd))
    shot_for_each = quota.total / mix.total
    yield wishes.rebound_weight**0.5 * maximum(change.total, 0)
    for changed, shot, usual, present in zip(change, quota, mix, herd, strict=True):
        yield _UNEVENNESS**0.5 * changed
        yield _UNUSUAL_MIX**0.5 * (shot - usual * shot_for_each)
        yield _OVERHUNTING**0.5 * maximum(shot - wishes.highest_rate * present, 0)


def _room(left: HerdLeft, quota: Stages, last: Stages, wishes: YearTargets) -> tuple[Quantity, ...]:
    """The animals by which the year stays within each limit."""
    totals = last.total, quota.total
    same_mix, shifts = zip(
        *(mix_shift(*stage, *totals) for stage in zip(last, quota, strict=True)), strict=True
    )
    # Half of the one animal that is always allowed is left for rounding.
    allowed = Stages._make(wishes.most_mix_change * same + 0.5 for same in same_mix)
    return (
        *allowed.minus(Stages(*shifts)),
        *allowed.plus(Stages(*shifts)),
        -_spare_cows(left, wishes.ceiling),
        left.herd.total - wishes.floor,
    )


def _spare_cows(left: HerdLeft, cows_per_bull: Quantity) -> Quantity:
    """How many cows would have to be bulls for the winter herd to have this balance."""
    cows, bulls = cows_and_bulls(*left)
    return (cows - cows_per_bull * bulls) / (1 + cows_per_bull)


def _symbols_like(nested: Quantity) -> Quantity:
    """The same tuples, with a new symbol in place of each number."""
    if not isinstance(nested, tuple):
        return casadi.SX.sym("number")
    return getattr(nested, "_make", tuple)(map(_symbols_like, nested))


def _flat(nested: tuple[Quantity, ...]) -> list[Quantity]:
    return [
        leaf for each in nested for leaf in (_flat(each) if isinstance(each, tuple) else [each])
    ]
