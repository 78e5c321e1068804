"""What there is to try before a visitor has numbers of their own."""

from dataclasses import replace
from datetime import date
from functools import cache, lru_cache

from moose_core.herd import norway
from moose_core.herd.stages import Stages
from moose_core.planning import Plan, TypedHerd, opening_plan
from moose_core.records import AreaRecords, read_records
from moose_ui.app_files import ASSETS

EXAMPLE_FILE = ASSETS / "example_records.csv"
# A two-hundredth of Norway's herd, to the nearest ten animals.
EXAMPLE_HERD = Stages(*(int(round(animals / 200, -1)) for animals in norway.HERD))
_EXAMPLE_KM2 = 600.0
_MONTH_THE_HUNT_OPENS = 10


def last_season(today: date) -> int:
    """The year of the latest hunt that has begun."""
    return today.year - (today.month < _MONTH_THE_HUNT_OPENS)


@lru_cache(maxsize=1)
def example_plan(today: date) -> Plan:
    next_hunt = last_season(today) + 1
    return replace(
        opening_plan(TypedHerd(EXAMPLE_HERD, first_year=next_hunt)), size_km2=_EXAMPLE_KM2
    )


@cache
def example_records() -> AreaRecords:
    return read_records([(EXAMPLE_FILE.name, EXAMPLE_FILE.read_bytes())]).areas[0]


def is_simulated(start: TypedHerd | AreaRecords) -> bool:
    """Judged by the area's code, which survives editing, saving and a download of the example."""
    return isinstance(start, AreaRecords) and start.area == example_records().area


def is_untouched_example(plan: Plan) -> bool:
    """Whether this is the plan that the page opened with, in whatever year and language."""
    if not isinstance(plan.start, TypedHerd):
        return False
    opening = opening_plan(TypedHerd(EXAMPLE_HERD, first_year=plan.start.first_year))
    in_its_unit = replace(
        opening, density_unit=plan.density_unit, winter_density=plan.winter_density
    )
    return plan == replace(in_its_unit, size_km2=_EXAMPLE_KM2)


def is_example_herd(start: TypedHerd | AreaRecords) -> bool:
    """Whether a plan starts from the made-up herd that the page opens with."""
    return isinstance(start, TypedHerd) and start.herd == EXAMPLE_HERD
