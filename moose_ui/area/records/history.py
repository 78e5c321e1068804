"""An area's records over the years, one subject to a chart."""

import math
from collections.abc import Callable, Collection
from dataclasses import replace

from moose_core.herd.stages import STAGES
from moose_core.planning import INDEX_NAMES, find_breaks
from moose_core.planning.estimation.series import INDICES, observed_indices
from moose_core.records import AreaRecords, YearRecord, year_flags
from moose_core.records.year_sums import total_shot
from moose_ui.area.common.phrases import EXACT
from moose_ui.area.records.history_figures import Series, columns, dots, history_figure
from moose_ui.area.records.overview import field_label
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Bars, Line, Symbol
from moose_ui.locale.labels import stage_name
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, listed, number, say
from moose_ui.view_types import Chart

# The flags that bear on each kind of chart.
_PARTIAL = ("unreported", "incomplete", "may_be_running")
_HARVEST_FLAGS = (*_PARTIAL, "no_harvest", "totals_differ")
_SIGHTING_FLAGS = (*_PARTIAL, "no_observations")
_EFFORT_FLAGS = (*_SIGHTING_FLAGS, "no_effort")
_WEIGHTS = tuple(f"weight_{stage}" for stage in STAGES)
_SYMBOLS = dict[str, Symbol](calf="circle", yearling="diamond", female="square", male="triangle-up")


def subjects(records: AreaRecords) -> dict[str, str]:
    """The label of each chart that the records have numbers for, or else the harvest's."""
    per_effort = (
        _("Seen per hunter-day") if records.effort_unit == "days" else _("Seen per hunter-hour")
    )
    indices: dict[str, str] = {
        index: per_effort if index == "seen_per_effort" else translate(INDEX_NAMES[index])
        for index in INDICES
        if _index(records, index)
    }
    others = {
        "effort": (field_label("effort", records), ["effort"]),
        "counts": (_("Winter counts"), ["survey_count"]),
        "weights": (_("Weights"), _WEIGHTS),
        "collisions": (field_label("collisions"), ["collisions", "traffic_deaths"]),
    }
    present = {
        subject: label
        for subject, (label, fields) in others.items()
        if any(_field(records, field) for field in fields)
    }
    has_harvest = _series(records, total_shot) or _field(records, "licences")
    harvest = {"harvest": _("Harvest")} if has_harvest or not (indices or present) else {}
    return harvest | indices | present


def history_chart(records: AreaRecords, subject: str) -> Chart | None:
    """The chart of one of `subjects`. None for a harvest without any numbers."""
    match subject:
        case "harvest":
            return _harvest(records)
        case "counts":
            return _counts(records)
        case "weights":
            return _weights(records)
        case "collisions":
            return _collisions(records)
    name = subjects(records)[subject]
    if subject == "effort":
        values, digits = _field(records, "effort"), EXACT
        mark: Bars | Line = columns(name, values, COLOURS["total"])
    else:
        values, digits = _index(records, subject), 2
        mark = dots(name, values, COLOURS["total"])
    flags = _EFFORT_FLAGS if subject in ("effort", "seen_per_effort") else _SIGHTING_FLAGS
    drawn = history_figure([mark], name, records, flags, shows_breaks=True)
    return Chart(drawn, _trend(name, values, digits, _partial_years(records)))


def break_notes(records: AreaRecords) -> list[str]:
    return [say(found.reason) for found in find_breaks(records)]


def _harvest(records: AreaRecords) -> Chart | None:
    totals, licences = _series(records, total_shot), _field(records, "licences")
    if not totals and not licences:
        return None
    stages = {stage: _field(records, f"shot_{stage}") for stage in STAGES}
    marks: list[Bars | Line] = [
        columns(stage_name(s), shot, COLOURS[s], stacked=True) for s, shot in stages.items() if shot
    ]
    rest = {
        year: unsplit
        for year, total in totals.items()
        if (unsplit := total - sum(shot.get(year, 0) for shot in stages.values())) > 0.5
    }
    if rest:
        marks.append(columns(_("Stage not given"), rest, COLOURS["neutral"], stacked=True))
    partial = _partial_years(records)
    sentences = [_trend(_("Moose shot"), totals, EXACT, partial)] if totals else []
    if licences:
        marks.append(dots(field_label("licences"), licences, COLOURS["favourable"], "diamond"))
        year = max(licences)
        count = number(licences[year], EXACT)
        sentences.append(_("Licences issued in {year}: {count}.", year=str(year), count=count))
    drawn = history_figure(marks, _("Moose shot"), records, _HARVEST_FLAGS, shows_breaks=True)
    return Chart(drawn, " ".join(sentences))


def _counts(records: AreaRecords) -> Chart:
    counts, errors = _field(records, "survey_count"), _field(records, "survey_error")
    name = _("Moose counted after the hunt")
    mark = replace(dots(name, counts, COLOURS["winter"]), size=11)
    caption = _trend(name, counts, EXACT)
    if errors.keys() & counts.keys():
        mark = replace(mark, errors=[errors.get(int(year)) for year in mark.x])
        caption += " " + _("The bars reach one standard error each way.")
    return Chart(history_figure([mark], name, records, (), shows_breaks=True), caption)


def _weights(records: AreaRecords) -> Chart:
    weights = {stage: kg for stage in STAGES if (kg := _field(records, f"weight_{stage}"))}
    marks = [dots(stage_name(s), kg, COLOURS[s], _SYMBOLS[s]) for s, kg in weights.items()]
    year = max(map(max, weights.values()))
    latest = (
        _("{stage} {weight} kg", stage=stage_name(stage).lower(), weight=number(round(kg[year])))
        for stage, kg in weights.items()
        if year in kg
    )
    caption = _(
        "Mean carcass weights in {year}: {weights}.", year=str(year), weights=listed(latest)
    )
    return Chart(history_figure(marks, _("Mean carcass weight, kg"), records, ()), caption)


def _collisions(records: AreaRecords) -> Chart:
    colours = {"collisions": COLOURS["total"], "traffic_deaths": COLOURS["alert"]}
    counts = {field: values for field in colours if (values := _field(records, field))}
    marks = [columns(field_label(f), values, colours[f]) for f, values in counts.items()]
    partial = {row.year for row in records.years if row.collisions_incomplete}
    sentences = [_trend(field_label(f), values, EXACT, partial) for f, values in counts.items()]
    title = _("Moose, April to March")
    return Chart(
        history_figure(marks, title, records, ["collisions_incomplete"]), " ".join(sentences)
    )


def _trend(name: str, values: Series, digits: int, partial: Collection[int] = ()) -> str:
    """The latest value beside the highest or the lowest. A `partial` year would pass for a fall."""
    whole = {year: value for year, value in values.items() if year not in partial}
    shown = {year: number(value, digits) for year, value in values.items()}
    last = max(whole or values)
    latest = {"name": name, "value": shown[last], "year": str(last)}
    if not whole:
        return _("{name}: {value} in {year}, from only part of the season.", **latest)
    if last < max(values):
        latest["year"] = _("{year} (the last whole season)", year=str(last))
    highest, lowest = max(values, key=values.__getitem__), min(whole, key=whole.__getitem__)
    if shown[highest] == shown[lowest]:
        return _("{name}: {value} in {year}.", **latest)
    if shown[highest] == shown[last]:
        low = {"other": shown[lowest], "then": str(lowest)}
        return _("{name}: {value} in {year}, up from a low of {other} in {then}.", **latest, **low)
    high = {"other": shown[highest], "then": str(highest)}
    return _("{name}: {value} in {year}, against a high of {other} in {then}.", **latest, **high)


def _partial_years(records: AreaRecords) -> set[int]:
    return {year for year, flags in year_flags(records).items() if set(flags) & set(_PARTIAL)}


def _series(records: AreaRecords, value_of: Callable[[YearRecord], float | None]) -> Series:
    values = ((row.year, value_of(row)) for row in records.years)
    return {year: value for year, value in values if value is not None and math.isfinite(value)}


def _field(records: AreaRecords, field: str) -> Series:
    return _series(records, lambda row: getattr(row, field))


def _index(records: AreaRecords, index: str) -> Series:
    place = list[str](INDICES).index(index)
    return _series(records, lambda row: observed_indices(row)[place])
