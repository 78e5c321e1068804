"""Small files that each stand for a kind of misreading."""

from pathlib import Path

import pytest

from moose_core.messages import InputError
from moose_core.records import Correction, combine_areas, inspect_tables, to_csv
from tests.core.records.builders import notes, read, shot, weights

CASES = Path(__file__).parents[2] / "cases"
CODED = "one_row_per_animal_coded.csv"
CODES = {"Art": {"1": "moose"}, "KategoriSkutt": {"11": "calf_male", "21": "yearling", "32": "cow"}}


def case(name, **options):
    reading = read((CASES / name).read_bytes(), name=name, **options)
    assert read(to_csv(reading.areas)).areas == reading.areas
    return reading


def by_name(reading, field):
    return {area.name: [getattr(each, field) for each in area.years] for area in reading.areas}


@pytest.mark.parametrize(("name", "seasons"), [("ssb_totals.csv", 2), ("ssb_totals.xlsx", 3)])
def test_statistics_norways_totals(name, seasons):
    reading = case(name)
    totals = {"Granvik": [81, 74, 66][:seasons], "Myrdal": [40, 45, 38][:seasons]}
    assert by_name(reading, "shot_total") == totals
    assert {area.years[0].year for area in reading.areas} == {2020}


def test_one_row_for_each_animal():
    (area,) = case("one_row_per_animal.csv").areas
    assert [(record.year, shot(record), weights(record)) for record in area.years] == [
        (2022, (1, 1, 1, 1), (63, 131, 171, 214)),
        (2023, (1, 1, 0, 0), (58, 119, None, None)),
    ]


def test_codes_are_named_and_offered():
    with pytest.raises(InputError, match=r"classes as codes .Art: 1, 2; KategoriSkutt: 11, 21, 31"):
        case(CODED)
    (table,) = inspect_tables(
        [(CODED, (CASES / CODED).read_bytes())], codes={"Art": {"1": "moose"}}
    )
    assert table.columns[5].codes == (("1", "moose"), ("2", None))
    assert "KategoriSkutt: 11, 21, 32)" in str(table.problem)


def test_codes_are_read_once_they_are_explained():
    reading = case(CODED, codes=CODES)
    assert [shot(area.years[0]) for area in reading.areas] == [(1, 0, 1, 0), (0, 1, 0, 0)]
    assert weights(reading.areas[0].years[0]) == (64, None, 168, None)
    assert "other species were left out (2)" in notes(reading)
    corrections = [Correction.of_code(0, 5, "1", "moose")]
    corrections += [Correction.of_code(0, 1, *pair) for pair in CODES["KategoriSkutt"].items()]
    assert case(CODED, corrections=corrections).areas == reading.areas


@pytest.mark.parametrize(
    ("codes", "message"),
    [({"Sort": {"1": "moose"}}, "No column is headed “Sort”"), ({"Art": {"1": "elk"}}, "“elk”")],
)
def test_meanings_that_do_not_fit_are_refused(codes, message):
    with pytest.raises(InputError, match=message):
        case(CODED, codes=codes)


def test_teams_are_areas_that_add_up():
    areas = case("one_row_per_team.csv").areas
    assert [area.name for area in areas] == ["Norrlia", "Södermyr"]
    assert shot(combine_areas(areas).years[0]) == (11, None, 5, 6)


def test_the_column_that_tells_years_apart_is_the_area():
    reading = case("moose_harvest_by_unit.csv")
    assert by_name(reading, "shot_calf") == {"901": [12, 14], "902": [6, 5]}


def test_algdatas_area_names():
    names = [area.name for area in case("algdata_area_names.xlsx").areas]
    assert names == ["Granviks älgskötselområde", "Myrdals jaktlag"]


def test_a_cow_with_calf_has_one():
    (record,) = case("cow_with_calf.csv").areas[0].years
    assert (record.seen_calf, record.seen_female, record.seen_male) == (62, 110, 50)


def test_a_misspelt_heading():
    reading = case("misspelt_heading.csv")
    assert reading.areas[0].years[0].seen_total == 205
    assert "“oidientifierad” was taken to mean “Unidentified moose seen”" in notes(reading)


def test_seen_per_hour():
    assert by_name(case("seen_per_hour.csv"), "seen_total") == {"": [305, 286, 240]}


def test_a_code_with_a_space():
    (area,) = case("code_with_space.csv").areas
    assert (area.area, len(area.years)) == ("9901", 2)


def test_herd_sizes_are_not_taken_for_a_harvest():
    with pytest.raises(InputError, match="whether “moose” is moose shot, moose seen or the size"):
        case("herd_sizes.csv")
    reading = case("herd_sizes.csv", corrections=[Correction(0, 2, "survey_count")])
    assert by_name(reading, "survey_count") == {"": [640, 700, 655]}


def test_a_row_without_an_area_gets_a_note_unless_blanks_are_the_style():
    assert "line 5 names no area and was taken to be Myrdal" in notes(case("row_without_area.csv"))
    assert notes(read("Area,Year,Bulls shot\nA,2020,1\n,2021,2\nB,2020,1\n,2021,2")) == ""


def test_json_is_refused_by_name():
    with pytest.raises(InputError, match="it is JSON, which is not read"):
        case("records.json")


def test_totals_need_no_note():
    assert case("totals_only.csv").notes == ()


def test_kills_by_residency_are_added_whatever_the_file_is_called():
    reading = case("moose_harvest_kills.csv")
    assert by_name(reading, "shot_total") == {"101": [64, 58], "102": [31, 29]}


def test_beside_moose_an_elk_is_another_species():
    assert by_name(case("harvest_moose_and_elk.csv"), "shot_total") == {"North": [2]}


def test_a_row_of_sums_under_the_headings():
    (area,) = case("weights_sum_row_on_top.csv").areas
    assert list(map(weights, area.years)) == [(71, None, 170, 200), (74, None, 180, 210)]


def test_a_licence_type_is_no_area():
    (area,) = case("split_by_licence_type.csv").areas
    assert (area.name, *map(shot, area.years)) == ("North", (9, None, 14, 35), (7, None, 12, 34))
    two = case("split_by_licence_type_two_areas.csv")
    assert by_name(two, "shot_total") == {"North": [58], "South": [53]}


def test_an_old_season_is_over():
    reading = case("old_season_called_running.csv")
    last = reading.areas[0].years[-1]
    assert (last.shot_total, last.finished, last.incomplete, reading.notes) == (35, True, False, ())
