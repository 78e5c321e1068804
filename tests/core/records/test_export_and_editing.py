import json
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from moose_core.messages import InputError
from moose_core.records import area_from_rows, area_to_rows, to_csv
from moose_core.records.fields import RECORD_FIELDS
from tests.core.records.builders import REGISTER_SHOT, read


def test_unknown_is_blank_and_whole_numbers_are_whole():
    assert to_csv(read(REGISTER_SHOT).areas).splitlines()[:3] == [
        "area,name,year,shot_calf,shot_yearling,shot_female,shot_male,shot_yearling_male,"
        "shot_total,seen_calf,seen_female,seen_male,seen_total,effort,survey_count,effort_unit,"
        "size_km2,flags,weight_calf,weight_yearling,weight_female,weight_male,collisions,"
        "traffic_deaths,licences,survey_error",
        "0301,Nordby,2017,,,,,,,,,,,,,,,unreported,,,,,,,,",
        "0301,Nordby,2018,23,27,16,15,13,81,,,,,900,,days,,no_observations,,,,,,,,",
    ]


def test_the_area_does_not_come_from_the_files_name():
    assert to_csv(read("År;Felt ku\n2013;1", name="Nordby.csv").areas).split()[1][:7] == ",,2013,"


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-2", "@SUM(A1)"])
def test_text_stays_text(name):
    areas = read(f"Område;År;Felt ku\n{name};2013;1").areas
    assert to_csv(areas).splitlines()[1].startswith(f"'{name},'{name},")
    assert read(to_csv(areas)).areas == areas


AMOUNTS = st.none() | st.integers(0, 3000) | st.floats(0, 1e6) | st.sampled_from([1.234, 12.5])
NUMBERS = [field for field in RECORD_FIELDS if field != "shot_yearling_male"]
ROW = st.fixed_dictionaries(
    {"year": st.integers(1900, 2100), "finished": st.none() | st.booleans()}
    | dict.fromkeys(["incomplete", "collisions_incomplete"], st.booleans())
    | dict.fromkeys(NUMBERS, AMOUNTS)
)
NAMES = st.text(" aÅ0=-@',;\"\t/", max_size=6) | st.sampled_from(["Total", "Hjort", "NA", "2013"])


@settings(derandomize=True, database=None, deadline=None, max_examples=120)
@given(st.lists(ROW, min_size=1, max_size=4, unique_by=lambda row: row["year"]), NAMES)
def test_records_survive_csv_and_json(rows, name):
    area = area_from_rows(rows, name=name, size_km2=371.328)
    assert read(to_csv([area])).areas == (area,)
    saved = json.loads(json.dumps(area_to_rows(area), allow_nan=False))
    assert area_from_rows(saved, name=name, size_km2=371.328) == area


def test_blank_cells_and_rows_of_an_editor():
    row = {"year": 2013.0, "shot_calf": 1, "shot_female": 2, "shot_male": 3, "effort": math.nan}
    (record,) = area_from_rows([row, {"year": None, "incomplete": False}]).years
    assert (record.year, record.shot_total, record.effort) == (2013, 6, None)


@pytest.mark.parametrize("value", [-1, math.inf, 10**400, "many", True, [1]], ids=range(6))
def test_a_bad_cell_is_named(value):
    with pytest.raises(InputError, match="“Cows shot” in 2013 must be a number"):
        area_from_rows([{"year": 2013, "shot_female": value}])


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([{"year": 2013}, {"year": 2013}], {}, "2013 has two rows"),
        ([{"effort": 3}], {}, "Row 1 needs a year"),
        ([{"year": 2013.5}], {}, "Row 1 needs a year"),
        ([{"year": 2013, "shot_yearling": 1, "shot_yearling_male": 2}], {}, "more male"),
        ([{"year": 2013, "antlers": 1}], {}, "“antlers”"),
        ([{"year": 2013, "incomplete": "no"}], {}, "“no”"),
        ([{"year": 2013, "finished": "soon"}], {}, "“soon”"),
        ([7], {}, "“7”"),
        (None, {}, "“None”"),
        ([], {"effort_unit": "weeks"}, "“weeks”"),
        ([], {"size_km2": 0}, "size must be above 0"),
    ],
)
def test_bad_rows_are_refused(rows, options, message):
    with pytest.raises(InputError, match=message):
        area_from_rows(rows, **options)
