"""Births and survival: equations (1) to (5) and (23) of the cost-benefit paper."""

from dataclasses import dataclass, replace

from moose_core.herd.stages import Stages, Wintered
from moose_core.herd.symbolic_math import exp
from moose_core.quantity import Quantity


@dataclass(frozen=True)
class Biology:
    """The parameters of the same names, and the equations that need no others."""

    max_fertility: Quantity
    female_density_scale: Quantity
    male_effect: Quantity
    density_exponent: Quantity
    survival_calf: Quantity
    survival_yearling: Quantity
    survival_adult: Quantity

    def resized(self, scale: Quantity) -> "Biology":
        """The same herd in an area whose K is `scale` cows: a bull's reach follows 1/K."""
        male_effect = self.male_effect * self.female_density_scale / scale
        return replace(self, female_density_scale=scale, male_effect=male_effect)

    def crowding(self, females: Quantity) -> Quantity:
        """(X_f/K)^b: 1 where this many cows halve fertility."""
        # Solvers step a hair below zero, where a fractional power is undefined.
        return (abs(females) / self.female_density_scale + 1e-30) ** self.density_exponent

    def mated(self, males: Quantity) -> Quantity:
        """The share of the cows that this many bulls mate."""
        return 1 - exp(-self.male_effect * males)

    def fertility(self, females: Quantity, males: Quantity) -> Quantity:
        """Calves per cow: lower when cows are crowded or bulls are scarce."""
        return self.max_fertility * self.mated(males) / (1 + self.crowding(females))

    def calve(self, wintered: Wintered) -> Stages:
        """The herd before the hunt."""
        calves = self.fertility(wintered.female, wintered.male) * wintered.female
        return Stages(calves, *wintered)

    def winter(self, left: Stages) -> Wintered:
        """Next spring's herd, from the animals left after the hunt."""
        new_adults_of_each_sex = 0.5 * self.survival_yearling * left.yearling
        return Wintered(
            yearling=self.survival_calf * left.calf,
            female=new_adults_of_each_sex + self.survival_adult * left.female,
            male=new_adults_of_each_sex + self.survival_adult * left.male,
        )

    def next_year(self, wintered: Wintered, rates: Stages) -> Wintered:
        """Next spring's animals, when these shares are shot in the autumn."""
        stock = self.calve(wintered)
        return self.winter(stock.minus(rates.times(stock)))
