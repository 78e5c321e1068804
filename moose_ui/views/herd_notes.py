"""Why there is no herd, and what to know before trusting a herd answer."""

from moose_core.herd import norway
from moose_core.herd.results import SteadyState
from moose_core.herd.stages import STAGES
from moose_core.policies import fixed_stages
from moose_core.scenario import Scenario
from moose_ui import cache
from moose_ui.labels import stage_name
from moose_ui.wording import (
    _,
    listed,
    percent,
)


def no_herd(scenario: Scenario) -> str:
    """Why this scenario has no herd."""
    if len(fixed_stages(scenario)) == len(STAGES):
        return _("This policy wipes out the herd: it shoots more than the herd can replace.")
    values = scenario.values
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
    return cache.herd_state(scenario).status != "extinct"


def current_practice_notes(scenario: Scenario) -> list[str]:
    """Said once the herd is no longer Norway's, such as after carrying an area here."""
    if scenario.values["female_density_scale"] == norway.BIOLOGY.female_density_scale:
        return []
    return [_("Current practice means Norway's harvest rates around 2008, not this area's own.")]


def herd_notes(scenario: Scenario, state: SteadyState) -> list[str]:
    """What the reader should know before trusting a herd answer."""
    values, notes = scenario.values, []
    if fixed := fixed_stages(scenario):
        rates = (f"{stage_name(s).lower()} {percent(values[f'fixed_rate_{s}'])}" for s in fixed)
        notes.append(_("Fixed, not optimised: {rates}.", rates=listed(rates)))
    if state.status == "extinct":
        return notes
    if values["calf_rule"] and state.harvest.female > state.harvest.calf + 0.5:
        notes.append(_("This policy shoots more cows than calves, against the cow-calf rule."))
    if state.status == "optimal" and state.accounts.objective < 0:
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
