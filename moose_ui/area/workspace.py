"""One visitor's library as they work in it. A change that fails leaves it as it was."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from moose_core.messages import InputError, Message, excerpt
from moose_core.planning import PLAN_PARAMETERS, Plan, adopt, is_as_adopted, opening_plan
from moose_core.planning.quotas.parameters import FIT_PARAMETERS
from moose_core.records import AreaRecords
from moose_core.scenario import Scenario
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.examples import example_records, is_example_herd
from moose_ui.area.library.model import FIRST_HERD, NO_RECORDS, Area, Library, free_key, sum_of
from moose_ui.area.library.stored import Change, Stored
from moose_ui.area.prices import has_own_prices, with_preset_unless_set
from moose_ui.link import DEFAULTS, on_preset

MOST_CHANGES = 10
_BLANK_YEARS = 10
# What a manager wants, as opposed to what is true of one area. These follow to a new area.
_CARRIED_OVER = (
    *("choice", "goal", "herd_change", "winter_density", "density_unit", "cows_per_bull"),
    *("max_cows_per_bull", "tolerance", "years", "calf_rule", "max_change", "max_mix_change"),
    *("drift_limit", "max_risk", "seed"),
)
_SETTING_NAMES = {
    **{name: each.label for name, each in (PLAN_PARAMETERS | FIT_PARAMETERS).items()},
    **dict.fromkeys(("choice", "goal"), Message("Goal")),
    "quotas": Message("Quotas"),
    "scenario": Message("Prices"),
}


@dataclass
class Workspace:
    """The library, the way back from its last changes, and the plan in use.

    Attributes:
        example: The made-up herd that the page opens with.
        changes: Those that can be undone, the latest last.
        carried: What the area in use has put into the other pages' scenario.
        news: What the last change did, where that cannot be seen at once.
        rewinds: How often the library has gone back to another state.
        lock: Held for each change. A run that has been overtaken may still be bringing in a file.
    """

    example: Plan
    library: Library = field(default_factory=Library)
    changes: tuple[Change, ...] = ()
    carried: Carried | None = None
    news: tuple[Message, ...] = ()
    rewinds: int = 0
    _prices: Scenario = DEFAULTS["herd"]  # the link's, as last seen
    _has_new_area: bool = False  # whose prices the link is still to get
    _under_way: Change | None = None
    lock: threading.RLock = field(default_factory=threading.RLock, compare=False, repr=False)

    @property
    def area(self) -> Area | None:
        """The one in use. None until an area in the files is chosen."""
        return self._area_in(self.library)

    @property
    def plan(self) -> Plan | None:
        """Its working plan."""
        return self.area.plan if self.area else None

    @property
    def records(self) -> AreaRecords | None:
        """Its records, with the visitor's edits. None for a typed herd."""
        return area.records if (area := self.area) and not area.is_typed_herd else None

    @property
    def stored(self) -> Stored:
        return Stored(self.library, self.changes, self.carried)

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

    def update(self, what: Message, change: Callable[[Library], Library]) -> None:
        """Every change comes this way. All of them up to `end_change` are undone together."""
        with self.lock:
            before = self.library
            after = self._with_chosen_opened(change(before))
            if after.areas != before.areas:
                self._under_way = self._under_way or Change(what, before)
            self._has_new_area |= self._prices_in(after) != self._prices_in(before)
            self.library, self.news = after, ()

    def update_area(self, what: Message, change: Callable[[Area], Area]) -> None:
        """Change the area in use."""

        def changed(library: Library) -> Library:
            area = self._area_in(library)
            if area is None or (new := change(area)) == area:
                return library
            return library.with_areas({library.chosen or "": new})

        name = excerpt(self.area.start.name) if self.area else ""
        self.update(Message("{change} ({area})", change=what, area=name) if name else what, changed)

    def end_change(self) -> None:
        """Call after each of the visitor's actions."""
        with self.lock:
            if self._under_way:
                self.changes = (*self.changes, self._under_way)[-MOST_CHANGES:]
            self._under_way = None

    def undo(self) -> None:
        with self.lock:
            self.end_change()
            if self.changes:
                *earlier, last = self.changes
                self.restore(Stored(last.before, tuple(earlier), self.carried))
                self.news = (Message("Undone: {change}.", change=last.what),)

    def restore(self, stored: Stored, *, keeps_links_prices: bool = False) -> None:
        """Go on from there, and drop all else. The link gets that area's prices, unless told."""
        with self.lock:
            self.library, self.changes, self.carried = stored
            self._under_way, self.news, self.rewinds = None, (), self.rewinds + 1
            self._has_new_area = not keeps_links_prices

    def trade_prices(self, linked: Scenario) -> Scenario:
        """The scenario for the link: a newly chosen area's prices, or else its own, now noted."""
        with self.lock:
            area, is_new = self.library.area, self._has_new_area
            self._prices = self.prices(linked)
            if area and is_new:
                # What was carried to the other pages was another area's, or another plan's.
                linked = self._prices = area.prices
                self.carried = None
            elif area and area.prices != self._prices:
                self.update_area(Message("Prices"), lambda a: replace(a, prices=self._prices))
            self._has_new_area = False
            return linked

    def change(self, **settings: Any) -> None:
        """Set fields of the plan in use."""
        names = (_SETTING_NAMES[name] for name in reversed(settings) if name in _SETTING_NAMES)
        self.update_area(next(names, Message("Settings")), lambda a: a.with_settings(**settings))

    def change_start(self, **fields: Any) -> None:
        """Set fields of its typed herd or its records."""

        def changed(area: Area) -> Area:
            new = area.with_settings(start=replace(area.start, **fields))
            has_made_up_size = area.plan and area.plan.size_km2 == self.example.size_km2
            is_now_own = is_example_herd(area.start) and not is_example_herd(new.start)
            return new.with_settings(size_km2=None) if has_made_up_size and is_now_own else new

        self.update_area(Message("Name") if "name" in fields else Message("Herd"), changed)

    def revise(self, change: Callable[[AreaRecords], AreaRecords]) -> None:
        """Change the records of the area in use."""
        if self.records:
            self.update_area(Message("Records"), lambda a: a.with_records(change(a.records)))

    def adopt(self, scenario: Scenario, day: date) -> None:
        """Keep the plan in use, under these prices, as adopted on that day."""
        if (plan := self.priced(scenario)) is None or (area := self.area) is None:
            return
        if is_as_adopted(area.marked(plan)):
            return  # a second click
        adopted = adopt(plan, day)
        working = replace(adopted, scenario=(area.plan or plan).scenario)
        self.update_area(
            Message("Adopting the plan"),
            lambda area: replace(area, plan=working, adoptions=(*area.adoptions, adopted)),
        )

    def choose(self, key: str | None) -> None:
        """Put another area in use. That is no change to undo."""
        with self.lock:
            under_way = self._under_way
            self.update(Message("Area"), lambda library: replace(library, chosen=key))
            self._under_way = under_way

    def choose_typed_herd(self, *, is_new: bool = False) -> None:
        """The first that there is, or else the made-up one."""
        typed = sorted(key for key, area in self.library.areas.items() if area.is_typed_herd)
        fresh = free_key(self.library.areas, self.example.start)
        self.choose(typed[0] if typed and not is_new else fresh)

    def add_blank_area(self, last_year: int) -> None:
        """One to type the records of, up to that year."""
        blank = Area(NO_RECORDS, table_years=(last_year - _BLANK_YEARS + 1, last_year))
        unused = (key for key, a in self.library.opened.items() if a.start == NO_RECORDS)
        if key := next(unused, None):
            self.choose(key)
        else:
            self._add(blank)

    def use_example(self) -> None:
        code = example_records().area
        if key := next((k for k, a in self.library.areas.items() if a.as_read.area == code), None):
            self.choose(key)
        else:
            self._add(Area(example_records()))

    def add_up(self, keys: Sequence[str], name: str = "") -> None:
        """Add a sum of these areas, and put it in use."""
        summed = sum_of(self.library.areas, keys, name)
        for area in self.library.areas.values():
            if set(area.parts) == set(keys):
                raise InputError(
                    "These areas are already added up, as {name}.", name=area.start.name
                )
        self._add(summed)

    def _add(self, area: Area) -> None:
        key = free_key(self.library.areas, area.start)
        self.update(
            Message("A new area"),
            lambda library: replace(library.with_areas({key: area}), chosen=key),
        )

    def _area_in(self, library: Library) -> Area | None:
        if library.chosen is None:
            return None
        return library.area or Area(plan=self.example, prices=self._prices)

    def _prices_in(self, library: Library) -> object:
        return (area := self._area_in(library)) and (library.chosen, area.prices)

    def _with_chosen_opened(self, library: Library) -> Library:
        if (area := library.area) is None or area.plan:
            return library
        plan = _new_plan(area.as_read, self.plan or self._typed_plan())
        opened = replace(area, plan=plan, prices=self._prices)
        return library.with_areas({library.chosen or "": opened})

    def _typed_plan(self) -> Plan:
        return self.library.areas.get(FIRST_HERD, Area()).plan or self.example


def _new_plan(records: AreaRecords, last: Plan) -> Plan:
    """The opening plan, with the settings and the preset of the last one in use."""
    carried = {name: getattr(last, name) for name in _CARRIED_OVER}
    if last.floor_share is not None:
        return replace(opening_plan(records, {"preset": last.scenario.preset}), **carried)
    # A plan from before there were limits: only what its owner set is a wish.
    carried = {name: value for name, value in carried.items() if value != getattr(Plan, name)}
    if "goal" in carried:
        carried["choice"] = "own"
    return replace(opening_plan(records), **carried)
