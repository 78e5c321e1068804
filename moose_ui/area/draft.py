"""Everything one visitor has entered on the page. A change that fails leaves it as it was."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from moose_core.messages import InputError, Message
from moose_core.planning import Plan, TypedHerd, opening_plan
from moose_core.records import AreaRecords, Correction
from moose_core.records.combining import codes_in
from moose_core.scenario import Scenario
from moose_ui.area.area_sums import AreaSum, successor
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.examples import example_records
from moose_ui.area.prices import has_own_prices, with_preset_unless_set
from moose_ui.area.record_edits import (
    EditorRow,
    rows_of,
    with_changes,
    with_edits_kept,
    with_gaps_filled,
    with_rows,
)
from moose_ui.area.uploads import File, Upload
from moose_ui.link import on_preset

# What a manager wants, as opposed to what is true of one area. These follow to a new area.
_WISHES = (
    *("choice", "goal", "herd_change", "winter_density", "density_unit", "cows_per_bull"),
    *("max_cows_per_bull", "tolerance", "years", "calf_rule", "max_change", "max_mix_change"),
    *("drift_limit", "max_risk", "seed"),
)


@dataclass
class Draft:
    """A plan for the typed herd and one for each area or sum of areas, and which is in use."""

    typed: Plan
    uses_records: bool = False
    upload: Upload = field(default_factory=Upload)
    # Files that need the user's help. Until they get it, `upload` stays in use.
    pending: Upload | None = None
    area: str | None = None
    # Both are by area. The plans hold the edited records.
    plans: dict[str, Plan] = field(default_factory=dict)
    refused_rows: dict[str, tuple[list[EditorRow], Message]] = field(default_factory=dict)
    carried: Carried | None = None
    # By their own codes. They follow every edit of their parts.
    sums: dict[str, AreaSum] = field(default_factory=dict)
    # The records of a saved plan, once files are laid over them. They fill in what those lack.
    earlier: AreaRecords | None = None

    def __copy__(self) -> "Draft":
        plans, refused_rows = dict(self.plans), dict(self.refused_rows)
        return replace(self, plans=plans, refused_rows=refused_rows, sums=dict(self.sums))

    @property
    def areas(self) -> dict[str, AreaRecords]:
        """Every area that can be planned for, by code and without its own edits."""
        sums = {code: added.records for code, added in self.sums.items()}
        read = {records.area: records for records in self.upload.areas} | sums
        if self.earlier and (code := self.earlier.area) in read:
            read[code] = with_gaps_filled(read[code], self.earlier)
        return read

    @property
    def plan(self) -> Plan | None:
        """The plan in use. None until an area in the files is chosen."""
        if not self.uses_records:
            return self.typed
        return None if self.area is None else self.plans[self.area]

    @property
    def records(self) -> AreaRecords | None:
        """The chosen area's records, with the visitor's edits."""
        start = None if self.area is None else self.plans[self.area].start
        return start if isinstance(start, AreaRecords) else None

    @property
    def records_as_read(self) -> AreaRecords | None:
        """The same without the edits."""
        return None if self.area is None else self.areas.get(self.area)

    @property
    def latest_upload(self) -> Upload:
        return self.pending or self.upload

    def prices(self, scenario: Scenario) -> Scenario:
        """The visitor's herd scenario, without what this area put into it."""
        if not self.carried:
            return scenario
        before, after = self.carried
        undone = Carried(on_preset(before, after.preset), after).undone(scenario)
        # The plan's preset goes too, unless a price has since been set on it.
        is_the_plans = undone.preset == after.preset and not has_own_prices(undone)
        return on_preset(undone, before.preset) if is_the_plans else undone

    def priced(self, scenario: Scenario) -> Plan | None:
        """The plan under the visitor's herd scenario. It keeps its preset if no price is set."""
        if (plan := self.plan) is None:
            return None
        scenario = with_preset_unless_set(self.prices(scenario), plan.scenario.preset)
        return replace(plan, scenario=scenario)

    def change(self, **settings: Any) -> None:
        """Set fields of the plan in use."""
        if not self.uses_records:
            self.typed = replace(self.typed, **settings)
        elif self.area is not None:
            self.plans[self.area] = replace(self.plans[self.area], **settings)

    def change_start(self, **fields: Any) -> None:
        """Set fields of its typed herd or its records."""
        if self.plan:
            self.change(start=replace(self.plan.start, **fields))

    def choose_area(self, code: str | None) -> None:
        last = self.plan or self.typed
        if code is not None and code not in self.plans and (records := self.areas.get(code)):
            self.plans[code] = _new_plan(records, last)
        self.area, self.uses_records = (code if code in self.plans else None), True

    def add_up(self, codes: Sequence[str], name: str = "") -> str:
        """Add a sum of areas in the files, and return its code. It is not chosen yet."""
        read = {records.area: records for records in self.upload.areas}
        added = AreaSum.of([_edited(read[code], self.plans) for code in codes], name)
        if (known := self.areas.get(added.records.area)) is not None:
            known = _edited(known, self.plans)
            raise InputError("These areas are already added up, as {name}.", name=known.name)
        self.sums[added.records.area] = added
        return added.records.area

    def remove_sum(self, code: str) -> None:
        if self.sums.pop(code, None):
            self.plans.pop(code, None)
            self.refused_rows.pop(code, None)
            self.earlier = None if self.earlier and self.earlier.area == code else self.earlier
            self.area = None if self.area == code else self.area

    def add_files(self, files: Sequence[File]) -> None:
        """A file that gave no records is forgotten, unless the user has begun to map it."""
        is_being_mapped = self.pending and self.pending.corrections != self.upload.corrections
        self._offer((self.latest_upload if is_being_mapped else self.upload).with_files(files))

    def remove_file(self, name: str) -> None:
        self._offer(self.latest_upload.without_file(name))

    def correct(self, correction: Correction) -> None:
        self._offer(self.latest_upload.corrected(correction))

    def use_example(self) -> None:
        self._offer(Upload(areas=(example_records(),)))

    def open(self, plan: Plan) -> None:
        """Put a saved plan in use. One with records replaces the files."""
        self.carried = None
        if isinstance(plan.start, TypedHerd):
            self.typed, self.uses_records = plan, False
        else:
            self.upload, self.pending = Upload(areas=(plan.start,)), None
            self.plans, self.refused_rows = {plan.start.area: plan}, {}
            self.sums, self.earlier = {}, None
            self.choose_area(plan.start.area)

    def rows(self) -> list[EditorRow]:
        if self.area in self.refused_rows:
            return self.refused_rows[self.area][0]
        return rows_of(self.records) if self.records else []

    def edit(self, rows: list[EditorRow]) -> None:
        """Rows that do not pass are kept for mending, while the plan uses the last that did."""
        if self.area is None or self.records is None:
            return
        try:
            self._set_records(self.area, with_rows(self.records, rows))
        except InputError as error:
            self.refused_rows[self.area] = rows, error.message

    def revise(self, change: Callable[[AreaRecords], AreaRecords]) -> None:
        """Change the chosen area's records, and with them any rows that wait to be mended."""
        if self.area is None or (records := self.records) is None:
            return
        waiting, revised = self.refused_rows.get(self.area), change(records)
        self._set_records(self.area, revised)
        if waiting:
            self.edit(with_changes(waiting[0], records, revised))

    def undo_edits(self) -> None:
        if self.area is not None and self.records and (original := self.records_as_read):
            self._set_records(self.area, replace(self.records, years=original.years))

    def _set_records(self, area: str, records: AreaRecords) -> None:
        plans, sums = self.plans | {area: replace(self.plans[area], start=records)}, dict(self.sums)
        read = self.areas
        for code, old in self.sums.items():
            if area in old.parts:
                parts = [_edited(read[part], plans) for part in old.parts]
                sums[code] = AreaSum.of(parts, old.records.name)
                if code in plans:
                    plans[code] = _renewed(plans[code], old.records, sums[code].records)
        self.plans, self.sums = plans, sums
        self.refused_rows.pop(area, None)

    def _offer(self, upload: Upload) -> None:
        if upload.problem:
            self.pending = upload
            return
        before, after = self.areas, {records.area: records for records in upload.areas}
        codes: dict[str | None, str | None] = {}
        plans: dict[str, Plan] = {}
        sums: dict[str, AreaSum] = {}
        saved = self.earlier if self.upload.files else self.records_as_read
        earlier = None
        # Sums come last among the areas, so their parts have their edits by then.
        for old, records in before.items():
            if old not in self.plans and old not in self.sums:
                continue
            new = None if old in self.sums else successor(records, after)
            if new is None and (parts := self._parts_in(after, old)):
                added = AreaSum.of([_edited(part, plans) for part in parts], records.name)
                new = added.records.area
                sums[new] = added
            codes[old] = new
            if new is not None and old in self.plans:
                read = sums[new].records if new in sums else after[new]
                if saved and saved.area == old and upload.files:
                    earlier = replace(saved, area=new)
                    read = with_gaps_filled(read, earlier)
                plans[new] = _renewed(self.plans[old], records, read)
        area = next(iter(after)) if len(after) == 1 else codes.get(self.area)
        self.upload, self.pending, self.plans, self.refused_rows = upload, None, plans, {}
        self.area, self.sums, self.earlier = None, sums, earlier
        self.choose_area(area)

    def _parts_in(self, areas: Mapping[str, AreaRecords], code: str) -> list[AreaRecords]:
        """A sum's parts in a new reading, if it has them all. A saved sum's code names them."""
        known = self.areas
        parts = self.sums[code].parts if code in self.sums else codes_in(code)
        found = [successor(known.get(part) or AreaRecords(part, "", ()), areas) for part in parts]
        new = [areas[part] for part in dict.fromkeys(found) if part is not None]
        return new if len(new) > 1 and None not in found else []


def _new_plan(records: AreaRecords, last: Plan) -> Plan:
    """The opening plan, with the wishes and the preset of the last one in use."""
    wishes = {name: getattr(last, name) for name in _WISHES}
    if last.floor_share is not None:
        return replace(opening_plan(records, {"preset": last.scenario.preset}), **wishes)
    # A plan from before there were limits: only what its owner set is a wish.
    wishes = {name: value for name, value in wishes.items() if value != getattr(Plan, name)}
    if "goal" in wishes:
        wishes["choice"] = "own"
    return replace(opening_plan(records), **wishes)


def _edited(records: AreaRecords, plans: Mapping[str, Plan]) -> AreaRecords:
    start = plans[records.area].start if records.area in plans else None
    return start if isinstance(start, AreaRecords) else records


def _renewed(plan: Plan, before: AreaRecords, after: AreaRecords) -> Plan:
    """The plan on a new reading of its records."""
    edited = _edited(before, {before.area: plan})
    return replace(plan, start=with_edits_kept(before, edited, after))
