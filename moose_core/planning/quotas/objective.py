"""The planner's residuals r(q) and slack s(q), with their Jacobians.

The unknowns q are the quotas, in animals by year and stage, and `dynamics.py` gives the herds that
they leave, without noise. The cost is |r(q)|². Each residual is √weight times a gap in animals:

    each winter   the herd, its cows per bull and its stages, against their targets; a herd that
                  overshoots the last target
    each quota    a rise in the total; each stage's change, its departure from the usual mix, and
                  what it takes beyond the highest rate
    afterwards    the herd if the last quota is taken once more, against the last target; the
                  drift that a change of `landing_change` in that quota could not stop

Each year has slack, in animals, in the change of each stage's share (up and down), the ceiling on
cows per bull and the floor under the herd. All plans of one length share one compiled function:
what sets a plan apart is in its `YearTargets`, where a weight of zero switches a term off.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from functools import cache
from itertools import islice
from typing import NamedTuple

import casadi
import numpy as np

from moose_core.herd.biology import Biology
from moose_core.herd.solvers.nlp import BUILD_LOCK
from moose_core.herd.stages import STAGES, Stages
from moose_core.herd.symbolic_math import maximum
from moose_core.planning.estimation.dynamics import AreaState, Dynamics, HerdLeft, cows_and_bulls
from moose_core.planning.estimation.kalman import Array
from moose_core.planning.estimation.projection import Autumn, projected
from moose_core.planning.estimation.tuning import TUNING
from moose_core.planning.quotas.limits import mix_shift
from moose_core.quantity import Quantity

# Weights of squared residuals, in animals.
_UNEVENNESS, _UNUSUAL_MIX, _OVERHUNTING, _OVERSHOOT = 10.0, 20.0, 3000.0, 300.0
_NONE = Stages(0.0, 0.0, 0.0, 0.0)
_TUNED = tuple(field.name for field in fields(TUNING) if field.type is float)
# Where each limit's rows stand in a year's slack.
MIX_ROWS, CEILING_ROW, FLOOR_ROW = range(2 * len(STAGES)), 2 * len(STAGES), 2 * len(STAGES) + 1
SLACK_ROWS = FLOOR_ROW + 1
_ROWS_AFTERWARDS = 2  # of the residuals, after those of each year


class YearTargets(NamedTuple):
    """What is wanted of one year's hunt and the winter after it. Herds are in animals."""

    weight: Quantity = 0.0  # of all the winter's residuals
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
    # The limits. Each has rows of slack, whether or not the plan sets it.
    most_mix_change: Quantity = 0.0
    ceiling: Quantity = 0.0
    floor: Quantity = 0.0


class InitialConditions(NamedTuple):
    """What the quotas start from, and how the herd is to stay after the last of them."""

    autumn: Autumn
    last_quota: Stages
    last_mix: Stages  # the harvest that the first quota's mix is held near
    staying_weight: Quantity  # of the residual if the last quota is taken once more
    fill: Quantity = 1.0  # the share of each quota that is shot
    # Changing the last quota by this share is to be enough to keep the herd where it is.
    landing_change: Quantity = 0.0
    landing_weight: Quantity = 0.0


def compiled_objective(
    dynamics: Dynamics,
    yearling_male_share: float,
    initial: InitialConditions,
    years: Sequence[YearTargets],
) -> Callable[[Array], tuple[Array, Array]]:
    """A function of the quotas, in animals by year and stage, for use in one thread.

    It gives the residuals and the slack. Each row is a value, followed by its gradient.
    """
    compiled = _compiled(len(years))
    numbers = np.array(_flat((_constants(dynamics, yearling_male_share), initial, *years)), float)
    quotas, columns = np.empty(compiled.size1_in(0)), np.empty(compiled.size_out(0)[::-1])
    buffer, run = compiled.buffer()

    def with_jacobian(tried: Array) -> tuple[Array, Array]:
        quotas[:] = tried
        buffer.set_arg(0, quotas.data)
        buffer.set_arg(1, numbers.data)
        buffer.set_res(0, columns.data)
        run()
        if not np.isfinite(columns).all():
            raise FloatingPointError
        rows, first_slack = columns.T.copy(), -len(years) * SLACK_ROWS
        return rows[:first_slack], rows[first_slack:]

    return with_jacobian


def _constants(dynamics: Dynamics, yearling_male_share: Quantity) -> tuple[Quantity, ...]:
    tuned = tuple(getattr(dynamics.tuning, name) for name in _TUNED)
    return tuple(vars(dynamics.biology).values()), tuned, dynamics.easy_share, yearling_male_share


def residuals_and_slack(
    dynamics: Dynamics,
    yearling_male_share: Quantity,
    initial: InitialConditions,
    years: Sequence[YearTargets],
    quotas: Sequence[Stages],
) -> tuple[tuple[Quantity, ...], tuple[Quantity, ...]]:
    """The values of `compiled_objective`, for floats, arrays and symbols alike."""

    def hunting(year: int, autumn: Autumn) -> HerdLeft:
        shot = Stages._make(initial.fill * animals for animals in [*quotas, quotas[-1]][year])
        return dynamics.hunt(autumn.herd, shot, yearling_male_share)

    *hunts, afterwards = islice(projected(dynamics, initial.autumn, hunting), len(quotas) + 1)
    residuals: list[Quantity] = []
    slack: list[Quantity] = []
    last, last_mix = initial.last_quota, initial.last_mix
    for hunt, quota, targets in zip(hunts, quotas, years, strict=True):
        residuals += _winter_residuals(hunt.after, targets)
        residuals += _quota_residuals(quota, last, hunt.before, targets)
        slack += _slack(hunt.after, quota, last_mix, targets)
        last = last_mix = quota
    next_winter = afterwards.after.herd.total
    drift = next_winter - hunts[-1].after.herd.total
    beyond_reach = maximum(maximum(drift, -drift) - initial.landing_change * last.total, 0)
    residuals.append(initial.staying_weight**0.5 * (next_winter - years[-1].herd))
    residuals.append(initial.landing_weight**0.5 * beyond_reach)
    return tuple(residuals), tuple(slack)


def last_herd_row(rows: int, years: int) -> int:
    """The row of the last winter's herd, among so many residuals for so many years."""
    return (rows - _ROWS_AFTERWARDS) // years * (years - 1)


@cache
def _compiled(years: int) -> casadi.Function:
    with BUILD_LOCK:
        initial = InitialConditions(Autumn(AreaState(), _NONE), _NONE, _NONE, 0.0)
        numbers = _symbols_like((_constants(Dynamics(), 0.0), initial, *[YearTargets()] * years))
        (biology, tuned, easy_share, yearling_male_share), initial, *targets = numbers
        tuning = replace(TUNING, **dict(zip(_TUNED, tuned, strict=True)))
        dynamics = Dynamics(Biology(*biology), tuning, easy_share)
        quotas = _symbols_like((_NONE,) * years)
        terms = residuals_and_slack(dynamics, yearling_male_share, initial, targets, quotas)
        values, unknowns, given = (casadi.vertcat(*_flat(x)) for x in (terms, quotas, numbers))
        results = casadi.horzcat(values, casadi.jacobian(values, unknowns))
        return casadi.Function("objective", [unknowns, given], [casadi.densify(results)])


def _winter_residuals(left: HerdLeft, targets: YearTargets) -> Iterator[Quantity]:
    over_balance = maximum(_spare_cows(left, targets.most_balance), 0)
    for weight, residual in (
        (1.0, left.herd.total - targets.herd),
        (targets.balance_weight, _spare_cows(left, targets.balance)),
        (targets.most_balance_weight, over_balance),
        *((targets.stages_weight, each) for each in left.herd.minus(targets.stages)),
    ):
        yield (targets.weight * weight) ** 0.5 * residual
    overshoot = targets.direction * (left.herd.total - targets.last_herd)
    yield _OVERSHOOT**0.5 * maximum(overshoot, 0)


def _quota_residuals(
    quota: Stages, last: Stages, herd: Stages, targets: YearTargets
) -> Iterator[Quantity]:
    change, mix = quota.minus(last), targets.mix.plus(targets.mix_rates.times(herd))
    shot_for_each = quota.total / mix.total
    yield targets.rebound_weight**0.5 * maximum(change.total, 0)
    for changed, shot, usual, present in zip(change, quota, mix, herd, strict=True):
        yield _UNEVENNESS**0.5 * changed
        yield _UNUSUAL_MIX**0.5 * (shot - usual * shot_for_each)
        yield _OVERHUNTING**0.5 * maximum(shot - targets.highest_rate * present, 0)


def _slack(
    left: HerdLeft, quota: Stages, last: Stages, targets: YearTargets
) -> tuple[Quantity, ...]:
    """The animals by which the year stays within each limit."""
    by_stage = (mix_shift(*each, last.total, quota.total) for each in zip(last, quota, strict=True))
    same_mix, shifts = zip(*by_stage, strict=True)
    # Half of the one animal that is always allowed is left for rounding.
    allowed = Stages._make(targets.most_mix_change * same + 0.5 for same in same_mix)
    return (
        *allowed.minus(Stages(*shifts)),
        *allowed.plus(Stages(*shifts)),
        -_spare_cows(left, targets.ceiling),
        left.herd.total - targets.floor,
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
