"""Which prices a plan uses: the visitor's, or its own preset where the visitor has set none."""

from moose_core.herd.accounts import MONEY_TERMS
from moose_core.scenario import Scenario
from moose_ui.link import DEFAULTS, on_preset

_PRICES = ("preset", "weight_", *(term.lever for term in MONEY_TERMS))


def is_price(name: str) -> bool:
    """Whether this name in a link or a scenario chooses or changes the prices."""
    return name.startswith(_PRICES)


def with_preset_unless_set(scenario: Scenario, preset: str) -> Scenario:
    has_prices = any(is_price(name) for name, _ in scenario.overrides)
    is_set = has_prices or scenario.preset != DEFAULTS["herd"].preset
    return scenario if is_set else on_preset(scenario, preset)
