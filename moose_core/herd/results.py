"""What the herd solvers return."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Self

from moose_core.herd.model import NO_MONEY, Accounts, HerdModel
from moose_core.herd.stages import Stages, times

NO_ANIMALS = Stages(0.0, 0.0, 0.0, 0.0)


class ShadowPrices(NamedTuple):
    """NOK for one more animal in spring, and for leave to shoot one more cow than calves."""

    yearling: float
    female: float
    male: float
    calf_rule: float


@dataclass(frozen=True)
class Year:
    """One year's herd before the hunt, its harvest and its money."""

    stock: Stages
    harvest: Stages
    harvest_rate: Stages
    accounts: Accounts
    meat_kg: Stages
    trophies: float
    trophy_price: float | None

    @classmethod
    def of(cls, model: HerdModel, stock: Stages, rates: Stages) -> Self:
        stock, rates = Stages(*map(float, stock)), Stages(*map(float, rates))
        harvest = times(rates, stock)
        meat = times(model.by_stage("weight"), harvest)
        # Nobody markets trophies or spends days hunting where no moose is left.
        if sum(stock) < min(0.5, 1e-3 * model.size):
            return cls(stock, harvest, rates, NO_MONEY, meat, 0.0, None)
        trophies = float(model.trophies(stock, harvest))
        price = float(model.market.price(trophies, stock.male)) if model.market else None
        accounts = Accounts(*map(float, model.accounts(stock, harvest, rates)))
        return cls(stock, harvest, rates, accounts, meat, trophies, price)

    def to_dict(self) -> dict[str, Any]:
        return {
            "stock": self.stock._asdict(),
            "harvest": self.harvest._asdict(),
            "harvest_rate": self.harvest_rate._asdict(),
            **self.accounts._asdict(),
            "trophy_price": self.trophy_price,
            "trophies": self.trophies,
            "meat_kg": {**self.meat_kg._asdict(), "total": sum(self.meat_kg)},
        }


@dataclass(frozen=True)
class SteadyState(Year):
    status: Literal["optimal", "fixed", "extinct"] = "extinct"
    # An empty herd has no margin to price.
    shadow_price: ShadowPrices = ShadowPrices(0.0, 0.0, 0.0, 0.0)  # noqa: RUF009
    # Whether the herd would return here if these rates were simply repeated.
    stable: bool = True
    # Other local optima with a clearly different herd or harvest, best first.
    rivals: tuple["SteadyState", ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            **super().to_dict(),
            "shadow_price": self.shadow_price._asdict(),
        }


@dataclass(frozen=True)
class HerdPath:
    years: tuple[Year, ...]
    discount_factor: float

    def present_value(self, account: str = "objective") -> float:
        """The discounted sum of one account over the years shown."""
        return sum(
            float(getattr(year.accounts, account)) * self.discount_factor**index
            for index, year in enumerate(self.years)
        )

    def to_dict(self) -> dict[str, Any]:
        years = [{"year": index, **year.to_dict()} for index, year in enumerate(self.years)]
        return {"years": years}
