"""The best harvest year by year from a starting herd, by a receding horizon.

Each segment (`path_segment.py`) looks well past the years that it keeps, and values the herd that
it ends with at the steady state's shadow prices. So nothing is sold off at a horizon, and asking
for more years never changes the earlier ones.
"""

from typing import TypeAlias

import numpy as np

from moose_core.deadline import deadline
from moose_core.herd.model import HerdModel
from moose_core.herd.results import NO_ANIMALS, HerdPath, SteadyState, Year
from moose_core.herd.simulation import dies_out, escapement_policy, simulate, spring_after
from moose_core.herd.solvers.path_notes import safeguard_notes
from moose_core.herd.solvers.path_segment import best_of, improved, lasting, rough_segment
from moose_core.herd.solvers.steady_state import steady_state
from moose_core.herd.stages import Wintered
from moose_core.messages import InputError, SolverError

# Years planned and years kept. Most herds converge within the short segment, which is quicker.
_SHORT, _LONG = (30, 20), (90, 60)
_Years: TypeAlias = tuple[Year, ...]


@deadline()
def optimal_path(model: HerdModel, years: int, target: SteadyState | None = None) -> HerdPath:
    """The first `years` of the best path from the model's starting herd.

    `target` is the model's steady state, if that is already solved.
    """
    target = target or steady_state(model)
    if model.rules.herd_floor and dies_out(model, model.start):
        raise InputError(
            "The starting herd dies out however little is shot, so it cannot keep the smallest "
            "winter herd (min_winter_herd). Start with more animals, bulls above all, or turn the "
            "safeguard off."
        )
    if model.has_no_choice:
        rates = model.by_stage("highest_rate")
        # The notes on safeguards look beyond the years shown.
        followed = max(years, _LONG[1]) if model.has_safeguards else years
        planned = simulate(model, model.start, lambda *_: rates, followed).years
    else:
        planned = _planned(model, target, years)
    return HerdPath(planned[:years], model.discount_factor, safeguard_notes(model, planned))


def _planned(model: HerdModel, target: SteadyState, years: int) -> _Years:
    """At least so many years, in whole segments."""
    planned: list[Year] = []
    spring = model.start
    segment: _Years
    foreseen: _Years = ()
    while len(planned) < years:
        if _has_converged(model, spring, target):
            holding = escapement_policy(model, [target.left])
            planned += simulate(model, spring, holding, years - len(planned)).years
            break
        earlier, segment = foreseen, ()
        if _may_converge(model, target):
            segment, foreseen = _best_segment(model, spring, target, earlier, *_SHORT)
        if not segment or not _has_converged(model, spring_after(model, segment[-1]), target):
            segment, foreseen = _best_segment(model, spring, target, earlier, *_LONG)
        if not segment:
            raise _failure(model)
        planned += segment
        spring = spring_after(model, segment[-1])
    return tuple(planned)


def _best_segment(
    model: HerdModel,
    spring: Wintered,
    target: SteadyState,
    foreseen: _Years,
    horizon: int,
    kept: int,
) -> tuple[_Years, _Years]:
    """The years to keep, and those planned beyond them. Both are empty if no plan holds up."""
    targets = [target]
    # Without discounting the best steady state is worth reaching at any one-off cost.
    if model.discount_factor < 1 and target.status != "extinct":
        targets += target.rivals[:1]
        if model.rules.herd_floor:
            targets += sorted(target.rivals[1:], key=lambda rival: rival.left.total)[:1]
        else:
            targets.append(SteadyState.of(model, NO_ANIMALS, NO_ANIMALS))
    guesses = [rough_segment(model, spring, each, horizon, foreseen) for each in targets]
    # A guess that trails the best by half of its worth does not catch up.
    least = min(max(guess.value for guess in guesses) * share for share in (0.5, 1.5))
    close = (guess for guess in guesses if guess.target is target or guess.value >= least)
    found = [segment for guess in close if (segment := improved(model, guess))]
    # Years that discounting has shrunk to a sliver are solved too roughly to keep.
    kept = int(np.sum(model.discount_factor ** np.arange(kept) > 0.01))
    if not found:
        return (), ()
    # A short segment is kept only if it has converged, so only a long one can end astray.
    years = (lasting(model, best_of(found)) if horizon == _LONG[0] else best_of(found)).years
    return years[:kept], years[kept:]


def _may_converge(model: HerdModel, target: SteadyState) -> bool:
    # With effort costs it pays to leave the steady state and hunt in pulses.
    return not model.rules.effort_costs and target.status != "extinct"


def _has_converged(model: HerdModel, spring: Wintered, target: SteadyState) -> bool:
    if _may_converge(model, target) and np.allclose(spring, target.stock.wintered, rtol=1e-5):
        return True
    return bool(sum(spring) < 1e-7 * model.size)


def _failure(model: HerdModel) -> Exception:
    rules = model.rules
    if rules.calf_rule and rules.fixed.female and model.by_stage("lowest_rate").female > 0:
        return InputError(
            "No path keeps the cow-calf rule (calf_rule) with the cow rate fixed: in some year "
            "there are too few calves to shoot. Free the cow rate or turn the rule off."
        )
    return SolverError.failed_checks()
