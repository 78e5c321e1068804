"""What the herd solvers return."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from moose_core.herd.accounts import NO_MONEY, Accounts, yearly_accounts
from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages, Wintered
from moose_core.messages import Message

NO_ANIMALS = Stages(0.0, 0.0, 0.0, 0.0)


class ShadowPrices(NamedTuple):
    """What a little more would add to the objective, in NOK, all later years included.

    Attributes:
        yearling: One more yearling in spring.
        female: One more cow in spring.
        male: One more bull in spring.
        calf_rule: Leave to shoot one more cow than calves this year. Zero without the rule.
    """

    yearling: float
    female: float
    male: float
    calf_rule: float

    @property
    def wintered(self) -> Wintered[float]:
        """The three prices of animals."""
        return Wintered(self.yearling, self.female, self.male)


@dataclass(frozen=True)
class Year:
    """One year's herd, harvest and money.

    Attributes:
        stock: Animals before the hunt.
        harvest: Animals shot.
        harvest_rate: The share of each stage that is shot, from 0 to 1.
        accounts: The year's incomes and costs, in NOK.
        meat_kg: The carcass weight of the animals shot, in kg.
        trophies: Bulls sold as trophies. They are part of the harvest.
        trophy_price: NOK for each trophy. None without a trophy market or a herd.
    """

    stock: Stages[float]
    harvest: Stages[float]
    harvest_rate: Stages[float]
    accounts: Accounts[float]
    meat_kg: Stages[float]
    trophies: float
    trophy_price: float | None

    @classmethod
    def of(
        cls, model: HerdModel, stock: Stages, rates: Stages, accounts: Accounts[float] | None = None
    ) -> Self:
        """For the solvers: the year in which these shares of these animals are shot.

        Give its `accounts` if they are already worked out.
        """
        stock, rates = Stages(*map(float, stock)), Stages(*map(float, rates))
        harvest = rates.times(stock)
        meat = model.by_stage("weight").times(harvest)
        # Nobody markets trophies or spends days hunting where no moose is left.
        if stock.total < min(0.5, 1e-3 * model.size):
            return cls(stock, harvest, rates, NO_MONEY, meat, 0.0, None)
        trophies = float(model.trophies(stock, harvest))
        price = float(model.market.price(trophies, stock.male)) if model.market else None
        accounts = accounts or yearly_accounts(model, stock, harvest, rates).map(float)
        return cls(stock, harvest, rates, accounts, meat, trophies, price)

    @property
    def left(self) -> Stages[float]:
        """Animals left after the hunt: the winter herd."""
        return self.stock.minus(self.harvest)

    def to_dict(self) -> dict[str, Any]:
        """As plain numbers for JSON, with the accounts at the top level."""
        return {
            "stock": self.stock.to_dict(),
            "harvest": self.harvest.to_dict(),
            "harvest_rate": self.harvest_rate.to_dict(),
            **self.accounts.to_dict(),
            "trophy_price": self.trophy_price,
            "trophies": self.trophies,
            "meat_kg": {**self.meat_kg.to_dict(), "total": self.meat_kg.total},
        }


@dataclass(frozen=True)
class SteadyState(Year):
    """A `Year` that repeats for ever: the answer of the herd model.

    Attributes:
        status: `optimal`; `fixed` if all four rates were given; `extinct` if no herd is best, or
            the given rates wipe it out.
        shadow_price: NOK for one more animal. Zero with no herd.
        stable: Whether the herd would return here if these rates were simply repeated.
        rivals: Other local optima with a clearly different herd, best first.
    """

    status: Literal["optimal", "fixed", "extinct"] = "extinct"
    shadow_price: ShadowPrices = ShadowPrices(0.0, 0.0, 0.0, 0.0)  # noqa: RUF009
    stable: bool = True
    rivals: tuple["SteadyState", ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `moose solve` prints: the year, its `status` and its `shadow_price`."""
        return {
            "status": self.status,
            **super().to_dict(),
            "shadow_price": self.shadow_price._asdict(),
        }


@dataclass(frozen=True)
class HerdPath:
    """The herd year by year.

    Attributes:
        years: One for each year, from year 0, which has the starting herd.
        discount_factor: What one NOK next year is worth today.
        notes: One for each safeguard that the starting herd cannot keep in every year. It says
            from which year the safeguard is kept.
    """

    years: tuple[Year, ...]
    discount_factor: float
    notes: tuple[Message, ...] = ()

    def present_value(self, account: str = "objective") -> float:
        """The discounted sum of one attribute of `Accounts` over these years, in NOK."""
        return sum(
            float(getattr(year.accounts, account)) * self.discount_factor**index
            for index, year in enumerate(self.years)
        )

    def to_dict(self) -> dict[str, Any]:
        """What `moose path` prints: `years`, each with its `year` from 0, and `notes`."""
        years = [{"year": index, **year.to_dict()} for index, year in enumerate(self.years)]
        return {"years": years, "notes": [str(note) for note in self.notes]}
