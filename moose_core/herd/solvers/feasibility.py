"""Whether any lasting herd keeps the safeguards, and if none does, why.

That takes the steady state's own search, with the size of the winter herd as its objective. The
cause is the rule without which the largest herd would be large enough.
"""

import math
from dataclasses import replace

import numpy as np

from moose_core.herd.model import HerdModel, Rules
from moose_core.herd.parameters import HERD, by_stage
from moose_core.herd.results import Year
from moose_core.herd.safeguards import FLOOR, RATIO, broken, cows_per_bull
from moose_core.herd.solvers.local_optimum import LocalOptimum, local_search
from moose_core.herd.solvers.starting_points import least_infeasible, sample_policies
from moose_core.herd.stages import STAGES, Stages
from moose_core.messages import InputError, MooseError, SolverError
from moose_core.parameters import significant


def largest_herd(model: HerdModel) -> Year | None:
    """The steady state with the most animals in winter, whatever the floor and the money.

    None if no lasting herd keeps the other rules.
    """
    return _extreme_herd(model, replace(model.rules, herd_floor=False, head_count=1))


def smallest_herd(model: HerdModel) -> Year | None:
    """The steady state with the fewest animals in winter that keeps every rule, if any does."""
    return _extreme_herd(model, replace(model.rules, head_count=-1))


def _extreme_herd(model: HerdModel, rules: Rules) -> Year | None:
    no_money = {f"regime_{regime}": 0.0 for regime in HERD.regimes}
    counting = HerdModel.build(rules, {**model.numbers, **no_money}).undiscounted()
    found = sample_policies(counting)
    winter = rules.head_count * found.stock.minus(found.rates.times(found.stock)).total
    allowed = np.flatnonzero(found.obeys_rule)
    starts = allowed[np.argsort(-winter[allowed])[:2]].tolist() or least_infeasible(counting, found)
    ends = [local_search(counting, *found.policy(index), [], stable_only=False) for index in starts]
    herds = [end[:2] for end in ends if isinstance(end, LocalOptimum) and not end.vanishing]
    herds += [found.policy(index) for index in starts if found.obeys_rule[index]]
    years = (Year.of(model, stock, rates) for stock, rates in herds)
    return max(years, key=lambda year: rules.head_count * year.left.total, default=None)


def bars_every_herd(model: HerdModel) -> bool:
    """Whether some herd can last, but none that keeps the ceiling on cows per bull."""
    return not _most_animals(model) and _most_animals(model.without_safeguards()) > 0


def refusal(model: HerdModel) -> MooseError:
    """The error for a model with safeguards in which no steady state was found."""
    floor = model.numbers[FLOOR]
    most = _most_animals(model)
    if most > floor:
        return SolverError.failed_checks()
    without_ratio = _most_animals(model.without_safeguards()) if model.rules.ratio_ceiling else most
    if without_ratio > floor:
        return _ratio_refusal(model, most)
    if any(model.rules.fixed) and _most_animals(_with_free_rates(model)) > floor:
        return _fixed_rates_refusal(floor, most)
    if not without_ratio:
        return InputError(
            "No herd can last in this area, even without hunting, so none keeps the smallest "
            "winter herd (min_winter_herd). Check the biology, or turn the safeguard off."
        )
    return InputError(
        "The smallest winter herd (min_winter_herd) is {floor} animals, but with these hunting "
        "rules the area can hold only about {most}. Lower it.",
        floor=significant(floor, 6),
        most=_rounded_down(most or without_ratio),
    )


def check_fixed_rates(model: HerdModel, state: Year) -> None:
    """Raise `InputError` if the herd that the only allowed rates lead to breaks a safeguard."""
    names = broken(model, state.left)
    if FLOOR in names:
        raise _fixed_rates_refusal(model.numbers[FLOOR], state.left.total)
    if names:
        raise InputError(
            "The fixed rates leave {ratio} cows per bull, but the ceiling (max_cows_per_bull) is "
            "{most}. Shoot fewer bulls or more cows, or raise the ceiling.",
            ratio=significant(cows_per_bull(state.left), 3),
            most=model.numbers[RATIO],
        )


def _most_animals(model: HerdModel) -> float:
    """In any lasting winter herd, whatever the floor."""
    largest = largest_herd(model)
    return largest.left.total if largest else 0.0


def _with_free_rates(model: HerdModel) -> HerdModel:
    rules = replace(model.without_safeguards().rules, fixed=Stages(*[False] * len(STAGES)))
    lowest = by_stage("lowest_rate", [0.0] * len(STAGES))
    highest = by_stage("highest_rate", [model.numbers["max_harvest_rate"]] * len(STAGES))
    return HerdModel.build(rules, {**model.numbers, **lowest, **highest})


def _fixed_rates_refusal(floor: float, most: float) -> InputError:
    if not most:
        return InputError(
            "The fixed rates wipe out the herd, so they cannot keep the smallest winter herd "
            "(min_winter_herd). Lower or free the rates, or turn the safeguard off."
        )
    return InputError(
        "The fixed rates leave at most about {most} animals, but the smallest winter herd "
        "(min_winter_herd) is {floor}. Lower or free the rates, or lower the safeguard.",
        most=_rounded_down(most),
        floor=significant(floor, 6),
    )


def _ratio_refusal(model: HerdModel, herd: float) -> InputError:
    most = model.numbers[RATIO]
    if herd:
        return InputError(
            "The two safeguards cannot both be kept. With at most {most} cows per bull "
            "(max_cows_per_bull), the winter herd reaches only about {room} animals, short of its "
            "floor (min_winter_herd). Loosen one of them.",
            most=most,
            room=_rounded_down(herd),
        )
    if model.rules.uniform:
        return InputError(
            "Unselective hunting (uniform_harvest) leaves one cow per bull, but the ceiling "
            "(max_cows_per_bull) is {most}. Raise the ceiling, or hunt selectively.",
            most=most,
        )
    if any(model.rules.fixed):
        return InputError(
            "With these fixed rates, no lasting herd has as few as {most} cows per bull "
            "(max_cows_per_bull). Free the rates, or raise the ceiling.",
            most=most,
        )
    return InputError(
        "No lasting herd has as few as {most} cows per bull (max_cows_per_bull): it would take "
        "shooting more cows than the herd or the hunting rules allow. Raise the ceiling.",
        most=most,
    )


def _rounded_down(animals: float) -> float:
    """To three digits, so that a floor set at the number shown can be kept."""
    unit = 10.0 ** (math.floor(math.log10(animals)) - 2)
    return significant(animals // unit * unit, 3)
