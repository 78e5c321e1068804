"""The results worth charting or comparing, each named once."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, TypeAlias

from moose_core.herd.accounts import INCOMES_FIRST
from moose_core.herd.results import SteadyState
from moose_core.herd.stages import STAGE_NAMES, STAGES
from moose_core.messages import Message, translatable
from moose_core.migration.steady_state import MigrationState
from moose_core.parameters import ANIMALS, ANIMALS_A_YEAR, NOK_A_YEAR, NOK_EACH, SHARE

ModelResult: TypeAlias = SteadyState | MigrationState


@dataclass(frozen=True)
class Outcome:
    """One named result. `read` takes it from a model's answer, in `unit`."""

    label: Message
    unit: str
    read: Callable[[Any], float | None]

    def along(self, states: Iterable[ModelResult | None]) -> list[float | None]:
        """Its value in each answer, with a gap where there is none."""
        return [None if state is None else self.read(state) for state in states]


def _by_stage(whole: str, label: Message, unit: str) -> dict[str, Outcome]:
    return {
        f"{whole}_{stage}": Outcome(
            Message("{stage}: {label}", stage=Message(STAGE_NAMES[stage]), label=label),
            unit,
            attrgetter(f"{whole}.{stage}"),
        )
        for stage in STAGES
    }


def _by_area(prefix: str, path: str, label: str, unit: str) -> dict[str, Outcome]:
    return {
        f"{prefix}_{area}": Outcome(Message(label, area=area), unit, attrgetter(f"{path}_{area}"))
        for area in (1, 2)
    }


_HERD = {
    **{
        name: Outcome(label, NOK_A_YEAR, attrgetter(f"accounts.{name}"))
        for name, label in {
            "surplus": Message("Surplus"),
            **{term.name: term.label for term in INCOMES_FIRST},
            "objective": Message("What the regime counts"),
        }.items()
    },
    "herd": Outcome(Message("Herd before the hunt"), ANIMALS, lambda state: sum(state.stock)),
    **_by_stage("stock", Message("in the herd"), ANIMALS),
    "shot": Outcome(Message("Shot in all"), ANIMALS_A_YEAR, lambda state: sum(state.harvest)),
    **_by_stage("harvest", Message("shot"), ANIMALS_A_YEAR),
    **_by_stage("harvest_rate", Message("share shot"), SHARE),
    "meat": Outcome(Message("Meat"), translatable("kg a year"), lambda state: sum(state.meat_kg)),
    "trophy_price": Outcome(Message("Trophy price"), NOK_EACH, lambda state: state.trophy_price),
}

_MIGRATION = {
    "profit": Outcome(Message("Profit in all"), NOK_A_YEAR, attrgetter("profit.total")),
    **_by_area("profit", "profit.area", translatable("Profit in area {area}"), NOK_A_YEAR),
    "herd": Outcome(Message("Spring herd in all"), ANIMALS, lambda state: sum(state.flows.stocks)),
    **_by_area("stock", "flows.stock", translatable("Spring herd in area {area}"), ANIMALS),
    "shot": Outcome(Message("Shot in all"), ANIMALS_A_YEAR, lambda state: sum(state.harvest)),
    **_by_area(
        "harvest", "harvest.area", translatable("Shot in autumn in area {area}"), ANIMALS_A_YEAR
    ),
    "harvest_winter": Outcome(
        Message("Shot in winter"), ANIMALS_A_YEAR, attrgetter("harvest.winter")
    ),
    **_by_area(
        "harvest_rate", "harvest_rate.area", translatable("Autumn rate in area {area}"), SHARE
    ),
    "harvest_rate_winter": Outcome(
        Message("Winter rate"), SHARE, attrgetter("harvest_rate.winter")
    ),
}

OUTCOMES: Mapping[str, Mapping[str, Outcome]] = {"herd": _HERD, "migration": _MIGRATION}
# The yearly sum that each model's regimes are judged by.
GOALS = {"herd": "objective", "migration": "profit"}


def strategy(state: ModelResult) -> tuple[str, ...]:
    """Which stages are shot, or which hunts are held. Empty when there is no herd."""
    if state.status == "extinct":
        return ()
    rates, harvest = state.harvest_rate._asdict(), state.harvest._asdict()
    return tuple(name for name in rates if rates[name] > 1e-4 and harvest[name]) or ("nothing",)
