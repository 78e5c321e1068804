"""A municipality's forest and bog, as a stand-in for the size of its moose range."""

from collections.abc import Iterable

from moose_core.parameters import significant
from moose_core.planning import PLAN_PARAMETERS, Plan
from moose_core.records import AreaRecords
from moose_core.records.combining import codes_in
from moose_core.records.municipalities import recognise
from moose_ui.area.library.model import Library
from moose_ui.locale.wording import _


def offered_size(library: Library) -> float | None:
    """In km², if the chosen area is one or more municipalities and its records give no size."""
    if (area := library.area) is None or area.is_typed_herd or area.records.size_km2:
        return None
    # The names as they were read, since the visitor may call the area anything.
    read = [library.areas[key].as_read for key in area.parts] or [area.as_read]
    names = {each.area: each.name for each in read}
    return _forest_and_bog((code, names.get(code, "")) for code in codes_in(area.as_read.area))


def is_forest_and_bog(plan: Plan) -> bool:
    """Whether the plan's size is the figure that `offered_size` gives for its area."""
    if not isinstance(plan.start, AreaRecords) or plan.size_km2 is None:
        return False
    return plan.size_km2 == _forest_and_bog((code, "") for code in codes_in(plan.start.area))


def size_label() -> str:
    """What that figure is, and its source."""
    return _(
        "The size is forest and bog, which only approximates the official counting area. "
        "Source: land cover in 2020, from a copy of Statistics Norway's figures."
    )


def size_notes(plan: Plan) -> list[str]:
    """The label, if the plan's size is that figure."""
    return [size_label()] if is_forest_and_bog(plan) else []


def _forest_and_bog(codes_and_names: Iterable[tuple[str, str]]) -> float | None:
    """To three digits, and only if it is known for them all."""
    total = 0.0
    for code, name in codes_and_names:
        municipality = recognise(code, name)
        if municipality is None or municipality.forest_and_bog_km2 is None:
            return None
        total += municipality.forest_and_bog_km2
    return significant(total, 3) if total >= PLAN_PARAMETERS["size_km2"].limits[0] else None
