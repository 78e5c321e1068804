"""The herd model with one scenario's numbers and rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Self

from moose_core.herd.biology import Biology
from moose_core.herd.parameters import HERD, by_stage
from moose_core.herd.stages import STAGES, WINTERED_STAGES, Stages, Wintered
from moose_core.herd.trophy import TrophyMarket
from moose_core.messages import InputError
from moose_core.parameters import ModelSettings
from moose_core.quantity import Quantity


@dataclass(frozen=True)
class Rules:
    """What shapes the optimisation problem, as opposed to the numbers in it."""

    fixed: Stages[bool]
    calf_rule: bool
    uniform: bool
    effort_costs: bool
    trophy_market: bool
    trophy_with_meat: bool
    ratio_ceiling: bool = False
    herd_floor: bool = False
    head_count: int = 0  # 1 or -1 to maximise or minimise the winter herd, in place of money


@dataclass(frozen=True)
class HerdModel:
    """What the equations and solvers need of a scenario.

    `numbers` holds every parameter by name, each stage's `lowest_rate` and `highest_rate`, and a
    1 or 0 for each regime.
    """

    rules: Rules
    numbers: Mapping[str, Quantity]
    biology: Biology
    market: TrophyMarket | None
    _gathered: dict[str, Stages] = field(default_factory=dict, init=False, repr=False)
    _under: dict[tuple[str, ...], Quantity] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, scenario: ModelSettings) -> Self:
        """The model of a herd scenario. Raises `InputError` if its fixed rates contradict it."""
        values = scenario.values
        fixed = _fixed_rates(values)
        rules = Rules(
            fixed=Stages(*(rate is not None for rate in fixed)),
            # The paper's own uniform harvests (Table 6) shoot more cows than calves.
            calf_rule=values["calf_rule"] and not values["uniform_harvest"],
            uniform=values["uniform_harvest"],
            effort_costs=values["effort_cost"] > 0,
            trophy_market=values["trophy_market"],
            trophy_with_meat=values["trophy_market"] and values["trophy_with_meat"],
            ratio_ceiling=values["max_cows_per_bull"] is not None,
            herd_floor=bool(values["min_winter_herd"]),
        )
        most = values["max_harvest_rate"]
        numbers = {
            **values,
            **by_stage("lowest_rate", fixed),
            **by_stage("highest_rate", (most if rate is None else rate for rate in fixed)),
            **{f"regime_{regime}": regime == scenario.regime for regime in HERD.regimes},
        }
        return cls.build(rules, {name: float(value or 0) for name, value in numbers.items()})

    @classmethod
    def build(cls, rules: Rules, numbers: Mapping[str, Quantity]) -> Self:
        """`numbers` may be symbols, so that one compiled problem serves every slider value."""
        biology = Biology(*(numbers[declared.name] for declared in fields(Biology)))
        names = (declared.name for declared in fields(TrophyMarket) if declared.name != "with_meat")
        terms = {name: numbers[f"trophy_{name}"] for name in names}
        market = TrophyMarket(**terms, with_meat=rules.trophy_with_meat)
        return cls(rules, numbers, biology, market if rules.trophy_market else None)

    def by_stage(self, prefix: str) -> Stages:
        """The numbers called `PREFIX_calf`, `PREFIX_yearling` and so on."""
        if prefix not in self._gathered:
            self._gathered[prefix] = Stages._make(self.numbers[f"{prefix}_{s}"] for s in STAGES)
        return self._gathered[prefix]

    def is_under(self, regimes: tuple[str, ...]) -> Quantity:
        """1 if the regime is one of these, else 0. It is a number, as it may be a symbol."""
        if regimes not in self._under:
            self._under[regimes] = sum(self.numbers[f"regime_{name}"] for name in regimes)
        return self._under[regimes]

    @property
    def size(self) -> Quantity:
        """The paper's K, in cows: the unit in which the solvers count animals."""
        return self.biology.female_density_scale

    @property
    def discount_factor(self) -> Quantity:
        """What one NOK next year is worth today (ρ)."""
        return 1 / (1 + self.numbers["discount_rate"])

    @property
    def start(self) -> Wintered:
        """The animals in the first spring."""
        return Wintered(*(self.numbers[f"initial_{stage}"] for stage in WINTERED_STAGES))

    @cached_property
    def meat_values(self) -> Stages:
        """NOK for the carcass of one animal."""
        return Stages(*(self.numbers["meat_price"] * weight for weight in self.by_stage("weight")))

    @property
    def has_no_choice(self) -> bool:
        """Whether the rules leave only one set of harvest rates."""
        return self.by_stage("lowest_rate") == self.by_stage("highest_rate")

    @property
    def has_safeguards(self) -> bool:
        """Whether the ceiling on cows per bull, or the floor under the winter herd, is on."""
        return self.rules.ratio_ceiling or self.rules.herd_floor

    def without_safeguards(self) -> Self:
        """The same model with both safeguards off."""
        return self.build(replace(self.rules, ratio_ceiling=False, herd_floor=False), self.numbers)

    def undiscounted(self) -> Self:
        """The same model with a discount rate of zero."""
        return self.build(self.rules, {**self.numbers, "discount_rate": 0.0})

    def snapped(self, rates: Stages, tolerance: float = 1e-8) -> Stages:
        """Rates within their bounds, and on them where only a solver's tolerance kept them off."""
        wanted = [rates.female] * len(rates) if self.rules.uniform else rates
        lowest, highest = self.by_stage("lowest_rate"), self.by_stage("highest_rate")
        return Stages._make(
            low if rate < low + tolerance else high if rate > high - tolerance else float(rate)
            for rate, low, high in zip(wanted, lowest, highest, strict=True)
        )

    def trophies(self, stock: Stages, harvest: Stages) -> Quantity:
        """How many of the bulls shot are sold as trophies."""
        if self.market is None:
            return 0.0
        return self.market.sold(harvest.male, stock.male, self.meat_values.male)


def _fixed_rates(values: Mapping[str, Quantity]) -> Stages:
    fixed = Stages(*(values[f"fixed_rate_{stage}"] for stage in STAGES))
    given = {rate for rate in fixed if rate is not None}
    if not values["uniform_harvest"] or not given:
        return fixed
    if len(given) > 1:
        raise InputError(
            "Unselective hunting (uniform_harvest) shoots the same share of every stage, but the "
            "fixed rates differ. Turn it off, or fix one rate only."
        )
    return Stages(*[given.pop()] * len(STAGES))
