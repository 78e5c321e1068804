"""The best herd that can be kept for ever, or the herd that a fixed policy leads to.

Without discounting: maximise π(x, h) subject to x = f(x, h) and the rules. With it: the (x, h) at
which an optimal path would stay. Neither is convex, so this is a multi-start search:
`starting_points.py` chooses the starts, and `local_optimum.py` searches from each. The optima are
checked and ranked, and the herd is kept only if that beats shooting it out.
"""

from dataclasses import replace

import numpy as np

from moose_core.deadline import deadline
from moose_core.herd.accounts import yearly_accounts
from moose_core.herd.equilibria import derivative, equilibria, equilibrium_stock, is_stable
from moose_core.herd.model import HerdModel
from moose_core.herd.results import NO_ANIMALS, ShadowPrices, SteadyState
from moose_core.herd.safeguards import broken
from moose_core.herd.simulation import clearing_value, escapement_policy, simulate
from moose_core.herd.solvers import feasibility
from moose_core.herd.solvers.local_optimum import LocalOptimum, SearchFailure, alike, local_search
from moose_core.herd.solvers.starting_points import PolicySample, sample_policies, starting_points
from moose_core.herd.stages import Stages, Wintered
from moose_core.messages import InputError, SolverError

# Years enough to shoot a herd down from one steady state to another.
_WAY_DOWN = 40


@deadline()
def steady_state(model: HerdModel) -> SteadyState:
    """The best of the local optima, checked. docs/models.md describes the search."""
    if model.market:
        unhunted = np.nan_to_num(equilibrium_stock(model.biology, NO_ANIMALS).male)
        _check_quality_effect(model, max(unhunted, model.start.male), largest_exponent=50)
    if model.has_no_choice:
        state = _under_fixed_rates(model, model.by_stage("highest_rate"))
        feasibility.check_fixed_rates(model, state)
        return state
    return _safeguarded(model) if model.has_safeguards else _best(model)


def _safeguarded(model: HerdModel) -> SteadyState:
    free = _best(model.without_safeguards())
    if free.status == "extinct" or broken(model, free.left):
        if not model.rules.herd_floor:
            return _best(model)
        best, *others = _above_floor(model)
        return replace(best, rivals=tuple(others))
    # A safeguard that the best herd keeps anyway must not change the answer.
    rivals = [rival for rival in free.rivals if not broken(model, rival.left)]
    if model.rules.herd_floor and model.discount_factor < 1:
        # From a small start, the path may do better to rest at the floor.
        rivals = _distinct([free, *rivals, *_above_floor(model)])[1:]
    return replace(free, rivals=tuple(rivals))


def _above_floor(model: HerdModel) -> list[SteadyState]:
    """The steady states that keep the floor, best first."""
    found = sample_policies(model)
    searches = _searches(model, found) if found.obeys_rule.any() else []
    optima = _lasting(searches)
    if not optima:
        # Only the very largest herds may reach the floor, and the sample seldom hits those.
        largest = feasibility.largest_herd(model)
        if largest is None or broken(model, largest.left):
            raise feasibility.refusal(model)
        start = largest.stock, largest.harvest_rate
        optima = _lasting([local_search(model, *start, [], stable_only=False)])
        if not optima and model.discount_factor < 1:
            patient = model.undiscounted()
            from_largest = local_search(patient, *start, [], stable_only=False)
            optima = _lasting([*_searches(patient, found), from_largest])
    if not optima:
        raise SolverError.failed_checks()
    states = _ranked(model, _living(model, found, optima))
    if any(optimum.vanishing for optimum in _optima(searches)):
        states = _distinct([*states, *_on_the_brink(model)])
    return sorted(states, key=lambda state: _worth_leaving(model, state, states))


def _on_the_brink(model: HerdModel) -> list[SteadyState]:
    """Where a herd that is being run down must stop, if no herd as small as the floor can last."""
    smallest = feasibility.smallest_herd(model)
    if smallest is None:
        return []
    # One more animal there can be shot at once.
    prices = ShadowPrices._make([*model.meat_values.wintered, 0.0])
    optimum = LocalOptimum(smallest.stock, smallest.harvest_rate, prices, vanishing=False)
    return [_checked(model, optimum)]


def _best(model: HerdModel) -> SteadyState:
    found = sample_policies(model)
    searches = _searches(model, found)
    if model.has_safeguards and model.discount_factor < 1 and not _optima(searches):
        # Safeguards can be so tight that no herd meets the discounted conditions.
        searches = _searches(model.undiscounted(), found)
    living = _living(model, found, _optima(searches))
    if found.can_wipe_out:
        living = [state for state in living if _worth_keeping(model, state)]
    if not living:
        # A search that was cut short may have been on its way to a herd worth keeping.
        if SearchFailure.UNFINISHED in searches:
            raise SolverError.failed_checks()
        if (
            model.has_safeguards
            and not found.obeys_rule.any()
            and feasibility.bars_every_herd(model)
        ):
            raise feasibility.refusal(model)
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


def _searches(model: HerdModel, found: PolicySample) -> list[LocalOptimum | SearchFailure]:
    searches: list[LocalOptimum | SearchFailure] = []
    for index in starting_points(model, found):
        start, known = found.policy(index), _optima(searches)
        # A herd that cannot be shot down never reaches the small equilibrium below the peak.
        searches.append(local_search(model, *start, known, stable_only=not found.can_wipe_out))
    return searches


def _optima(searches: list[LocalOptimum | SearchFailure]) -> list[LocalOptimum]:
    return [end for end in searches if isinstance(end, LocalOptimum)]


def _lasting(searches: list[LocalOptimum | SearchFailure]) -> list[LocalOptimum]:
    return [optimum for optimum in _optima(searches) if not optimum.vanishing]


def _living(model: HerdModel, found: PolicySample, optima: list[LocalOptimum]) -> list[SteadyState]:
    living = [_checked(model, optimum) for optimum in optima if not optimum.vanishing]
    if not found.obeys_rule.any():
        blamed = model.rules.fixed.calf and not model.has_safeguards
        if not living and found.objective.size and blamed:
            raise InputError(
                "With these fixed rates more cows than calves are shot, which the cow-calf rule "
                "(calf_rule) forbids. Raise the calf rate, lower the cow rate or turn the rule off."
            )
        return living
    to_beat = found.objective[found.obeys_rule][0]
    reached = [state.accounts.objective for state in living]
    may_end = found.can_wipe_out and not model.rules.herd_floor
    reached += [0.0] if may_end and (optima or to_beat <= 0) else []
    beaten = model.discount_factor == 1 and max(reached, default=0) < to_beat - 1e-3 * abs(to_beat)
    if not reached or beaten:
        raise SolverError.failed_checks()
    return living


def _checked(model: HerdModel, optimum: LocalOptimum) -> SteadyState:
    state = SteadyState.of(model, optimum.stock, optimum.rates)
    spring = state.stock.wintered
    drift = np.subtract(model.biology.next_year(spring, state.harvest_rate), spring)
    orphans = state.harvest.female - state.harvest.calf if model.rules.calf_rule else 0
    if not max(np.abs(drift).max(), orphans) < 1e-6 * max(sum(spring), model.size):
        raise SolverError.failed_checks()
    if broken(model, state.left):
        raise SolverError.failed_checks()
    stable = is_stable(model.biology, state.stock, state.harvest_rate)
    return replace(state, status="optimal", shadow_price=optimum.prices, stable=stable)


def _worth_keeping(model: HerdModel, state: SteadyState) -> bool:
    """Whether keeping the herd beats shooting it out and banking the money."""
    interest = 1 - model.discount_factor
    forgone = interest * clearing_value(model, state.stock) if interest else 0.0
    return bool(state.accounts.objective > forgone)


def _worth_leaving(model: HerdModel, state: SteadyState, others: list[SteadyState]) -> bool:
    """Whether, with discounting, it pays to shoot the herd down to a smaller steady state."""
    rho = model.discount_factor
    for other in others:
        if rho < 1 and other.left.total < state.left.total:
            policy = escapement_policy(model, [other.left])
            way = simulate(model, state.stock.wintered, policy, _WAY_DOWN)
            last = way.years[-1].accounts.objective
            yearly = (1 - rho) * way.present_value() + rho**_WAY_DOWN * last
            kept = not any(broken(model, year.left) for year in way.years)
            if kept and yearly > state.accounts.objective:
                return True
    return False


def _distinct(states: list[SteadyState]) -> list[SteadyState]:
    distinct: list[SteadyState] = []
    for state in states:
        if not any(alike(state.stock, other.stock) for other in distinct):
            distinct.append(state)
    return distinct


def _ranked(model: HerdModel, states: list[SteadyState]) -> list[SteadyState]:
    """Distinct states, best first. With discounting, the animals a state ties up cost interest."""
    distinct = _distinct(sorted(states, key=lambda state: -state.accounts.objective))
    midway = np.mean([state.stock.wintered for state in distinct], axis=0)

    def yearly_worth_from_midway(state: SteadyState) -> float:
        freed = np.dot(state.shadow_price.wintered, midway - state.stock.wintered)
        return float(state.accounts.objective + (1 - model.discount_factor) * freed)

    return sorted(distinct, key=yearly_worth_from_midway, reverse=True)
