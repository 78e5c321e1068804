"""One value for each stage of the herd."""

import operator
from typing import Generic, NamedTuple, cast

from moose_core.messages import translatable
from moose_core.quantity import Each


class Wintered(NamedTuple, Generic[Each]):
    """One value for each stage that is alive in spring, before calving: the state of the model.

    Attributes:
        yearling: Last year's calves.
        female: Cows of two years or more.
        male: Bulls of two years or more.
    """

    yearling: Each
    female: Each
    male: Each


class Stages(NamedTuple, Generic[Each]):
    """One value for each stage: animals, shares or kg, as its owner says.

    It is a tuple, so `+` joins two of them end to end. Use `plus`, `minus` and `times` to
    calculate stage by stage.

    Attributes:
        calf: Born this year.
        yearling: One year old, of both sexes.
        female: Cows of two years or more.
        male: Bulls of two years or more.
    """

    calf: Each
    yearling: Each
    female: Each
    male: Each

    @property
    def total(self) -> Each:
        """The sum of the four stages."""
        return cast(Each, sum(cast(Stages, self)))

    @property
    def wintered(self) -> Wintered[Each]:
        """All but the calves."""
        return Wintered(self.yearling, self.female, self.male)

    def plus(self, other: "Stages") -> "Stages[Each]":
        """The sum of the two, stage by stage."""
        return Stages(*map(operator.add, self, other))

    def minus(self, other: "Stages") -> "Stages[Each]":
        """The difference, stage by stage: `stock.minus(harvest)` is the winter herd."""
        return Stages(*map(operator.sub, self, other))

    def times(self, other: "Stages") -> "Stages[Each]":
        """The product, stage by stage: `rates.times(stock)` is the harvest."""
        return Stages(*map(operator.mul, self, other))

    def to_dict(self) -> dict[str, Each]:
        """The values by the names `calf`, `yearling`, `female` and `male`."""
        return self._asdict()


STAGES = Stages._fields
WINTERED_STAGES = Wintered._fields
STAGE_NAMES = {
    "calf": translatable("Calves"),
    "yearling": translatable("Yearlings"),
    "female": translatable("Cows"),
    "male": translatable("Bulls"),
}
