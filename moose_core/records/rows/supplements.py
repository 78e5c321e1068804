"""From a file's columns of weights, collisions, licences and rates to those of a record."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from moose_core.messages import Message, excerpt
from moose_core.records.animal_classes import Values
from moose_core.records.cells.tables import Column, SourceTable
from moose_core.records.plausibility import HEAVIEST_CARCASS_KG

_LICENCE_PARTS = tuple(f"licences_{p}" for p in ("calf", "yearling", "adult", "female", "male"))
_WITH_RAIL = {"collisions": "rail_collisions", "traffic_deaths": "rail_deaths"}
_RATES = {"sightings_per_day": "effort_days", "sightings_per_hour": "effort_hours"}


def sum_supplements(
    values: Values, table_fields: Collection[str], *, zero_is_unknown: bool = False
) -> Values:
    """The values, with the parts of each weight, quota and count of collisions put together."""
    values = dict(values)
    for stage in ("calf", "yearling"):
        if weight := _mean_of_sexes(values, stage):
            values.setdefault(f"weight_{stage}", weight)
    parts = [values.get(part) for part in _LICENCE_PARTS if part in table_fields]
    if parts and None not in parts:
        values.setdefault("licences", sum(filter(None, parts)))
    if zero_is_unknown and values.get("licences") == 0:
        del values["licences"]
    for whole, rail in _WITH_RAIL.items():
        if rail in values:
            values[whole] = values.get(whole, 0) + values.pop(rail)
    return {field: value for field, value in values.items() if not _is_part(field)}


def _is_part(field: str) -> bool:
    is_of_one_sex = field.startswith("weight_") and field.count("_") > 1
    return is_of_one_sex or field.startswith(("weighed_", "licences_"))


def _mean_of_sexes(values: Values, stage: str) -> float | None:
    """Weighted by the number weighed, or else by the number shot, or else alike."""
    classes = [c for c in (f"{stage}_male", f"{stage}_female") if f"weight_{c}" in values]
    if not classes:
        return None
    options = ([values.get(f"{kind}_{c}", 0) for c in classes] for kind in ("weighed", "shot"))
    numbers = next(filter(all, options), [1.0] * len(classes))
    kilos = sum(values[f"weight_{c}"] * n for c, n in zip(classes, numbers, strict=True))
    return mean_weight(kilos, sum(numbers))


def mean_weight(kilos: float, animals: float) -> float:
    """In kg, to the two decimals that the register gives."""
    return round(kilos / animals, 2)


def weight_notes(
    table: SourceTable, columns: Mapping[str, Column], amounts: Mapping[str, Sequence[float | None]]
) -> Iterator[Message]:
    """A note for each column of mean weights that holds one too heavy for a moose."""
    for field, weights in amounts.items():
        if field.startswith("weight_"):
            heaviest = max(filter(None, weights), default=0)
            if heaviest > HEAVIEST_CARCASS_KG:
                yield Message(
                    "{place}: {value} kg under “{heading}” is too heavy for a mean carcass weight. "
                    "Check that.",
                    place=table.place_of(columns[field].lines[weights.index(heaviest)]),
                    value=heaviest,
                    heading=excerpt(columns[field].full_heading),
                )


def with_sightings_from_rate(values: Values) -> Values:
    """The values, with moose seen worked out from a rate and its effort if none were counted."""
    for rate, effort in _RATES.items():
        if rate in values and effort in values:
            return {"seen_total": float(round(values[rate] * values[effort]))} | values
    return values
