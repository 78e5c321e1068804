"""The best herd that can be kept for ever, or the herd that a fixed policy leads to."""

from dataclasses import replace

import numpy as np

from moose_core.deadline import deadline
from moose_core.herd.equilibria import derivative, equilibria, is_stable, resting_stock
from moose_core.herd.local_optimum import DeadEnd, LocalOptimum, alike, climb
from moose_core.herd.model import Herd
from moose_core.herd.results import NO_ANIMALS, ShadowPrices, SteadyState
from moose_core.herd.simulation import clearing_value
from moose_core.herd.stages import Stages, Wintered, times
from moose_core.herd.survey import Survey, starting_points, survey
from moose_core.messages import InputError, SolverError


@deadline()
def steady_state(herd: Herd) -> SteadyState:
    if herd.market:
        unhunted = np.nan_to_num(resting_stock(herd.biology, NO_ANIMALS).male)
        _check_quality_effect(herd, max(unhunted, herd.start.male), largest_exponent=50)
    if herd.has_no_choice:
        return _under_fixed_rates(herd, herd.by_stage("highest_rate"))
    found = survey(herd)
    climbs = _climbs(herd, found)
    living = _living(herd, found, _summits(climbs))
    if found.can_wipe_out:
        living = [state for state in living if _worth_keeping(herd, state)]
    if not living:
        # A climb that was cut short may have been on its way to a herd worth keeping.
        if DeadEnd.UNFINISHED in climbs:
            raise SolverError.failed_checks()
        if herd.discount_factor < 1 and found.objective.size:
            # Prices this steep reward saving up bulls and selling all at once, for ever.
            _check_quality_effect(herd, found.stock[3, 0], largest_exponent=3)
        return SteadyState.of(herd, NO_ANIMALS, herd.by_stage("lowest_rate"))
    best, *rivals = _ranked(herd, living)
    return replace(best, rivals=tuple(rivals))


def _check_quality_effect(herd: Herd, males: float, largest_exponent: float) -> None:
    if herd.market and herd.market.quality_effect * males > largest_exponent:
        raise InputError(
            "The quality effect (trophy_quality_effect) is too strong for a herd this large: "
            "trophy prices would pass all meaning. Lower it, or choose a smaller herd."
        )


def _under_fixed_rates(herd: Herd, rates: Stages) -> SteadyState:
    found = equilibria(herd.biology, rates)
    if not found:
        return SteadyState.of(herd, NO_ANIMALS, rates)
    stock = found[0].stock

    def objective(wintered: Wintered) -> object:
        present = herd.biology.calve(wintered)
        return herd.accounts(present, times(rates, present)).objective

    # An animal is worth what it adds this year plus the discounted worth of what it becomes.
    growth = derivative(lambda wintered: herd.biology.next_year(wintered, rates), stock)
    prices = np.linalg.lstsq(
        np.eye(len(growth)) - herd.discount_factor * growth.T, derivative(objective, stock)
    )[0]
    return replace(
        SteadyState.of(herd, stock, rates),
        status="fixed" if all(herd.rules.fixed) else "optimal",
        shadow_price=ShadowPrices._make([*map(float, prices), 0.0]),
        stable=found[0].stable,
    )


def _climbs(herd: Herd, found: Survey) -> list[LocalOptimum | DeadEnd]:
    climbs: list[LocalOptimum | DeadEnd] = []
    for index in starting_points(herd, found):
        stock, rates = Stages(*found.stock[:, index]), Stages(*found.rates[:, index])
        # A herd that cannot be shot down never reaches the small equilibrium below the peak.
        stable_only = not found.can_wipe_out
        climbs.append(climb(herd, stock, rates, _summits(climbs), stable_only=stable_only))
    return climbs


def _summits(climbs: list[LocalOptimum | DeadEnd]) -> list[LocalOptimum]:
    return [end for end in climbs if isinstance(end, LocalOptimum)]


def _living(herd: Herd, found: Survey, summits: list[LocalOptimum]) -> list[SteadyState]:
    living = [_checked(herd, summit) for summit in summits if not summit.vanishing]
    if not found.obeys_rule.any():
        if not living and found.objective.size and herd.rules.fixed[0]:
            raise InputError(
                "With these fixed rates more cows than calves are shot, which the cow-calf rule "
                "(calf_rule) forbids. Raise the calf rate, lower the cow rate or turn the rule off."
            )
        return living
    to_beat = found.objective[found.obeys_rule][0]
    reached = [state.accounts.objective for state in living]
    reached += [0.0] if found.can_wipe_out and (summits or to_beat <= 0) else []
    beaten = herd.discount_factor == 1 and max(reached, default=0) < to_beat - 1e-3 * abs(to_beat)
    if not reached or beaten:
        raise SolverError.failed_checks()
    return living


def _checked(herd: Herd, summit: LocalOptimum) -> SteadyState:
    state = SteadyState.of(herd, summit.stock, summit.rates)
    spring = Wintered(*state.stock[1:])
    drift = np.subtract(herd.biology.next_year(spring, state.harvest_rate), spring)
    orphans = state.harvest.female - state.harvest.calf if herd.rules.calf_rule else 0
    if not max(np.abs(drift).max(), orphans) < 1e-6 * max(sum(spring), herd.size):
        raise SolverError.failed_checks()
    stable = is_stable(herd.biology, state.stock, state.harvest_rate)
    return replace(state, status="optimal", shadow_price=summit.prices, stable=stable)


def _worth_keeping(herd: Herd, state: SteadyState) -> bool:
    """Whether keeping the herd beats shooting it out and banking the money."""
    interest = 1 - herd.discount_factor
    forgone = interest * clearing_value(herd, state.stock) if interest else 0.0
    return bool(state.accounts.objective > forgone)


def _ranked(herd: Herd, states: list[SteadyState]) -> list[SteadyState]:
    """Distinct states, best first. With discounting, the animals a state ties up cost interest."""
    distinct: list[SteadyState] = []
    for state in sorted(states, key=lambda state: -state.accounts.objective):
        if not any(alike(state.stock, other.stock) for other in distinct):
            distinct.append(state)
    midway = np.mean([state.stock[1:] for state in distinct], axis=0)

    def yearly_worth_from_midway(state: SteadyState) -> float:
        freed = np.dot(state.shadow_price[:3], midway - state.stock[1:])
        return float(state.accounts.objective + (1 - herd.discount_factor) * freed)

    return sorted(distinct, key=yearly_worth_from_midway, reverse=True)
