"""Files, edited rows and saved plans are held to the same rules."""

import csv
import io
import json

import pytest

from moose_core import InputError
from moose_core.planning import open_plan
from moose_core.records import area_from_rows, year_flags
from tests.core.records.builders import read

GOOD = {"year": 2013, "shot_calf": 4, "shot_yearling": 3, "shot_female": 2, "shot_male": 1}


def from_a_file(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return read(text.getvalue()).areas[0]


def from_a_plan(rows, **area):
    records = {"area": "", "name": "", "years": rows} | area
    return open_plan(json.dumps({"kind": "plan", "records": records}).encode()).start


def refusal(way, *arguments, **options):
    with pytest.raises(InputError) as refused:
        way(*arguments, **options)
    return str(refused.value)


@pytest.mark.parametrize("way", [from_a_file, area_from_rows, from_a_plan])
@pytest.mark.parametrize(
    ("second", "cause"),
    [
        ({"year": 2013}, "2013"),
        ({"year": 2014.5}, "year"),
        ({"year": 20140}, "year"),
        ({"year": 2014, "shot_male": -1}, "-1"),
        ({"year": 2014, "shot_male": "many"}, "many"),
        ({"year": 2014, "shot_male": 10**12}, "1000000000000"),
    ],
)
def test_every_way_in_refuses_the_same_faults_and_names_them(way, second, cause):
    assert way([GOOD, GOOD | {"year": 2014}]).years[1].shot_male == 1
    assert cause in refusal(way, [GOOD, GOOD | second])


@pytest.mark.parametrize("area", [{"effort_unit": "weeks"}, {"size_km2": -3}, {"name": 7}])
def test_edits_and_plans_give_the_same_message(area):
    assert refusal(area_from_rows, [GOOD], **area) == refusal(from_a_plan, [GOOD], **area)


def test_too_many_male_yearlings_are_refused_when_typed_and_flagged_otherwise():
    rows = [GOOD | {"shot_yearling_male": 5}]
    assert "more male yearlings" in refusal(area_from_rows, rows)
    for way in (from_a_file, from_a_plan):
        assert "totals_differ" in year_flags(way(rows))[2013]


def test_a_plan_still_opens_with_what_version_1_0_could_save():
    records = from_a_plan([GOOD | {"year": 1, "shot_total": 4e9}], size_km2=0)
    assert (records.years[0].year, records.years[0].shot_total, records.size_km2) == (1, 4e9, None)
