import json
import re
from dataclasses import replace

import plotly.graph_objects as go
import pytest

from moose_core.records import AreaRecords, YearRecord
from moose_ui.area.examples import example_records
from moose_ui.area.records.history import break_notes, history_chart, subjects
from moose_ui.area.records.overview import record_tables
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.to_plotly import to_plotly


def area(*years):
    return AreaRecords("A", "A", years)


def season(year, scale=1, **more):
    counts = {"shot_calf": 40, "shot_female": 30, "shot_male": 30, "shot_total": 100}
    counts |= {"seen_calf": 100, "seen_female": 200, "seen_male": 100, "effort": 1000}
    return YearRecord(year, **{field: scale * count for field, count in counts.items()} | more)


EXTRA = {"weight_calf": 61.4, "weight_male": 198, "collisions": 9, "traffic_deaths": 4}
EXTRA |= {"licences": 120, "survey_count": 500, "survey_error": 40}
FULL = area(season(2018), season(2020, **EXTRA))
AREAS = {
    "example": example_records(),
    "everything": FULL,
    "one year": area(season(2020)),
    "only incomplete": area(season(2020, incomplete=True)),
    "zeros": area(season(2020, 0, collisions=0)),
    "totals": area(YearRecord(2019, shot_total=9), YearRecord(2020, shot_total=12)),
    "licences": area(YearRecord(2020, licences=9)),
}


@pytest.mark.parametrize("records", AREAS.values(), ids=AREAS)
def test_every_chart_is_fit_to_show(records):
    for subject in subjects(records):
        chart = history_chart(records, subject)
        layout = go.Figure(drawn := to_plotly(chart.figure)).layout
        assert layout.xaxis.title.text and layout.yaxis.title.text and chart.caption
        json.dumps(drawn, allow_nan=False)
        assert not re.search(r"\b(nan|inf|none)\b|[{}]", chart.caption, re.IGNORECASE)


def test_only_what_the_records_hold_is_offered():
    assert list(subjects(AREAS["totals"])) == ["harvest"]
    assert list(subjects(FULL))[-4:] == ["effort", "counts", "weights", "collisions"]
    assert list(subjects(area(YearRecord(2020, collisions=3)))) == ["collisions"]
    blank = area(YearRecord(2020))
    assert (list(subjects(blank)), history_chart(blank, "harvest")) == (["harvest"], None)


def test_the_harvest_stacks_to_its_total_in_the_stages_colours():
    records = area(season(2019), YearRecord(2020, shot_calf=30, shot_total=110))
    traces = to_plotly(history_chart(records, "harvest").figure)["data"]
    assert [(trace["marker"]["color"], trace["y"]) for trace in traces] == [
        (COLOURS["calf"], [40, 30]),
        (COLOURS["female"], [30]),
        (COLOURS["male"], [30]),
        (COLOURS["neutral"], [80]),
    ]


def test_a_flagged_year_is_shaded_and_does_not_pass_for_a_fall():
    records = area(season(2017, 1.2), season(2018), season(2019, 0.3, incomplete=True))
    chart = history_chart(records, "harvest")
    assert chart.caption == (
        "Moose shot: 100 in 2018 (the last whole season), against a high of 120 in 2017."
    )
    assert [(band["x0"], band["x1"]) for band in to_plotly(chart.figure)["layout"]["shapes"]] == [
        (2018.5, 2019.5)
    ]


def test_a_break_is_marked_before_its_year_and_explained():
    records = area(*(season(year, 0.2 if year < 2014 else 2) for year in range(2010, 2020)))
    (mark,) = to_plotly(history_chart(records, "seen_per_effort").figure)["layout"]["shapes"]
    assert (mark["name"], mark["x0"]) == ("Break", 2013.5)
    assert "2014" in break_notes(records)[0]


def test_a_line_has_a_gap_where_a_year_is_missing():
    assert history_chart(FULL, "cows_per_bull").figure.marks[0].y == (2, None, 2)


def test_weights_counts_and_collisions_say_what_they_show():
    assert history_chart(FULL, "weights").caption.endswith("calves 61 kg and bulls 198 kg.")
    assert history_chart(FULL, "counts").figure.marks[0].errors == (40,)
    partly = area(replace(FULL.years[-1], collisions_incomplete=True))
    assert "9 in 2020, from only part" in history_chart(partly, "collisions").caption


def test_a_report_has_a_table_of_the_other_records_only_if_there_are_some():
    assert len(record_tables(AREAS["one year"])) == 2
    other = record_tables(FULL)[2]
    assert dict(zip(other.columns, other.rows[-1], strict=True))["Calf weight (kg)"] == 61.4
