"""The money terms of the herd model, and a year's accounts.

`MONEY_TERMS` is the only list of them. The solvers, regimes, results, sliders, charts, tables,
captions and exports all follow it.
"""

import operator
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Literal, NamedTuple

from typing_extensions import TypeVar

from moose_core.herd.model import HerdModel
from moose_core.herd.stages import Stages
from moose_core.messages import Message
from moose_core.quantity import Quantity

Amount = TypeVar("Amount", default=Quantity)
INCOME: Literal[1] = 1
COST: Literal[-1] = -1


class HuntingYear(NamedTuple):
    """What a term's amount may depend on, in animals. `rates` are the shares shot, if known."""

    stock: Stages
    harvest: Stages
    left: Stages
    rates: Stages | None


@dataclass(frozen=True, kw_only=True)
class MoneyTerm:
    """One income or cost in the surplus.

    Attributes:
        name: Its attribute on `Accounts`, and its key in JSON and links.
        label: Its name on screen.
        meaning: One sentence for the glossary and the model's description.
        equation: In LaTeX, as `symbol = ...`.
        sign: `INCOME` or `COST`.
        party: Who gains it or bears it.
        regimes: The regimes that count it. All terms count in the surplus.
        lever: The parameter, or lever, whose slider stays in view for it.
        amount: NOK a year, written for floats, arrays and symbols alike. A cost is positive.
        per_animal: Its largest NOK for one animal, if that helps the solvers to scale the money.
        shown_at_zero: Whether charts and tables keep it when it is nothing everywhere.
    """

    name: str
    label: Message
    meaning: Message
    equation: str
    sign: Literal[1, -1]
    party: Message
    regimes: tuple[str, ...]
    lever: str
    amount: Callable[[HerdModel, HuntingYear], Quantity]
    per_animal: Callable[[HerdModel], float] = lambda model: 0.0
    shown_at_zero: bool = False

    @property
    def symbol(self) -> str:
        """The left side of its equation."""
        return self.equation.partition("=")[0].strip()


def _hunting_value(model: HerdModel, year: HuntingYear) -> Quantity:
    value = model.meat_values.times(year.harvest).total
    if model.market is not None:
        sold = model.trophies(year.stock, year.harvest)
        value = value + model.market.profit(sold, year.stock.male) - model.meat_values.male * sold
    return value - _effort_cost(model, year) if model.rules.effort_costs else value


def _effort_cost(model: HerdModel, year: HuntingYear) -> Quantity:
    pairs = zip(year.harvest, year.stock, strict=True)
    rates = year.rates or (shot / (present + 1e-12 * model.size) for shot, present in pairs)
    days = sum(map(operator.truediv, rates, model.by_stage("catchability")))
    return model.numbers["effort_cost"] * days


def _browsing_damage(model: HerdModel, year: HuntingYear) -> Quantity:
    rise = model.by_stage("browsing_convexity").times(year.left.times(year.left)).total
    return model.by_stage("browsing_cost").times(year.left).total + 0.5 * rise


# Add new terms at the end: a term's colour follows from its place.
MONEY_TERMS = (
    MoneyTerm(
        name="hunting_value",
        label=Message("Hunting value"),
        meaning=Message("The meat and trophies that are sold, less the cost of the hunt."),
        equation=r"Q = \sum_i \left(p\,w_i h_i X_i - \frac{v}{q_i} h_i\right)",
        sign=INCOME,
        party=Message("Hunting right holders"),
        regimes=("LO", "LOF", "OM"),
        lever="meat_price",
        amount=_hunting_value,
        per_animal=lambda model: max(model.meat_values),
        shown_at_zero=True,
    ),
    MoneyTerm(
        name="browsing_damage",
        label=Message("Browsing damage"),
        meaning=Message("Timber value lost when moose eat young trees in winter."),
        equation=r"D = \sum_i \left(d_i Z_i + \frac{\sigma_i}{2} Z_i^2\right)",
        sign=COST,
        party=Message("Forest owners"),
        regimes=("LOF", "OM"),
        lever="browsing_cost",
        amount=_browsing_damage,
        per_animal=lambda model: max(model.by_stage("browsing_cost")),
        shown_at_zero=True,
    ),
    MoneyTerm(
        name="traffic_damage",
        label=Message("Traffic damage"),
        meaning=Message("The cost of road and rail collisions with the moose left after the hunt."),
        equation=r"T = \sum_i t_i Z_i",
        sign=COST,
        party=Message("Road users"),
        regimes=("OM",),
        lever="traffic_cost",
        amount=lambda model, year: model.by_stage("traffic_cost").times(year.left).total,
        per_animal=lambda model: max(model.by_stage("traffic_cost")),
        shown_at_zero=True,
    ),
    MoneyTerm(
        name="recreation",
        label=Message("Recreation"),
        meaning=Message(
            "What the hunt is worth to hunters beyond what they pay. The papers leave it out."
        ),
        equation=r"R = u \sum_i h_i X_i",
        sign=INCOME,
        party=Message("Hunters"),
        regimes=("OM",),
        lever="recreation_value",
        amount=lambda model, year: model.numbers["recreation_value"] * year.harvest.total,
        per_animal=lambda model: model.numbers["recreation_value"],
    ),
)
# The order in which they are shown.
INCOMES_FIRST = tuple(sorted(MONEY_TERMS, key=lambda term: term.sign == COST))


class _AccountsTuple(NamedTuple, Generic[Amount]):
    """Programs unpack accounts into these five, so further terms are attributes only."""

    hunting_value: Amount
    browsing_damage: Amount
    traffic_damage: Amount
    surplus: Amount
    objective: Amount


class Accounts(_AccountsTuple[Amount]):
    """A year's money, in NOK. Costs are positive numbers.

    Every money term is an attribute, such as `recreation`, and `to_dict` lists them all. As a
    tuple, it unpacks into the five below.

    Attributes:
        hunting_value: Meat and trophies, less the cost of the hunt.
        browsing_damage: The cost of browsed forest.
        traffic_damage: The cost of collisions.
        surplus: All incomes less all costs.
        objective: The part of the surplus that the regime counts.
    """

    @staticmethod
    def of(amounts: Mapping[str, Amount]) -> "Accounts[Amount]":
        """From each term's amount, the surplus and the objective, by name."""
        accounts = Accounts(*map(amounts.__getitem__, Accounts._fields))
        vars(accounts).update(amounts)
        return accounts

    def to_dict(self) -> dict[str, Amount]:
        """Each term's amount by name, then `surplus` and `objective`."""
        return vars(self) | self._asdict()

    def map(self, function: Callable[[Amount], Any]) -> "Accounts":
        """The accounts with `function` applied to every amount."""
        return Accounts.of({name: function(amount) for name, amount in self.to_dict().items()})

    def _replace(self, **amounts: Amount) -> "Accounts[Amount]":
        return Accounts.of(self.to_dict() | amounts)

    def __repr__(self) -> str:
        return f"Accounts({', '.join(f'{name}={x!r}' for name, x in self.to_dict().items())})"

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Amount: ...


NO_MONEY = Accounts.of(
    dict.fromkeys([*(term.name for term in MONEY_TERMS), "surplus", "objective"], 0.0)
)


def yearly_accounts(
    model: HerdModel, stock: Stages, harvest: Stages, rates: Stages | None = None
) -> Accounts:
    """NOK for a year with this herd before the hunt and this harvest, both in animals.

    Give `rates` where they are known: that spares dividing by a stage that may be empty.
    """
    year = HuntingYear(stock, harvest, stock.minus(harvest), rates)
    amounts: dict[str, Quantity] = {}
    surplus = objective = 0.0
    for term in MONEY_TERMS:
        amounts[term.name] = amount = term.amount(model, year)
        gain = term.sign * amount
        surplus, objective = surplus + gain, objective + model.is_under(term.regimes) * gain
    return Accounts.of(amounts | {"surplus": surplus, "objective": objective})


def terms_to_show(accounts: Iterable[Accounts[float]]) -> list[MoneyTerm]:
    """The terms that it takes to add up the surplus of all these accounts, incomes first."""
    accounts = list(accounts)
    return [
        term
        for term in INCOMES_FIRST
        if term.shown_at_zero or any(getattr(each, term.name) for each in accounts)
    ]
