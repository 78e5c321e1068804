"""Which prices a plan uses: the visitor's, or its own preset where the visitor has set none."""

from moose_core.herd.accounts import MONEY_TERMS
from moose_core.planning.quotas.default_plan import OPENING_PRESET
from moose_core.scenario import Scenario
from moose_ui.link import DEFAULTS, on_preset

_PRICES = ("preset", "weight_", *(term.lever for term in MONEY_TERMS))


def is_price(name: str) -> bool:
    """Whether this name in a link or a scenario chooses or changes the prices."""
    return name.startswith(_PRICES)


def with_preset_unless_set(scenario: Scenario, preset: str) -> Scenario:
    is_set = has_own_prices(scenario) or scenario.preset != DEFAULTS["herd"].preset
    # Any other preset came with a saved plan and went into the link, where it has been reset.
    return scenario if is_set or preset != OPENING_PRESET else on_preset(scenario, preset)


def has_own_prices(scenario: Scenario) -> bool:
    return any(is_price(name) for name, _ in scenario.overrides)
