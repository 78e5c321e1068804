"""What a plan said when it was adopted, kept so that later seasons can be held against it."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from datetime import date
from typing import Any, Self

from moose_core.herd.stages import Stages
from moose_core.messages import InputError
from moose_core.planning.estimation.estimates import Estimate
from moose_core.planning.estimation.series import INDICES
from moose_core.planning.quotas import parameters
from moose_core.planning.quotas.parameters import MOST_YEARS, QUOTA_PARAMETERS, checked_stages
from moose_core.planning.quotas.rule_table import RuleTable

_AMOUNT = replace(QUOTA_PARAMETERS["calf"], name="adopted", kind="number", limits=(0, 1e12))
_YEAR = replace(parameters.TYPED_PARAMETERS["first_year"], name="adopted", limits=(0, 9999))


@dataclass(frozen=True)
class PlannedSeason:
    """One hunt's quota, and what is expected if the quotas are shot.

    Attributes:
        year: The year of the hunt.
        quota: Animals to shoot.
        herd_share: The winter herd after it, over the one that the plan began with.
        seen_per_effort: The moose that hunters should see per day or hour, if that is recorded.
        calves_per_cow: Likewise.
        cows_per_bull: Likewise. It is the ratio that is seen, not the herd's.
        count: What a count in the winter after it should find.
        rule: The next year's quota for what this season shows, in a plan that follows the rule.
    """

    year: int
    quota: Stages[int]
    herd_share: float
    seen_per_effort: Estimate | None = None
    calves_per_cow: Estimate | None = None
    cows_per_bull: Estimate | None = None
    count: Estimate | None = None
    rule: RuleTable | None = None


@dataclass(frozen=True)
class Adopted:
    """A plan's quotas and expectations, as they stood when it was adopted.

    Attributes:
        seasons: One for each year of the plan, from its first.
        next_year: The hunt that was next at that time.
        day: The day of the adoption, if it was noted.
        is_changed: Whether the plan that holds this is known to have been changed since.
    """

    seasons: tuple[PlannedSeason, ...]
    next_year: int
    day: date | None = None
    is_changed: bool = False

    @classmethod
    def parse(cls, document: Any) -> Self:
        """From a dict as `to_dict` gives it. Raises `InputError` if it is damaged."""
        try:
            adopted = cls(
                tuple(map(_season, document["seasons"])),
                _year(document["next_year"]),
                _day(document["day"]) if "day" in document else None,
                document.get("is_changed", False),
            )
        except (LookupError, TypeError):
            raise damaged() from None
        years = [season.year for season in adopted.seasons]
        if adopted.next_year not in years or len(years) > MOST_YEARS:
            raise damaged()
        if years != [*range(years[0], years[-1] + 1)] or not isinstance(adopted.is_changed, bool):
            raise damaged()
        return adopted

    def to_dict(self) -> dict[str, object]:
        """As it is saved in a plan's file."""
        seasons = [
            {name: _plain(value) for name, value in vars(season).items() if value is not None}
            for season in self.seasons
        ]
        marks = {"day": self.day and self.day.isoformat(), "is_changed": self.is_changed}
        given = {name: mark for name, mark in marks.items() if mark}
        return {**given, "next_year": self.next_year, "seasons": seasons}


def _plain(value: object) -> object:
    if isinstance(value, RuleTable):
        return {"indicator": value.indicator, "marks": [*value.marks], "totals": [*value.totals]}
    return value._asdict() if isinstance(value, Stages | Estimate) else value


def _season(document: Mapping[str, Any]) -> PlannedSeason:
    if not set(document) <= {field.name for field in fields(PlannedSeason)}:
        raise damaged()
    return PlannedSeason(
        _year(document["year"]),
        checked_stages(document["quota"], QUOTA_PARAMETERS),
        _amount(document["herd_share"]),
        **{name: _estimate(document[name]) for name in (*INDICES, "count") if name in document},
        rule=_rule(document["rule"]) if "rule" in document else None,
    )


def _rule(document: Mapping[str, Any]) -> RuleTable:
    marks = tuple(map(_amount, document["marks"]))
    totals = tuple(round(_amount(total)) for total in document["totals"])
    is_ordered = len(totals) - 1 == len(marks) and [*marks] == sorted(marks)
    if document["indicator"] not in ("seen_per_effort", "count") or not is_ordered:
        raise damaged()
    return RuleTable(document["indicator"], marks, totals)


def _estimate(document: Mapping[str, Any]) -> Estimate:
    estimate = Estimate(*(_amount(document[part]) for part in Estimate._fields))
    if not estimate.low <= estimate.median <= estimate.high:
        raise damaged()
    return estimate


def _year(value: object) -> int:
    return int(_YEAR.checked(value) or 0)


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise damaged() from None


def _amount(value: object) -> float:
    return _AMOUNT.checked(value) or 0.0


def damaged(part: str = "adopted") -> InputError:
    """The error for a part of a plan's file that cannot be used."""
    return InputError("The plan file is damaged: “{part}” is missing or unusable.", part=part)
