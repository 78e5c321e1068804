"""One segment of the optimal path, as a nonlinear program for IPOPT."""

from functools import lru_cache
from typing import NamedTuple

import casadi
import numpy as np

from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.results import SteadyState, Year
from moose_core.herd.simulation import (
    Policy,
    clearing_policies,
    growing_first,
    leaving,
    shooting,
    simulate,
    spring_after,
)
from moose_core.herd.solvers.local_optimum import money_scale
from moose_core.herd.solvers.nlp import (
    HUNT,
    SPRING,
    STATES,
    UNKNOWNS,
    Program,
    Vector,
    building,
    symbolic_model,
    year_terms,
)
from moose_core.herd.stages import Stages, Wintered

_IPOPT = {
    "print_level": 0,
    "sb": "yes",
    "tol": 1e-9,
    "mu_init": 1e-5,
    "bound_push": 1e-4,
    "slack_bound_push": 1e-4,
    "max_iter": 500,
}


class PathSegment(NamedTuple):
    """Years on the way to `target`. `value` is the present value in NOK of these and all later."""

    years: tuple[Year, ...]
    value: float
    target: SteadyState


def rough_segment(
    model: HerdModel, start: Wintered, target: SteadyState, horizon: int
) -> PathSegment:
    """The best of a few simple ways from `start` to `target`, for the solver to improve on."""
    if target.status == "extinct":
        policies = clearing_policies(model)
    else:
        policies = [leaving(model, [target.stock.minus(target.harvest)])]
        if start.female < 0.5 * target.stock.female:
            # A small herd that is left only the target's few bulls may never take off.
            policies.append(growing_first(model, target.stock, policies[0]))
    found = (
        _valued(model, simulate(model, start, each, horizon).years, target) for each in policies
    )
    return max(found, key=lambda segment: segment.value)


def improved(model: HerdModel, guess: PathSegment) -> PathSegment | None:
    """The local optimum near `guess`, or None if no attempt holds up."""
    target, start, horizon = guess.target, guess.years[0].stock.wintered, len(guess.years)

    def follow(policy: Policy) -> PathSegment:
        return _valued(model, simulate(model, start, policy, horizon).years, target)

    doomed = target.status == "extinct"
    ends = (guess.years[0], guess.years[-1])
    money = max(money_scale(model, year.stock, year.harvest) for year in ends)
    prices = np.multiply(target.shadow_price.wintered, model.size)
    numbers = np.array([*model.numbers.values(), *np.divide(start, model.size), *prices, money])
    for in_rates in (True, False) if doomed and model.rules.effort_costs else (False, True):
        unknowns = np.ravel([_unknowns(model, year, in_rates) for year in guess.years])
        program = _program(model.rules, tuple(model.numbers), horizon, in_rates)
        unbounded = np.full(unknowns.size, np.inf)
        solution = program.solve(unknowns, numbers, -unbounded, unbounded)
        if solution is None:
            continue
        # Replaying the plan through the model makes every year exactly consistent.
        chosen = solution.unknowns.reshape(-1, UNKNOWNS)[:, HUNT] * (1 if in_rates else model.size)
        rows = [Stages(*row) for row in chosen.tolist()]
        plan = follow(shooting(model, rows) if in_rates else leaving(model, rows))
        if _obeys_rule(model, plan):
            # A local optimum can fall short of the simple plan it started from.
            falls_short = plan.value < guess.value - 1e-4 * money and _obeys_rule(model, guess)
            return guess if falls_short else plan
    return None


def _unknowns(model: HerdModel, year: Year, in_rates: bool) -> Vector:
    left = np.subtract(year.stock, year.harvest) / model.size
    return np.array(
        [*np.divide(year.stock.wintered, model.size), *(year.harvest_rate if in_rates else left)]
    )


def _valued(model: HerdModel, years: tuple[Year, ...], target: SteadyState) -> PathSegment:
    """The years' present value, plus that of going on at the target from where they end."""
    rho = model.discount_factor
    end = spring_after(model, years[-1])
    beyond = np.dot(target.shadow_price.wintered, np.subtract(end, target.stock.wintered))
    beyond += target.accounts.objective / (1 - rho) if rho < 1 else 0
    amounts = [*(year.accounts.objective for year in years), beyond]
    return PathSegment(years, float(np.dot(amounts, rho ** np.arange(len(amounts)))), target)


def _obeys_rule(model: HerdModel, segment: PathSegment) -> bool:
    return not model.rules.calf_rule or all(
        year.harvest.female <= year.harvest.calf + 1e-6 * model.size for year in segment.years
    )


@lru_cache(maxsize=16)
def _program(rules: Rules, names: tuple[str, ...], horizon: int, in_rates: bool) -> Program:
    with building():
        model, numbers = symbolic_model(rules, names)
        one_year = casadi.SX.sym("year", UNKNOWNS)
        terms = year_terms(model, one_year, in_rates=in_rates)
        limits = (casadi.vertcat(*each.values()) for each in (terms.zero, terms.not_negative))
        outputs = [terms.objective, terms.next_spring, *limits]
        every_year = casadi.Function("year", [one_year, numbers], outputs).map(horizon)
        unknowns = casadi.SX.sym("unknowns", UNKNOWNS, horizon)
        objective, next_spring, zero, not_negative = every_year(unknowns, numbers)
        start, prices = casadi.SX.sym("start", STATES), casadi.SX.sym("prices", STATES)
        money = casadi.SX.sym("money")
        weights = model.discount_factor ** casadi.DM(range(horizon + 1))
        amounts = casadi.horzcat(objective, casadi.dot(prices, next_spring[:, -1]))
        balance = unknowns[SPRING, :] - casadi.horzcat(start, next_spring[:, :-1])
        return Program.compile(
            "ipopt",
            {"ipopt": _IPOPT},
            unknowns=casadi.vec(unknowns),
            numbers=casadi.vertcat(numbers, start, prices, money),
            cost=-(amounts @ weights) / money,
            zero={"balance": balance, "set_rates": zero},
            not_negative={"limits_on_rates": not_negative},
        )
