"""Births and survival: equations (1) to (5) and (23) of the cost-benefit paper."""

from dataclasses import dataclass

import numpy as np

from moose_core.herd.stages import Quantity, Stages, Wintered, minus, times


@dataclass(frozen=True)
class Biology:
    max_fertility: Quantity
    female_density_scale: Quantity
    male_effect: Quantity
    density_exponent: Quantity
    survival_calf: Quantity
    survival_yearling: Quantity
    survival_adult: Quantity

    def crowding(self, females: Quantity) -> Quantity:
        return (females / self.female_density_scale) ** self.density_exponent

    def fertility(self, females: Quantity, males: Quantity) -> Quantity:
        """Calves per cow: lower when cows are crowded or bulls are scarce."""
        mated = 1 - np.exp(-self.male_effect * males)
        return self.max_fertility * mated / (1 + self.crowding(females))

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
        stock = self.calve(wintered)
        return self.winter(minus(stock, times(rates, stock)))
