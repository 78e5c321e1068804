"""Why there is no herd, and what to know before trusting a herd answer."""

import math
from collections.abc import Mapping

from moose_core.herd import norway
from moose_core.herd.model import HerdModel
from moose_core.herd.results import SteadyState, Year
from moose_core.herd.safeguards import FLOOR, RATIO, broken, cows_per_bull
from moose_core.herd.stages import STAGES
from moose_core.policies import (
    current_practice,
    current_rates,
    fixed_stages,
    has_own_practice,
    unguarded,
)
from moose_core.scenario import Scenario
from moose_ui.locale.labels import stage_name
from moose_ui.locale.wording import _, animals, listed, number, percent
from moose_ui.workers import cache


def no_herd(scenario: Scenario) -> str:
    """Why this scenario has no herd."""
    if len(fixed_stages(scenario)) == len(STAGES):
        return _("This policy wipes out the herd: it shoots more than the herd can replace.")
    values = scenario.values
    if values[RATIO] and _keeps_a_herd(unguarded(scenario)):
        return _(
            "No herd is best with at most {most} cows per bull: keeping so many bulls costs more "
            "than the herd earns. Raise the ceiling, or set a smallest winter herd.",
            most=number(values[RATIO]),
        )
    if values["discount_rate"] and _keeps_a_herd(scenario.changed(discount_rate=0)):
        return _(
            "No herd is best at this discount rate: a lasting herd would pay its way, but shooting "
            "it out and banking the money pays more."
        )
    if values["trophy_market"] and _keeps_a_herd(scenario.changed(trophy_market=False)):
        return _(
            "The trophy business does not cover its costs with any herd. Hunt for meat instead."
        )
    if fixed_stages(scenario):
        return _("With the rates you have fixed, no herd both lasts and pays its way.")
    return _("No herd is best: with these settings, no lasting herd pays for what it costs.")


def _keeps_a_herd(scenario: Scenario) -> bool:
    state = cache.answer_or_gap(scenario)
    return state is not None and state.status != "extinct"


def current_practice_defined(scenario: Scenario) -> str:
    """Whose harvest current practice is."""
    if not has_own_practice(scenario):
        return _("Current practice is Norway's harvest rates around 2008.")
    rates = _rates_listed(current_rates(scenario).to_dict())
    return _("Current practice is your area's own harvest rates: {rates}.", rates=rates)


def current_practice_notes(scenario: Scenario) -> list[str]:
    """What to know before comparing with current practice."""
    state, notes = cache.herd_state(current_practice(scenario)), []
    is_norway = scenario.values["female_density_scale"] == norway.BIOLOGY.female_density_scale
    if not is_norway and not has_own_practice(scenario):
        notes.append(
            _("Current practice means Norway's harvest rates around 2008, not this area's own.")
        )
    if state.status == "extinct":
        if has_own_practice(scenario):
            notes.append(
                _(
                    "Your area's own rates shoot more than this model's herd can replace, if they "
                    "are kept for ever. That is a warning, not a forecast: quotas can be cut."
                )
            )
    elif breaches := broken_safeguards(scenario, state):
        notes.append(
            _("Current practice breaks a safeguard: it leaves {what}.", what=listed(breaches))
        )
    return notes


def broken_safeguards(scenario: Scenario, state: Year) -> list[str]:
    """What this year leaves, in words, for each of the scenario's safeguards that it breaks."""
    names, left = broken(HerdModel.of(scenario), state.left), state.left
    breaches = [_("{herd} animals in winter", herd=animals(left.total))] * (FLOOR in names)
    if RATIO in names:
        ratio = cows_per_bull(left)
        counted = _("{ratio} cows per bull", ratio=number(ratio)) if ratio < math.inf else None
        breaches.append(counted or _("no bulls"))
    return breaches


def _rates_listed(rates: Mapping[str, float]) -> str:
    return listed(f"{stage_name(stage).lower()} {percent(rate)}" for stage, rate in rates.items())


def herd_notes(scenario: Scenario, state: SteadyState) -> list[str]:
    """What the reader should know before trusting a herd answer."""
    values, notes = scenario.values, []
    if fixed := fixed_stages(scenario):
        rates = _rates_listed({stage: values[f"fixed_rate_{stage}"] for stage in fixed})
        notes.append(_("Fixed, not optimised: {rates}.", rates=rates))
    if state.status == "extinct":
        return notes
    if values["calf_rule"] and state.harvest.female > state.harvest.calf + 0.5:
        notes.append(_("This policy shoots more cows than calves, against the cow-calf rule."))
    at_a_loss = state.status == "optimal" and state.accounts.objective < 0
    if at_a_loss and values[FLOOR]:
        notes.append(_("This herd is kept at a loss, to hold the smallest winter herd."))
    elif at_a_loss:
        notes.append(
            _(
                "This herd is kept at a loss, because the rules do not let it be shot down. Check "
                "the fixed rates, the highest harvest rate and the cow-calf rule."
            )
        )
    if not state.stable:
        notes.append(
            _("This herd does not hold itself steady: the quotas must be reset each year.")
        )
    if values["discount_rate"] and state.status == "optimal":
        notes.append(
            _("With discounting, the best herd gives up some yearly surplus for earlier income.")
        )
    if (price := state.trophy_price) is not None and price < 0:
        notes.append(
            _("So many trophies are sold that their price is below zero. Allow bulls for meat.")
        )
    elif price is not None and price > 10 * values["trophy_choke_price"]:
        notes.append(
            _(
                "The quality effect was set for one district. In a herd this large it gives trophy "
                "prices that nobody would pay."
            )
        )
    return notes
