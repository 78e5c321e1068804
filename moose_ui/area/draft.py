"""Everything one visitor has entered on the page. A change that fails leaves it as it was."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from moose_core.messages import InputError, Message
from moose_core.planning import Plan, TypedHerd
from moose_core.records import AreaRecords, Correction
from moose_core.scenario import Scenario
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.examples import example_records
from moose_ui.area.record_edits import EditorRow, rows_of, with_edits_kept, with_rows
from moose_ui.area.uploads import File, Upload

# What a manager wants, as opposed to what is true of one area. These follow to a new area.
_WISHES = (
    *("goal", "winter_density", "density_unit", "cows_per_bull", "tolerance"),
    *("years", "calf_rule", "max_change", "seed"),
)


@dataclass
class Draft:
    """A plan for the typed herd and one for each area in the files, and which is in use."""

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

    def __copy__(self) -> "Draft":
        return replace(self, plans=dict(self.plans), refused_rows=dict(self.refused_rows))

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
        return next((area for area in self.upload.areas if area.area == self.area), None)

    @property
    def latest_upload(self) -> Upload:
        return self.pending or self.upload

    def prices(self, scenario: Scenario) -> Scenario:
        """The visitor's herd scenario, without what this area put into it."""
        return self.carried.undone(scenario) if self.carried else scenario

    def priced(self, scenario: Scenario) -> Plan | None:
        """The plan under the visitor's herd scenario."""
        return self.plan and replace(self.plan, scenario=self.prices(scenario))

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
        for records in self.upload.areas:
            if records.area == code and code not in self.plans:
                self.plans[records.area] = Plan(
                    records, **{name: getattr(last, name) for name in _WISHES}
                )
        self.area, self.uses_records = (code if code in self.plans else None), True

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

    def undo_edits(self) -> None:
        if self.area is not None and self.records and (original := self.records_as_read):
            self._set_records(self.area, replace(self.records, years=original.years))

    def _set_records(self, area: str, records: AreaRecords) -> None:
        self.plans[area] = replace(self.plans[area], start=records)
        self.refused_rows.pop(area, None)

    def _offer(self, upload: Upload) -> None:
        if upload.problem:
            self.pending = upload
            return
        before = {records.area: records for records in self.upload.areas}
        after = {records.area: records for records in upload.areas}
        if len(before) == len(after) == 1 and "" in before:
            # A later file may name the area that the first left unnamed.
            successors = {"": next(iter(after))}
        else:
            successors = {code: code for code in before.keys() & after.keys()}
        plans = {
            new: replace(plan, start=with_edits_kept(before[old], plan.start, after[new]))
            for old, new in successors.items()
            if (plan := self.plans.get(old)) and isinstance(plan.start, AreaRecords)
        }
        area = next(iter(after)) if len(after) == 1 else self.area
        self.upload, self.pending, self.plans, self.refused_rows = upload, None, plans, {}
        self.area = None
        self.choose_area(area)
