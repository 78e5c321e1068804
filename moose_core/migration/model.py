"""A year in the two areas: equations [7] and [8] of the migration paper, in equilibrium."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Generic, NamedTuple, Self

from moose_core.quantity import Each, Quantity


class Flows(NamedTuple, Generic[Each]):
    """Animals in one year. Herd 1 summers in area 1; herd 2 never leaves area 2.

    Attributes:
        stock_1: Herd 1 in spring.
        stock_2: Herd 2 in spring.
        born_1: Herd 1's growth over the summer.
        born_2: Herd 2's growth over the summer.
        autumn_shot_1: Shot in area 1 in autumn.
        autumn_shot_2: Shot in area 2 in autumn.
        migrants: Those of herd 1 that cross to area 2 for the winter.
        winter_shot_migrants: Migrants shot in area 2 in winter.
        winter_shot_residents: Those of herd 2 that are shot in winter.
        browsing_1: Those that browse in area 1 through the winter.
        browsing_2: Those that browse in area 2, of both herds.
    """

    stock_1: Each
    stock_2: Each
    born_1: Each
    born_2: Each
    autumn_shot_1: Each
    autumn_shot_2: Each
    migrants: Each
    winter_shot_migrants: Each
    winter_shot_residents: Each
    browsing_1: Each
    browsing_2: Each

    @property
    def stocks(self) -> tuple[Each, Each]:
        """The spring herds of area 1 and area 2."""
        return self.stock_1, self.stock_2

    @property
    def winter_shot(self: "Flows") -> Quantity:
        """All that are shot in winter."""
        return self.winter_shot_migrants + self.winter_shot_residents


@dataclass(frozen=True)
class MigrationModel:
    """The parameters of the same names, and the year's equations."""

    growth_rate: float
    capacity_1: float
    capacity_2: float
    autumn_price: float
    winter_price: float
    damage_cost_1: float
    damage_cost_2: float
    damage_convexity_1: float
    damage_convexity_2: float
    migration_rate: float

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> Self:
        """From a scenario's values."""
        return cls(*(values[field.name] for field in fields(cls)))

    @property
    def bearable_winter_rate(self) -> float:
        """Above this, area 2's residents cannot replace themselves."""
        return self.growth_rate / (1 + self.growth_rate)

    def winter_survival(self, winter_rate: Quantity) -> tuple[Quantity, Quantity]:
        """The share of each herd that outlives a winter hunt at this rate."""
        # The sliver avoids 0/0 when everything is shot; that herd is then empty anyway.
        return 1 - winter_rate * self.migration_rate + 1e-300, 1 - winter_rate + 1e-300

    def flows(self, stock_1: Quantity, stock_2: Quantity, winter_rate: Quantity) -> Flows:
        """The autumn hunt takes just what brings each herd back to its stock next spring."""
        born_1 = self.growth_rate * stock_1 * (1 - stock_1 / self.capacity_1)
        born_2 = self.growth_rate * stock_2 * (1 - stock_2 / self.capacity_2)
        survival_1, survival_2 = self.winter_survival(winter_rate)
        left_1, left_2 = stock_1 / survival_1, stock_2 / survival_2
        migrants = self.migration_rate * left_1
        return Flows(
            stock_1=stock_1,
            stock_2=stock_2,
            born_1=born_1,
            born_2=born_2,
            autumn_shot_1=stock_1 + born_1 - left_1,
            autumn_shot_2=stock_2 + born_2 - left_2,
            migrants=migrants,
            winter_shot_migrants=winter_rate * migrants,
            winter_shot_residents=winter_rate * left_2,
            browsing_1=left_1 - migrants,
            browsing_2=(1 - winter_rate) * (left_2 + migrants),
        )

    def profits(self, flows: Flows) -> tuple[Quantity, Quantity]:
        """NOK a year for each area's owner."""
        damage_1 = _damage(self.damage_cost_1, self.damage_convexity_1, flows.browsing_1)
        damage_2 = _damage(self.damage_cost_2, self.damage_convexity_2, flows.browsing_2)
        winter_income = self.winter_price * flows.winter_shot
        return (
            self.autumn_price * flows.autumn_shot_1 - damage_1,
            self.autumn_price * flows.autumn_shot_2 + winter_income - damage_2,
        )


def _damage(cost: float, convexity: float, animals: Quantity) -> Quantity:
    return cost * animals + 0.5 * convexity * animals**2
