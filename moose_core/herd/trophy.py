"""The market for trophy bulls: equations (21) and (22) of the trophy paper."""

from dataclasses import dataclass

from moose_core.herd.symbolic_math import exp, maximum, minimum
from moose_core.quantity import Quantity


@dataclass(frozen=True)
class TrophyMarket:
    """One seller of bull licences. The fields are the parameters named `trophy_...`."""

    choke_price: Quantity
    demand_slope: Quantity
    quality_effect: Quantity
    fixed_cost: Quantity
    unit_cost: Quantity
    with_meat: bool

    def price(self, sold: Quantity, males: Quantity) -> Quantity:
        """NOK for each licence, when so many are sold from a herd with so many bulls."""
        return self.choke_price * exp(self.quality_effect * males) - self.demand_slope * sold

    def marginal_revenue(self, sold: Quantity, males: Quantity) -> Quantity:
        """NOK that one more licence adds, after the price cut on all the others."""
        return self.price(2 * sold, males)

    def sold(self, shot: Quantity, males: Quantity, meat_value: Quantity) -> Quantity:
        """How many of the bulls shot are trophies: all, or as many as pay better than meat."""
        if not self.with_meat:
            return shot
        margin = self.price(0, males) - self.unit_cost - meat_value
        return minimum(maximum(margin, 0) / (2 * self.demand_slope + 1e-12), shot)

    def profit(self, sold: Quantity, males: Quantity) -> Quantity:
        """NOK a year from the licences, less their costs."""
        return (self.price(sold, males) - self.unit_cost) * sold - self.fixed_cost
