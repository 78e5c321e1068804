"""One segment of the optimal path, by direct transcription for IPOPT.

    maximise    Σ ρ^t·π(x_t, h_t) + ρ^T·λ·x_T     over x_t and h_t for t < T, from a given x_0
    subject to  x_t+1 = f(x_t, h_t)   and the rules

λ is the shadow prices of a target steady state. Where the safeguards cannot be kept, they become
soft constraints with a linear penalty. The search starts from the best of a few simple policies.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import casadi
import numpy as np

from moose_core.herd import simulation
from moose_core.herd.equilibria import equilibrium_stock
from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.results import SteadyState, Year
from moose_core.herd.safeguards import FLOOR, RATIO, TOLERANCE, broken, shortfalls
from moose_core.herd.simulation import Policy, escapement_policy, simulate, spring_after
from moose_core.herd.solvers import nlp
from moose_core.herd.solvers.local_optimum import money_scale
from moose_core.herd.solvers.nlp import HUNT, SPRING, STATES, UNKNOWNS, Program, Vector
from moose_core.herd.stages import Stages, Wintered

_IPOPT = nlp.ipopt_options(
    tol=1e-9, mu_init=1e-5, bound_push=1e-4, slack_bound_push=1e-4, max_iter=500
)
# What a year's shortfall costs, in yearly sums of money. It is so dear that only what cannot be
# helped is left. The floor comes first, so that no herd is shot below it to mend the ratio.
_PENALTIES = {RATIO: 1e3, FLOOR: 3e4}
# It grows by this share of itself each year, so that arriving for good beats a passing visit.
_IMPATIENCE = 0.2
# A plan ends at its target when each stage is within this share of it.
_NEAR = 0.01


class PathSegment(NamedTuple):
    """Years on the way to `target`. `value` is the present value in NOK of these and all later.

    `penalty` is for the safeguards that these years break, and zero if they keep them.
    """

    years: tuple[Year, ...]
    value: float
    target: SteadyState
    penalty: float


def best_of(segments: list[PathSegment]) -> PathSegment:
    """The most valuable of those that come nearest to keeping the safeguards."""
    least = min(segment.penalty for segment in segments)
    nearest = (segment for segment in segments if segment.penalty <= 1.001 * least)
    return max(nearest, key=lambda segment: segment.value)


def rough_segment(
    model: HerdModel, start: Wintered, target: SteadyState, horizon: int, foreseen: Sequence[Year]
) -> PathSegment:
    """The best of a few simple ways from `start` to `target`, for the solver to improve on.

    `foreseen` are the years from `start` on that the last segment planned but did not keep.
    """
    if target.status == "extinct":
        policies = simulation.clearing_policies(model)
    else:
        policies = [escapement_policy(model, [target.left])]
        if start.female < 0.5 * target.stock.female:
            # A small herd that is left only the target's few bulls may never take off.
            policies.append(simulation.growing_first(model, target.stock, policies[0]))
    if foreseen and model.has_safeguards:
        # The last segment may have left a herd that keeps the safeguards in this way only.
        policies.append(escapement_policy(model, [year.left for year in (*foreseen, target)]))
    return best_of(
        [_valued(model, simulate(model, start, each, horizon).years, target) for each in policies]
    )


def improved(model: HerdModel, guess: PathSegment) -> PathSegment | None:
    """The local optimum near `guess`, or None if no attempt holds up."""
    if not model.has_safeguards:
        return _solved(model, guess, soft=False)
    # Safeguards may be missed, at a price, unless the guess shows that they can be kept.
    plan = None if guess.penalty else _solved(model, guess, soft=False)
    plan = plan or _solved(model, guess, soft=True)
    if plan and plan.penalty and not broken(model, plan.years[0].left):
        # No price excuses leaving a safeguard that the herd starts within and can keep.
        return best_of([plan, _solved(model, plan, soft=False) or plan])
    return plan


def lasting(model: HerdModel, plan: PathSegment) -> PathSegment:
    """The plan, or one that ends at its target if it would break a safeguard after its end."""
    target = plan.target
    if not model.has_safeguards or target.status == "extinct":
        return plan
    end, holding = spring_after(model, plan.years[-1]), escapement_policy(model, [target.left])
    if not _valued(model, simulate(model, end, holding, len(plan.years)).years, target).penalty:
        return plan
    return _solved(model, plan, soft=bool(plan.penalty), pins_end=True) or plan


def _solved(
    model: HerdModel, guess: PathSegment, *, soft: bool, pins_end: bool = False
) -> PathSegment | None:
    """If `soft`, safeguards may be missed at a price. If `pins_end`, it ends at the target."""
    target, start, horizon = guess.target, guess.years[0].stock.wintered, len(guess.years)

    def follow(policy: Policy) -> PathSegment:
        return _valued(model, simulate(model, start, policy, horizon).years, target)

    doomed = target.status == "extinct"
    ends = (guess.years[0], guess.years[-1])
    money = max(money_scale(model, year.stock, year.harvest) for year in ends)
    prices = np.multiply(target.shadow_price.wintered, model.size)
    numbers = np.array([*model.numbers.values(), *np.divide(start, model.size), *prices, money])
    for in_rates in (True, False) if doomed and model.rules.effort_costs else (False, True):
        unknowns = np.array([_unknowns(model, year, in_rates, soft) for year in guess.years])
        program = _program(model.rules, tuple(model.numbers), horizon, in_rates, soft)
        bounds = _bounds(model, unknowns, target if pins_end else None)
        solution = program.solve(unknowns.ravel(), numbers, *bounds)
        if solution is None:
            continue
        # Replaying the plan through the model makes every year exactly consistent.
        chosen = solution.unknowns.reshape(horizon, -1)[:, HUNT] * (1 if in_rates else model.size)
        rows = [Stages(*row) for row in chosen.tolist()]
        plan = follow(
            simulation.rate_policy(model, rows) if in_rates else escapement_policy(model, rows)
        )
        if _obeys_rule(model, plan):
            # A local optimum can fall short of the simple plan it started from.
            falls_short = plan.value < guess.value - 1e-4 * money or plan.penalty > guess.penalty
            has_rival = falls_short and not pins_end and _obeys_rule(model, guess)
            return best_of([plan, guess]) if has_rival else plan
    return None


def _bounds(
    model: HerdModel, unknowns: Vector, end_near: SteadyState | None
) -> tuple[Vector, Vector]:
    """The lowest and highest values of a segment's unknowns, which have a row for each year."""
    lowest, highest = np.full(unknowns.shape, -np.inf), np.full(unknowns.shape, np.inf)
    lowest[:, UNKNOWNS:] = 0
    if end_near:
        spring = np.divide(end_near.stock.wintered, model.size)
        lowest[-1, SPRING], highest[-1, SPRING] = (1 - _NEAR) * spring, (1 + _NEAR) * spring
    elif model.rules.herd_floor:
        # A herd that ends below its tipping point falls through the floor later on.
        lower = equilibrium_stock(model.biology, model.by_stage("lowest_rate"), lower=True)
        tipping_point = np.nan_to_num(lower.wintered) / model.size
        lowest[-1, SPRING] = np.minimum(tipping_point, unknowns[-1, SPRING])
    return lowest.ravel(), highest.ravel()


def _unknowns(model: HerdModel, year: Year, in_rates: bool, soft: bool) -> Vector:
    hunt = year.harvest_rate if in_rates else np.divide(year.left, model.size)
    missed = [max(share, 0) for share in shortfalls(model, year.left).values()] if soft else []
    return np.array([*np.divide(year.stock.wintered, model.size), *hunt, *missed])


def _valued(model: HerdModel, years: tuple[Year, ...], target: SteadyState) -> PathSegment:
    """The years' present value, plus that of going on at the target from where they end."""
    rho = model.discount_factor
    end = spring_after(model, years[-1])
    beyond = np.dot(target.shadow_price.wintered, np.subtract(end, target.stock.wintered))
    beyond += target.accounts.objective / (1 - rho) if rho < 1 else 0
    amounts = [*(year.accounts.objective for year in years), beyond]
    penalty = sum(
        _penalty(name, index) * share
        for index, year in enumerate(years)
        for name, share in shortfalls(model, year.left).items()
        if share > TOLERANCE
    )
    value = float(np.dot(amounts, rho ** np.arange(len(amounts))))
    return PathSegment(years, value, target, penalty)


def _penalty(safeguard: str, year: int) -> float:
    return _PENALTIES[safeguard] * (1 + _IMPATIENCE * year)


def _obeys_rule(model: HerdModel, segment: PathSegment) -> bool:
    return not model.rules.calf_rule or all(
        year.harvest.female <= year.harvest.calf + 1e-6 * model.size for year in segment.years
    )


@lru_cache(maxsize=16)
def _program(
    rules: Rules, names: tuple[str, ...], horizon: int, in_rates: bool, soft: bool
) -> Program:
    """If `soft`, each year's unknowns end with its shortfall from each safeguard."""
    with nlp.BUILD_LOCK:
        model, numbers = nlp.symbolic_model(rules, names)
        softened = list(shortfalls(model, Stages(0, 0, 0, 0))) if soft else []
        one_year = casadi.SX.sym("year", UNKNOWNS + len(softened))
        allowed = {name: one_year[row] for row, name in enumerate(softened, UNKNOWNS)}
        terms = nlp.year_terms(model, one_year, in_rates=in_rates, allowed_shortfalls=allowed)
        limits = (casadi.vertcat(*each.values()) for each in (terms.equalities, terms.inequalities))
        outputs = [terms.objective, terms.next_spring, *limits]
        every_year = casadi.Function("year", [one_year, numbers], outputs).map(horizon)
        unknowns = casadi.SX.sym("unknowns", one_year.numel(), horizon)
        objective, next_spring, equalities, inequalities = every_year(unknowns, numbers)
        start, prices = casadi.SX.sym("start", STATES), casadi.SX.sym("prices", STATES)
        money = casadi.SX.sym("money")
        weights = model.discount_factor ** casadi.DM(range(horizon + 1))
        amounts = casadi.horzcat(objective, casadi.dot(prices, next_spring[:, -1]))
        balance = unknowns[SPRING, :] - casadi.horzcat(start, next_spring[:, :-1])
        penalty = sum(
            _penalty(name, year) * unknowns[row, year]
            for year in range(horizon)
            for row, name in enumerate(softened, UNKNOWNS)
        )
        return Program.compile(
            "ipopt",
            _IPOPT,
            unknowns=casadi.vec(unknowns),
            numbers=casadi.vertcat(numbers, start, prices, money),
            cost=penalty - (amounts @ weights) / money,
            equalities={"balance": balance, "set_rates": equalities},
            inequalities={"limits_on_rates": inequalities},
        )
