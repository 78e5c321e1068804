"""A local search from one starting herd to an optimal steady state.

    maximise    π(x, h)   subject to   x = ρ·f(x, h) + (1 − ρ)·anchor   and the rules

Without discounting that is the best equilibrium. With it, the anchor is iterated to a fixed point:
a solution that equals its own anchor meets the steady-state conditions (11) to (17) of the
cost-benefit paper. The equation's multipliers are the shadow prices. Each program is solved by SQP,
or else by IPOPT, within a trust region on the cows and bulls.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

import casadi
import numpy as np

from moose_core.herd.accounts import MONEY_TERMS, yearly_accounts
from moose_core.herd.equilibria import adult_loss, replacement_fertility, self_regulation
from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.results import ShadowPrices
from moose_core.herd.solvers import nlp
from moose_core.herd.solvers.nlp import HUNT, SPRING, STATES, UNKNOWNS, Program, Solution, Vector
from moose_core.herd.stages import WINTERED_STAGES, Stages, Wintered

# A discounted search usually converges within ten anchors. The few that pass this go in circles.
_MOST_ANCHORS = 1000
_ADULTS = [WINTERED_STAGES.index(stage) for stage in ("female", "male")]
_TRUST_FACTOR, _MOST_TRUST_REGIONS = 2.5, 20

# SQP is many times quicker on a problem this small; IPOPT takes over when it stalls.
_METHODS: dict[str, dict[str, object]] = {
    "sqpmethod": {
        "qpsol": "qrqp",
        "qpsol_options": {
            "error_on_fail": False,
            "max_iter": 50,
            "constr_viol_tol": 1e-11,
            "dual_inf_tol": 1e-11,
            "print_header": False,
            "print_iter": False,
            "print_info": False,
        },
        # The exact Hessian is indefinite, and once made convex it converges slowly.
        "hessian_approximation": "limited-memory",
        "lbfgs_memory": 100,
        "max_iter": 60,
        "tol_pr": 1e-10,
        "tol_du": 1e-8,
        "min_step_size": 1e-14,
        "print_header": False,
        "print_iteration": False,
        "print_status": False,
    },
    "ipopt": nlp.ipopt_options(
        tol=1e-10, mu_init=1e-4, bound_relax_factor=1e-11, bound_push=1e-5, max_iter=200
    ),
}


class LocalOptimum(NamedTuple):
    """Where a search ended. A `vanishing` herd is too small to last."""

    stock: Stages
    rates: Stages
    prices: ShadowPrices
    vanishing: bool


class SearchFailure(Enum):
    """Why a search gave no new optimum."""

    REPEAT = auto()  # it leads to one that is known
    NO_SOLUTION = auto()  # no solver found a feasible optimum from this start
    UNFINISHED = auto()  # it was still on its way, with a living herd


def local_search(
    model: HerdModel,
    stock: Stages,
    rates: Stages,
    known: Sequence[LocalOptimum],
    *,
    stable_only: bool,
) -> LocalOptimum | SearchFailure:
    """The optimum nearest to `stock` and `rates`, unless it is one of the `known`."""
    harvest = rates.times(stock)
    guess = np.array([*stock.wintered, *stock.minus(harvest)]) / model.size
    money = money_scale(model, stock, harvest)
    numbers = list(model.numbers.values())

    def solve(start: Vector, anchor: Vector) -> Solution | None:
        return _in_trust_regions(model, start, np.array([*numbers, *anchor, money]), stable_only)

    anchor = guess[SPRING]
    solution = solve(guess, anchor)
    history: list[tuple[Vector, Vector]] = []
    while solution and model.discount_factor < 1:
        state = solution.unknowns[SPRING]
        if np.abs(state - anchor).max() < 1e-8 * state.max() or _is_doomed(model, state):
            break
        if any(alike(state * model.size, old.stock.wintered) for old in known):
            return SearchFailure.REPEAT
        if len(history) == _MOST_ANCHORS:
            return SearchFailure.UNFINISHED
        history.append((anchor, state))
        anchor = _next_anchor(history)
        # A leap may overshoot what the herd can do in a year; the plain step never does.
        solution = solve(solution.unknowns, anchor) or solve(solution.unknowns, anchor := state)
    if solution is None:
        return SearchFailure.NO_SOLUTION
    spring = solution.unknowns[SPRING] * model.size
    if any(alike(spring, old.stock.wintered, within=1e-5) for old in known):
        return SearchFailure.REPEAT
    return _read(model, solution, money / model.size)


def _in_trust_regions(
    model: HerdModel, start: Vector, numbers: Vector, stable_only: bool
) -> Solution | None:
    """Solve with the adults kept near where they last were: a long first step can lose its way."""
    lower, upper = np.zeros(UNKNOWNS), np.full(UNKNOWNS, np.inf)
    for _ in range(_MOST_TRUST_REGIONS):
        adults = start[_ADULTS]
        lower[_ADULTS], upper[_ADULTS] = adults / _TRUST_FACTOR, adults * _TRUST_FACTOR
        programs = (_program(m, model.rules, tuple(model.numbers), stable_only) for m in _METHODS)
        attempts = (program.solve(start, numbers, lower, upper) for program in programs)
        if (solution := next(filter(None, attempts), None)) is None:
            return None
        start = solution.unknowns
        held_up, held_down = start < 1.001 * lower, start > 0.999 * upper
        if not (held_up | held_down)[_ADULTS].any() or _is_doomed(model, start[SPRING]):
            return solution
        # Losing money, shrinking, and already short of bulls: a smaller herd only does worse.
        sparse = self_regulation(model.biology, *start[_ADULTS] * model.size) < 0
        hopeless = solution.cost > 0 and held_up[_ADULTS].any() and sparse
        if hopeless and model.discount_factor == 1 and not model.rules.herd_floor:
            return solution
    return None


def alike(first: Iterable[float], second: Iterable[float], within: float = 0.05) -> bool:
    """Whether each pair of numbers differs by at most this share of the larger."""
    return all(abs(a - b) <= within * max(a, b) for a, b in zip(first, second, strict=True))


def money_scale(model: HerdModel, stock: Stages, harvest: Stages) -> float:
    """A yearly amount to measure the objective in, so that the solvers see gradients near one."""
    per_animal = sum(model.is_under(term.regimes) * term.per_animal(model) for term in MONEY_TERMS)
    accounts = yearly_accounts(model, stock, harvest)
    return float(max(per_animal * model.size, abs(accounts.objective), 1.0))


@lru_cache(maxsize=64)
def _program(method: str, rules: Rules, names: tuple[str, ...], stable_only: bool) -> Program:
    """The problem above. With `stable_only`, the herd may not be at a tipping point."""
    with nlp.BUILD_LOCK:
        model, numbers = nlp.symbolic_model(rules, names)
        unknowns = casadi.SX.sym("unknowns", UNKNOWNS)
        anchor, money = casadi.SX.sym("anchor", STATES), casadi.SX.sym("money")
        year = nlp.year_terms(model, unknowns)
        rho = model.discount_factor
        balance = unknowns[SPRING] - rho * year.next_spring - (1 - rho) * anchor
        spring = Wintered(*casadi.vertsplit(unknowns[SPRING] * model.size))
        stability = {"stability": self_regulation(model.biology, spring.female, spring.male)}
        return Program.compile(
            method,
            _METHODS[method],
            unknowns=unknowns,
            numbers=casadi.vertcat(numbers, anchor, money),
            cost=-year.objective / money,
            equalities={"balance": balance, **year.equalities},
            inequalities=(stability if stable_only else {}) | year.inequalities,
        )


def _next_anchor(history: list[tuple[Vector, Vector]]) -> Vector:
    """The last solution, carried further when the last steps shrank at a steady pace."""
    anchor, state = history[-1]
    if len(history) % 3:
        return state
    step, earlier_step = state - anchor, history[-2][1] - history[-2][0]
    pace = float(step @ earlier_step / (earlier_step @ earlier_step))
    leap = state + step * pace / (1 - pace) if -3 < pace < 0.99 else state
    return np.clip(leap, state / 2, state * 2)


def _is_doomed(model: HerdModel, state: Vector) -> bool:
    """Whether too few cows find a bull for the herd to last, however little is shot."""
    _, females, males = state * model.size
    biology, lightest = model.biology, model.by_stage("lowest_rate")
    cows_lost = females * adult_loss(biology, lightest.female)
    lasting_males = cows_lost / adult_loss(biology, lightest.male)
    needed = replacement_fertility(biology, lightest)
    return bool(biology.fertility(0, min(males, lasting_males)) < 0.999 * needed)


def _read(model: HerdModel, solution: Solution, price_scale: float) -> LocalOptimum:
    animals = solution.unknowns * model.size
    stock = model.biology.calve(Wintered(*animals[SPRING]))
    rates = 1 - animals[HUNT] / np.maximum(stock, 1e-300)
    prices = {name: price_scale * each for name, each in solution.multipliers.items()}
    rule_price = 0.0
    if "calf_rule" in prices:
        # With no cow shot, part of the rule's multiplier only keeps the calf harvest above zero.
        rule_price = max(0.0, (prices.get("lowest_rate_female", 0) - prices["calf_rule"]).item())
    return LocalOptimum(
        stock,
        model.snapped(Stages(*rates)),
        ShadowPrices._make([*map(float, prices["balance"]), rule_price]),
        vanishing=_is_doomed(model, solution.unknowns[SPRING]),
    )
