"""The best herd that can be kept for ever, or the herd that a fixed policy leads to."""

from dataclasses import replace

import numpy as np

from moose_core.deadline import deadline
from moose_core.herd.accounts import yearly_accounts
from moose_core.herd.equilibria import derivative, equilibria, is_stable, resting_stock
from moose_core.herd.model import HerdModel
from moose_core.herd.results import NO_ANIMALS, ShadowPrices, SteadyState
from moose_core.herd.simulation import clearing_value
from moose_core.herd.solvers.local_optimum import DeadEnd, LocalOptimum, alike, climb
from moose_core.herd.solvers.starting_points import PolicySample, sample_policies, starting_points
from moose_core.herd.stages import Stages, Wintered
from moose_core.messages import InputError, SolverError


@deadline()
def steady_state(model: HerdModel) -> SteadyState:
    """The best of the local optima, checked. docs/models.md describes the search."""
    if model.market:
        unhunted = np.nan_to_num(resting_stock(model.biology, NO_ANIMALS).male)
        _check_quality_effect(model, max(unhunted, model.start.male), largest_exponent=50)
    if model.has_no_choice:
        return _under_fixed_rates(model, model.by_stage("highest_rate"))
    found = sample_policies(model)
    climbs = _climbs(model, found)
    living = _living(model, found, _summits(climbs))
    if found.can_wipe_out:
        living = [state for state in living if _worth_keeping(model, state)]
    if not living:
        # A climb that was cut short may have been on its way to a herd worth keeping.
        if DeadEnd.UNFINISHED in climbs:
            raise SolverError.failed_checks()
        if model.discount_factor < 1 and found.objective.size:
            # Prices this steep reward saving up bulls and selling all at once, for ever.
            _check_quality_effect(model, found.stock.male[0], largest_exponent=3)
        return SteadyState.of(model, NO_ANIMALS, model.by_stage("lowest_rate"))
    best, *rivals = _ranked(model, living)
    return replace(best, rivals=tuple(rivals))


def _check_quality_effect(model: HerdModel, males: float, largest_exponent: float) -> None:
    if model.market and model.market.quality_effect * males > largest_exponent:
        raise InputError(
            "The quality effect (trophy_quality_effect) is too strong for a herd this large: "
            "trophy prices would pass all meaning. Lower it, or choose a smaller herd."
        )


def _under_fixed_rates(model: HerdModel, rates: Stages) -> SteadyState:
    found = equilibria(model.biology, rates)
    if not found:
        return SteadyState.of(model, NO_ANIMALS, rates)
    stock = found[0].stock

    def objective(wintered: Wintered) -> object:
        present = model.biology.calve(wintered)
        return yearly_accounts(model, present, rates.times(present)).objective

    # An animal is worth what it adds this year plus the discounted worth of what it becomes.
    growth = derivative(lambda wintered: model.biology.next_year(wintered, rates), stock)
    prices = np.linalg.lstsq(
        np.eye(len(growth)) - model.discount_factor * growth.T, derivative(objective, stock)
    )[0]
    return replace(
        SteadyState.of(model, stock, rates),
        status="fixed" if all(model.rules.fixed) else "optimal",
        shadow_price=ShadowPrices._make([*map(float, prices), 0.0]),
        stable=found[0].stable,
    )


def _climbs(model: HerdModel, found: PolicySample) -> list[LocalOptimum | DeadEnd]:
    climbs: list[LocalOptimum | DeadEnd] = []
    for index in starting_points(model, found):
        stock, rates = found.policy(index)
        # A herd that cannot be shot down never reaches the small equilibrium below the peak.
        stable_only = not found.can_wipe_out
        climbs.append(climb(model, stock, rates, _summits(climbs), stable_only=stable_only))
    return climbs


def _summits(climbs: list[LocalOptimum | DeadEnd]) -> list[LocalOptimum]:
    return [end for end in climbs if isinstance(end, LocalOptimum)]


def _living(
    model: HerdModel, found: PolicySample, summits: list[LocalOptimum]
) -> list[SteadyState]:
    living = [_checked(model, summit) for summit in summits if not summit.vanishing]
    if not found.obeys_rule.any():
        if not living and found.objective.size and model.rules.fixed.calf:
            raise InputError(
                "With these fixed rates more cows than calves are shot, which the cow-calf rule "
                "(calf_rule) forbids. Raise the calf rate, lower the cow rate or turn the rule off."
            )
        return living
    to_beat = found.objective[found.obeys_rule][0]
    reached = [state.accounts.objective for state in living]
    reached += [0.0] if found.can_wipe_out and (summits or to_beat <= 0) else []
    beaten = model.discount_factor == 1 and max(reached, default=0) < to_beat - 1e-3 * abs(to_beat)
    if not reached or beaten:
        raise SolverError.failed_checks()
    return living


def _checked(model: HerdModel, summit: LocalOptimum) -> SteadyState:
    state = SteadyState.of(model, summit.stock, summit.rates)
    spring = state.stock.wintered
    drift = np.subtract(model.biology.next_year(spring, state.harvest_rate), spring)
    orphans = state.harvest.female - state.harvest.calf if model.rules.calf_rule else 0
    if not max(np.abs(drift).max(), orphans) < 1e-6 * max(sum(spring), model.size):
        raise SolverError.failed_checks()
    stable = is_stable(model.biology, state.stock, state.harvest_rate)
    return replace(state, status="optimal", shadow_price=summit.prices, stable=stable)


def _worth_keeping(model: HerdModel, state: SteadyState) -> bool:
    """Whether keeping the herd beats shooting it out and banking the money."""
    interest = 1 - model.discount_factor
    forgone = interest * clearing_value(model, state.stock) if interest else 0.0
    return bool(state.accounts.objective > forgone)


def _ranked(model: HerdModel, states: list[SteadyState]) -> list[SteadyState]:
    """Distinct states, best first. With discounting, the animals a state ties up cost interest."""
    distinct: list[SteadyState] = []
    for state in sorted(states, key=lambda state: -state.accounts.objective):
        if not any(alike(state.stock, other.stock) for other in distinct):
            distinct.append(state)
    midway = np.mean([state.stock.wintered for state in distinct], axis=0)

    def yearly_worth_from_midway(state: SteadyState) -> float:
        freed = np.dot(state.shadow_price.wintered, midway - state.stock.wintered)
        return float(state.accounts.objective + (1 - model.discount_factor) * freed)

    return sorted(distinct, key=yearly_worth_from_midway, reverse=True)
