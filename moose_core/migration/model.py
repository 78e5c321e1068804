"""A year in the two areas: equations [7] and [8] of the migration paper, in equilibrium."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, Self

from moose_core.quantity import Quantity


class Flows(NamedTuple):
    """Animals in one year. Herd 1 summers in area 1; herd 2 never leaves area 2."""

    stock_1: Quantity
    stock_2: Quantity
    born_1: Quantity
    born_2: Quantity
    autumn_shot_1: Quantity
    autumn_shot_2: Quantity
    migrants: Quantity
    winter_shot_migrants: Quantity
    winter_shot_residents: Quantity
    browsing_1: Quantity
    browsing_2: Quantity

    @property
    def stocks(self) -> tuple[Quantity, Quantity]:
        """The spring herds of area 1 and area 2."""
        return self.stock_1, self.stock_2

    @property
    def winter_shot(self) -> Quantity:
        """All that are shot in winter."""
        return self.winter_shot_migrants + self.winter_shot_residents


@dataclass(frozen=True)
class MigrationModel:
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
        return cls(*(values[field.name] for field in fields(cls)))

    @property
    def bearable_winter_rate(self) -> float:
        """Above this, area 2's residents cannot replace themselves."""
        return self.growth_rate / (1 + self.growth_rate)

    def winter_survival(self, winter_rate: Quantity) -> tuple[Quantity, Quantity]:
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
        damage_1 = _damage(self.damage_cost_1, self.damage_convexity_1, flows.browsing_1)
        damage_2 = _damage(self.damage_cost_2, self.damage_convexity_2, flows.browsing_2)
        winter_income = self.winter_price * flows.winter_shot
        return (
            self.autumn_price * flows.autumn_shot_1 - damage_1,
            self.autumn_price * flows.autumn_shot_2 + winter_income - damage_2,
        )


def _damage(cost: float, convexity: float, animals: Quantity) -> Quantity:
    return cost * animals + 0.5 * convexity * animals**2
