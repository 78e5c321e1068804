"""One stretch of the optimal path, as a nonlinear program for IPOPT."""

from functools import lru_cache
from typing import NamedTuple

import casadi
import numpy as np

from moose_core.herd.local_optimum import money_scale
from moose_core.herd.model import Herd, Rules
from moose_core.herd.program import (
    STATES,
    UNKNOWNS,
    Program,
    Vector,
    building,
    symbolic_herd,
    year_terms,
)
from moose_core.herd.results import SteadyState, Year
from moose_core.herd.simulation import clearing_policy, leaving, simulate
from moose_core.herd.stages import Stages, Wintered, minus, times

_COMMON = {"print_level": 0, "sb": "yes", "tol": 1e-9, "max_iter": 400, "max_wall_time": 2.0}
# The first trusts the guess and is quick. The second is slower, and copes with a poor one.
_ATTEMPTS = (
    {"mu_init": 1e-5, "bound_push": 1e-4, "slack_bound_push": 1e-4},
    {"mu_strategy": "adaptive", "tol": 1e-7, "bound_relax_factor": 1e-7},
)


class Stretch(NamedTuple):
    years: tuple[Year, ...]
    value: float


def plan_stretch(herd: Herd, start: Wintered, target: SteadyState, horizon: int) -> Stretch | None:
    """The best years from `start` on the way to `target`, or None if no attempt holds up."""
    doomed = target.status == "extinct"
    aim = minus(target.stock, target.harvest)
    rough = clearing_policy(herd, spare_bulls_for=2) if doomed else leaving(herd, [aim])
    guess = _valued(herd, simulate(herd, start, rough, horizon).years, target)
    first = guess.years[0]
    money = max(money_scale(herd, year.stock, year.harvest) for year in (first, guess.years[-1]))
    unknowns = np.ravel([_unknowns(year) for year in guess.years]) / herd.size
    prices = np.multiply(target.shadow_price[:STATES], herd.size)
    numbers = np.array([*herd.numbers.values(), *unknowns[:STATES], *prices, money])
    for attempt in range(len(_ATTEMPTS)):
        program = _program(herd.rules, tuple(herd.numbers), horizon, attempt)
        solution = program.solve(unknowns, numbers, np.full(unknowns.size, -np.inf))
        if solution is None:
            continue
        # Replaying the plan through the model makes every year exactly consistent.
        left = solution.unknowns.reshape(-1, UNKNOWNS)[:, STATES:] * herd.size
        policy = leaving(herd, [Stages(*row) for row in left.tolist()])
        plan = _valued(herd, simulate(herd, start, policy, horizon).years, target)
        if _obeys_rule(herd, plan) and (
            plan.value >= guess.value - 1e-4 * money or not _obeys_rule(herd, guess)
        ):
            return plan
    return None


def _unknowns(year: Year) -> Vector:
    return np.array([*year.stock[1:], *minus(year.stock, year.harvest)])


def _valued(herd: Herd, years: tuple[Year, ...], target: SteadyState) -> Stretch:
    """The years' present value, plus that of going on at the target from where they end."""
    rho = herd.discount_factor
    end = herd.biology.winter(minus(years[-1].stock, years[-1].harvest))
    beyond = np.dot(target.shadow_price[:STATES], np.subtract(end, target.stock[1:]))
    beyond += target.accounts.objective / (1 - rho) if rho < 1 else 0
    amounts = [*(year.accounts.objective for year in years), beyond]
    return Stretch(years, float(np.dot(amounts, rho ** np.arange(len(amounts)))))


def _obeys_rule(herd: Herd, stretch: Stretch) -> bool:
    return not herd.rules.calf_rule or all(
        year.harvest.female <= year.harvest.calf + 1e-6 * herd.size for year in stretch.years
    )


@lru_cache(maxsize=16)
def _program(rules: Rules, names: tuple[str, ...], horizon: int, attempt: int) -> Program:
    with building():
        herd, numbers = symbolic_herd(rules, names)
        one_year = casadi.SX.sym("year", UNKNOWNS)
        terms = year_terms(herd, one_year)
        outputs = [*terms[:2], casadi.vertcat(*terms.zero), casadi.vertcat(*terms.not_negative)]
        every_year = casadi.Function("year", [one_year, numbers], outputs).map(horizon)
        unknowns = casadi.SX.sym("unknowns", UNKNOWNS, horizon)
        objective, next_spring, zero, not_negative = every_year(unknowns, numbers)
        start, prices = casadi.SX.sym("start", STATES), casadi.SX.sym("prices", STATES)
        money = casadi.SX.sym("money")
        weights = herd.discount_factor ** casadi.DM(range(horizon + 1))
        amounts = casadi.horzcat(objective, casadi.dot(prices, next_spring[:, -1]))
        balance = unknowns[:STATES, :] - casadi.horzcat(start, next_spring[:, :-1])
        problem = {
            "x": casadi.vec(unknowns),
            "p": casadi.vertcat(numbers, start, prices, money),
            "f": -(amounts @ weights) / money,
            "g": casadi.veccat(balance, zero, not_negative),
        }
        options = {"ipopt": _COMMON | _ATTEMPTS[attempt]}
        return Program.compile("ipopt", problem, balance.numel() + zero.numel(), options)
