"""An area with all the work on it, and the library of them. Neither changes once it is made."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Any, NamedTuple, Self

from moose_core.messages import InputError, Message
from moose_core.planning import Plan, TypedHerd
from moose_core.planning.estimation.series import has_harvest
from moose_core.planning.quotas.follow_up import as_issued
from moose_core.planning.quotas.remaining_plan import with_own_quotas_dated
from moose_core.records import AreaRecords, combine_areas
from moose_core.scenario import Scenario
from moose_ui.area.library.disagreements import Disagreement, disagreements
from moose_ui.area.library.record_edits import with_edits_kept
from moose_ui.area.prices import with_preset_unless_set
from moose_ui.link import DEFAULTS

FIRST_HERD = "herd:"
NO_RECORDS = AreaRecords("", "", ())
# Areas with less than this share of a sum's harvest are named in a note, but do not flag a year.
_NEGLIGIBLE = 0.02


class OtherNumbers(NamedTuple):
    """What a file said against the records in use, until the user has chosen."""

    source: Message | str
    records: AreaRecords


class RefusedCell(NamedTuple):
    """A typed text that could not be read, and waits to be mended."""

    text: str
    reason: Message


@dataclass(frozen=True)
class Area:
    """One area, or one typed herd.

    Attributes:
        as_read: Its records without the user's edits. A typed herd has `NO_RECORDS`.
        plan: The working plan, with the edited records. None until the area is first opened.
        prices: The visitor's herd scenario, as it last stood beside this area.
        adoptions: Each plan as it was adopted, with its records and prices, the latest last.
        parts: For a sum, the keys of its areas. It follows every change in them.
        notes: What to check in how its files were read, or what the sum lacks.
        other_numbers: See `OtherNumbers`.
        refused_cells: By year and field.
        season_form: What stands in the form for the next season, by year and field.
        table_years: Years that the table shows even while they are blank.
        is_from_plan: Whether no file has named it yet, so that its name may be the user's own.
    """

    as_read: AreaRecords = NO_RECORDS
    plan: Plan | None = None
    prices: Scenario = DEFAULTS["herd"]
    adoptions: tuple[Plan, ...] = ()
    parts: tuple[str, ...] = ()
    notes: tuple[Message, ...] = ()
    other_numbers: OtherNumbers | None = None
    refused_cells: Mapping[tuple[int, str], RefusedCell] = field(default_factory=dict)
    season_form: Mapping[tuple[int, str], float | RefusedCell] = field(default_factory=dict)
    table_years: tuple[int, ...] = ()
    is_from_plan: bool = False

    @classmethod
    def of_plan(cls, plan: Plan) -> Self:
        """A saved plan's area, with the adoption that the plan holds."""
        records = plan.start if isinstance(plan.start, AreaRecords) else NO_RECORDS
        return cls(records, plan, plan.scenario, (plan,) if plan.adopted else (), is_from_plan=True)

    @property
    def start(self) -> TypedHerd | AreaRecords:
        """The typed herd, or the records with the user's edits."""
        return self.plan.start if self.plan else self.as_read

    @property
    def is_typed_herd(self) -> bool:
        return isinstance(self.start, TypedHerd)

    @property
    def records(self) -> AreaRecords:
        """With the user's edits."""
        return start if isinstance(start := self.start, AreaRecords) else NO_RECORDS

    @property
    def disagreements(self) -> list[Disagreement]:
        """Where `other_numbers` still differ from the records."""
        return disagreements(self.records, other.records) if (other := self.other_numbers) else []

    def with_settings(self, **settings: Any) -> Self:
        """With these fields of its working plan."""
        if "quotas" in settings and not settings["quotas"]:
            settings["own_quotas_from"] = None
        return replace(self, plan=self.plan and replace(self.plan, **settings))

    def named(self, name: str) -> Self:
        return self.with_settings(start=replace(self.start, name=name))

    def with_records(self, records: AreaRecords) -> Self:
        """With these in use. Quotas stay with their years, and a new season gets the one issued."""
        if self.plan is None:
            return replace(self, as_read=records)
        if _last_hunt(records) == _last_hunt(self.records):
            return self.with_settings(start=records)
        plan = replace(with_own_quotas_dated(self.plan), start=records)
        return replace(self, plan=_held_against(plan, self.adoption_in_force))

    @property
    def adoption_in_force(self) -> Plan | None:
        """The adopted plan that the working plan follows up."""
        following = (each for each in self.adoptions if self.plan and follows(self.plan, each))
        return next(reversed([*following]), None)

    def back_to(self, adoption: Plan) -> Self:
        """With that plan's settings and prices as the working plan. The records stay."""
        start = (
            replace(adoption.start, name=self.start.name) if self.is_typed_herd else self.records
        )
        plan = _held_against(replace(adoption, start=start), adoption)
        return replace(self, plan=plan, prices=adoption.scenario)

    @property
    def as_saved(self) -> Plan | None:
        """The working plan as a file would hold it."""
        if self.plan is None:
            return None
        prices = with_preset_unless_set(self.prices, self.plan.scenario.preset)
        return self.marked(replace(self.plan, scenario=prices))

    def marked(self, plan: Plan) -> Plan:
        """The working plan with its prices, marked as changed unless it is an adopted one."""
        name = plan.start.name
        renamed = (replace(each, start=replace(each.start, name=name)) for each in self.adoptions)
        if plan.adopted is None or plan in renamed:
            return plan
        return replace(plan, adopted=replace(plan.adopted, is_changed=True))


def is_known_whole(adoption: Plan) -> bool:
    """False if it came in a draft's file, which holds the adopted quotas but other settings."""
    return adoption.adopted is not None and not adoption.adopted.is_changed


def follows(plan: Plan, adoption: Plan) -> bool:
    """Whether the plan stems from that adoption. A rule changes only the later quotas in it."""
    if plan.adopted is None or adoption.adopted is None:
        return False
    marks = [
        (each.day, each.seasons[0], [season.herd_share for season in each.seasons])
        for each in (plan.adopted, adoption.adopted)
    ]
    return marks[0] == marks[1]


def _held_against(plan: Plan, adoption: Plan | None) -> Plan:
    """A season's quota is what the adopted plan's rule gave, whatever has been tried since."""
    if adoption and adoption.follows_rule:
        with suppress(InputError):  # without a fit there is no follow-up
            return replace(plan, adopted=as_issued(replace(adoption, start=plan.start)))
    return plan


def _last_hunt(records: AreaRecords) -> int | None:
    return max((row.year for row in records.years if has_harvest(row)), default=None)


@dataclass(frozen=True)
class Library:
    """All of a visitor's areas.

    Attributes:
        areas: By a key that stays the same when an area is renamed or renumbered.
        chosen: The key of the one in use, or None. A key without an area stands for the made-up
            herd, which becomes an area once it is changed.
    """

    areas: Mapping[str, Area] = field(default_factory=dict)
    chosen: str | None = FIRST_HERD

    @property
    def area(self) -> Area | None:
        """The chosen one."""
        return self.areas.get(self.chosen or "")

    @property
    def opened(self) -> dict[str, Area]:
        """Those with a plan, as opposed to those that only came along in a file."""
        return {key: area for key, area in self.areas.items() if area.plan}

    def with_areas(self, changed: Mapping[str, Area]) -> Self:
        """With these added or replaced, and the sums that hold them added up again."""
        areas = {**self.areas, **changed}
        known = changed.keys() & self.areas.keys()
        renewed = {key for key in known if self.areas[key].start != areas[key].start}
        for key, area in areas.items():
            if renewed.intersection(area.parts):
                summed = sum_of(areas, area.parts, area.as_read.name)
                records = with_edits_kept(area.as_read, area.records, summed.records)
                area = area.with_records(records)
                areas[key] = replace(area, as_read=summed.as_read, notes=summed.notes)
        return replace(self, areas=areas)

    def without(self, keys: Sequence[str]) -> Self:
        """A sum that loses an area keeps its records, as an area of its own."""
        areas = {
            key: replace(area, parts=()) if set(area.parts).intersection(keys) else area
            for key, area in self.areas.items()
            if key not in keys
        }
        remaining = (key for key in sorted(areas) if areas[key].plan)
        chosen = next(remaining, None if areas else FIRST_HERD)
        return replace(self, areas=areas, chosen=chosen if self.chosen in keys else self.chosen)


def sum_of(areas: Mapping[str, Area], keys: Sequence[str], name: str) -> Area:
    """The areas with these keys, added up. Raises `InputError` if they cannot be."""
    notes: list[Message] = []
    parts = [areas[key].records for key in keys]
    summed = combine_areas(parts, name, negligible=_NEGLIGIBLE, notes=notes)
    return Area(summed, parts=tuple(keys), notes=tuple(notes))


def free_key(areas: Mapping[str, Area], start: TypedHerd | AreaRecords) -> str:
    """One that none of these areas has."""
    key = f"area:{start.area}" if isinstance(start, AreaRecords) else FIRST_HERD
    candidates = (f"{key}#{number}" if number > 1 else key for number in count(1))
    return next(candidate for candidate in candidates if candidate not in areas)
