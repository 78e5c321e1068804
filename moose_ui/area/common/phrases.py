"""Words and roundings that the area's views share."""

import math

from moose_core.messages import Message, excerpt, translatable
from moose_core.planning import Index, Plan, PlanResult, TypedHerd
from moose_core.planning.quotas.monitoring import Indicator
from moose_core.planning.quotas.notes import stated_change, stated_ratio
from moose_core.planning.quotas.rule_table import as_printed, printed_digits
from moose_core.records import AreaRecords
from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.area.common.land_units import density_parameter, shown_density
from moose_ui.area.examples import EXAMPLE_HERD, example_records, is_simulated
from moose_ui.locale.currency import currency, significant
from moose_ui.locale.language import translate
from moose_ui.locale.wording import (
    _,
    animals,
    money,
    number,
    percent,
    say,
    unit_name,
    whole_money,
    with_decimals,
)
from moose_ui.view_types import Cell, Decimals

EXACT = 12  # significant digits that show any count as it was given


def area_name(start: TypedHerd | AreaRecords) -> str:
    if not is_simulated(start):
        return excerpt(start.name, MAX_NAME_LENGTH)
    if start.name in ("", example_records().name):
        return _("Simulated example area")
    return _("{name} (simulated)", name=excerpt(start.name, MAX_NAME_LENGTH))


def origin_notes(start: TypedHerd | AreaRecords) -> list[str]:
    if is_simulated(start):
        return [_("These records are simulated. They describe no real area.")]
    if isinstance(start, TypedHerd) and start.herd == EXAMPLE_HERD:
        return [_("This herd is a made-up example.")]
    return []


def joined(*sentences: str) -> str:
    """One paragraph of the sentences that are not empty."""
    return " ".join(filter(None, sentences))


def rough(value: float, digits: int = 3) -> float:
    """An estimate for a table, as a whole number."""
    return round(float(f"{value:.{digits}g}"))


def rough_money(nok: float, digits: int = 3) -> float:
    """An estimate in NOK for a table, in the present currency."""
    return whole_money(_round_when_shown(nok, digits))


def about_money(nok: float) -> str:
    """An estimate in NOK for a sentence, to two digits of the present currency."""
    return money(_round_when_shown(nok, 2))


def _round_when_shown(nok: float, digits: int) -> float:
    return currency().to_nok(significant(currency().from_nok(nok), digits))


def two_digits(value: float) -> Decimals:
    """A sighting or a density for a table: 0.055, 0.60 or 1.0, and whole numbers from 10."""
    return Decimals(value, _places(value, 2))


def _places(value: float, digits: int) -> int:
    rounded = float(f"{value:.{digits}g}")
    return max(digits - 1 - math.floor(math.log10(rounded)), 0) if rounded > 0 else 0


def mark_cell(value: float) -> Decimals:
    """A mark, or what is held against it, to the digits that the follow-up compares."""
    printed = as_printed(value)
    return Decimals(printed, _places(printed, printed_digits(printed)))


def mark(value: float) -> str:
    cell = mark_cell(value)
    return with_decimals(cell, cell.places)


def index_cell(index: Index, value: float) -> Decimals:
    return Decimals(value) if index == "cows_per_bull" else two_digits(value)


def herd_size(plan: Plan, count: float) -> str:
    if (density := shown_density(plan, count)) is None:
        return _("{count} moose", count=animals(count))
    return _(
        "{count} moose ({density} {unit})",
        count=animals(count),
        density=number(density, 2),
        unit=unit_name(density_parameter(plan).unit),
    )


def ratio(cows_per_bull: float) -> str:
    stated = stated_ratio(cows_per_bull)
    return say(stated) if isinstance(stated, Message) else number(stated)


def balance(result: PlanResult, cows_per_bull: float) -> str:
    """Such as "1.4 cows seen per bull", in the plan's own terms."""
    if result.ratio_is_seen:
        return _("{ratio} cows seen per bull", ratio=ratio(cows_per_bull))
    return _("{ratio} cows per bull", ratio=ratio(cows_per_bull))


def balance_name(result: PlanResult) -> str:
    return _("Cows seen per bull") if result.ratio_is_seen else _("Cows per bull")


def ratio_cell(cows_per_bull: float) -> Cell:
    stated = stated_ratio(cows_per_bull)
    return say(stated) if isinstance(stated, Message) else Decimals(stated)


def change_in_herd(share: float) -> str:
    """Such as "12% smaller", to the whole percent."""
    return say(stated_change(share))


def effort_unit(start: TypedHerd | AreaRecords) -> str:
    in_hours = isinstance(start, AreaRecords) and start.effort_unit == "hours"
    return translatable("per hunter-hour") if in_hours else translatable("per hunter-day")


def indicator_name(plan: Plan, index: Indicator) -> str:
    if index == "count":
        return _("Winter count")
    if index == "seen_per_effort":
        return _("Moose seen {unit}", unit=translate(effort_unit(plan.start)))
    return _("Calves seen per cow") if index == "calves_per_cow" else _("Cows seen per bull")


def chance(share: float) -> str:
    """Simulated futures never show that something is certain."""
    if share < 0.005:
        return _("under {share}", share=percent(0.01))
    if share >= 0.995:
        return _("over {share}", share=percent(0.99))
    return percent(round(share, 2))
