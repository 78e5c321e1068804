"""How a plan's quotas are set: fixed in advance, or by the rule."""

from typing import NamedTuple

from moose_core.planning.quotas.closed_loop import ClosedLoop, closed_loop
from moose_core.planning.quotas.futures import Hunts, simulated
from moose_core.planning.quotas.harvest_rule import HarvestRule
from moose_core.planning.quotas.monitoring import Monitoring
from moose_core.planning.quotas.starting_herd import StartingHerd
from moose_core.planning.quotas.whole_animals import Quotas


class FixedQuotas(NamedTuple):
    """Quotas that are shot in full, whatever is seen."""

    starting: StartingHerd
    quotas: Quotas

    def hunts(self, seed: int) -> Hunts:
        """Its futures."""
        return simulated(self.starting, self.quotas, seed)


class Feedback(NamedTuple):
    """Quotas that a rule sets from what is seen and counted."""

    rule: HarvestRule
    monitoring: Monitoring

    @property
    def quotas(self) -> Quotas:
        """The coming hunt's quota, and the likely later ones."""
        return self.rule.quotas

    def loop(self, seed: int) -> ClosedLoop:
        """Its futures, with their quotas and observations."""
        return closed_loop(self.rule, self.monitoring, seed)

    def hunts(self, seed: int) -> Hunts:
        """Its futures."""
        return self.loop(seed).hunts


Strategy = FixedQuotas | Feedback
