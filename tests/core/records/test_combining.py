from dataclasses import replace

import pytest

from moose_core.messages import InputError
from moose_core.planning import Plan, open_plan, save_plan
from moose_core.records import area_from_rows, read_records
from moose_core.records.combining import codes_in, combine_areas
from tests.core.records.builders import shot

HARVEST = {"shot_calf": 5, "shot_female": 3, "shot_male": 2}
SEEN = {"seen_calf": 20, "seen_female": 40, "seen_male": 10}


def area(code, *rows, **about):
    numbered = [{"year": year} | row for year, row in enumerate(rows, 2020)]
    return area_from_rows(numbered, area=code, **about)


def one_year(*rows, **options):
    notes = []
    areas = [area(code, row) for code, row in zip("ABC", rows, strict=False)]
    (year,) = combine_areas(areas, notes=notes, **options).years
    return year, " ".join(map(str, notes))


def test_teams_add_up_to_a_district_that_can_be_saved():
    teams = [
        area("Södermyr", {"shot_calf": 6, "shot_female": 2, "shot_male": 4}, size_km2=30),
        area("Norrlia", HARVEST, size_km2=12.5),
    ]
    notes = []
    district = combine_areas(teams, notes=notes)
    assert (shot(district.years[0]), district.years[0].shot_total) == ((11, None, 5, 6), 22)
    assert (district.name, district.size_km2, notes) == ("Norrlia + Södermyr", 42.5, [])
    assert not district.years[0].incomplete
    assert codes_in(district.area) == ["Norrlia", "Södermyr"]
    assert combine_areas(teams[::-1], "Vest") == replace(district, name="Vest")
    assert open_plan(save_plan(Plan(district)).encode()).start == district


def test_a_year_that_an_area_lacks_is_flagged_and_named():
    notes = []
    both = combine_areas([area("A", HARVEST, HARVEST), area("B", HARVEST)], notes=notes)
    assert [(row.shot_total, row.incomplete) for row in both.years] == [(20, False), (10, True)]
    assert "incomplete in 2021, as harvest reports are missing from B" in str(notes[0])


def test_an_incomplete_part_makes_an_incomplete_sum():
    assert one_year(HARVEST, HARVEST | {"incomplete": True})[0].incomplete


def test_a_tiny_area_is_passed_over_only_on_request_and_with_a_note():
    large = {field: 100 * count for field, count in HARVEST.items()}
    areas, notes = [area("Large", large, large), area("Tiny", HARVEST)], []
    assert combine_areas(areas).years[1].incomplete
    assert not combine_areas(areas, negligible=0.02, notes=notes).years[1].incomplete
    assert "too small to flag the sum: Tiny" in str(notes[0])


def test_an_area_with_moose_and_no_known_harvest_is_not_taken_as_tiny():
    assert one_year(HARVEST, SEEN, negligible=0.02)[0].incomplete


def test_sightings_count_only_with_their_effort():
    year, notes = one_year(SEEN | {"effort": 100}, SEEN, {"effort": 900})
    assert (year.seen_total, year.seen_female, year.effort) == (70, 40, 100)
    assert "leave out the areas that lack either: B, C" in notes


def test_without_any_effort_all_sightings_count():
    year, notes = one_year(SEEN, SEEN | {"seen_total": 75})
    assert (year.seen_total, year.seen_calf, year.effort, notes) == (145, 40, None, "")


def test_days_and_hours_are_not_added():
    days, hours = area("A", {"effort": 9}), area("B", {"effort": 9}, effort_unit="hours")
    with pytest.raises(InputError, match="A has effort in days and B in hours"):
        combine_areas([hours, days])
    assert combine_areas([area("A", HARVEST), hours]).effort_unit == "hours"


def test_weights_are_weighted_by_the_number_shot():
    heavy = HARVEST | {"shot_calf": 15, "weight_calf": 80, "weight_male": 200}
    year, _ = one_year(HARVEST | {"weight_calf": 60}, heavy)
    assert (year.weight_calf, year.weight_male, year.weight_female) == (75, 200, None)
    assert one_year({"weight_calf": 60}, heavy)[0].weight_calf == 70


def test_a_count_needs_every_area_and_its_errors_add_in_quadrature():
    first = {"survey_count": 300, "survey_error": 30}
    year, _ = one_year(first, {"survey_count": 500, "survey_error": 40})
    assert (year.survey_count, year.survey_error) == (800, 50)
    year, _ = one_year(first, {"survey_count": 500})
    assert (year.survey_count, year.survey_error) == (800, None)
    year, notes = one_year(first | HARVEST, HARVEST)
    assert (year.survey_count, year.survey_error) == (None, None)
    assert "no winter count in 2020, as none is given for B" in notes


def test_yearlings_join_the_adults_where_an_area_does_not_count_them():
    sexed = HARVEST | {"shot_yearling": 4, "shot_yearling_male": 3}
    year, notes = one_year(sexed, HARVEST)
    assert (shot(year), year.shot_total) == ((10, None, 7, 7), 24)
    assert "Yearlings are counted among cows and bulls" in notes
    assert shot(one_year(HARVEST | {"shot_yearling": 4}, HARVEST)[0]) == (10, None, 8, 6)
    assert shot(one_year(sexed, sexed)[0]) == (10, 8, 6, 4)


def test_a_total_alone_leaves_the_stages_unknown():
    year, notes = one_year(HARVEST, {"shot_total": 7})
    assert (shot(year), year.shot_total, year.incomplete) == ((None,) * 4, 17, False)
    assert "not fully split by stage" in notes


def test_collisions_are_flagged_and_licences_unknown_where_an_area_lacks_them():
    listed = {"collisions": 9, "traffic_deaths": 4, "licences": 12}
    year, _ = one_year(listed, listed)
    assert (year.collisions, year.traffic_deaths, year.licences) == (18, 8, 24)
    assert not year.collisions_incomplete
    year, _ = one_year(listed | HARVEST, HARVEST)
    assert (year.collisions, year.collisions_incomplete, year.licences) == (9, True, None)


@pytest.mark.parametrize(("other", "both"), [(True, True), (None, None), (False, False)])
def test_a_season_is_over_when_it_is_everywhere(other, both):
    year, _ = one_year(HARVEST | {"finished": True}, HARVEST | {"finished": other})
    assert year.finished is both


def test_a_size_needs_every_area():
    notes = []
    both = combine_areas([area("A", HARVEST, size_km2=9), area("B", HARVEST)], notes=notes)
    assert (both.size_km2, str(*notes)) == (None, "The sum has no size, as none is given for B.")


def test_no_area_is_counted_twice():
    a, b = area("0301", HARVEST), area("B", HARVEST)
    old, new = (area(code, HARVEST, name="Ringerike") for code in ("3007", "3305"))
    for repeated in ([a, b, a], [a, area("301", HARVEST)], [combine_areas([a, b]), b], [old, new]):
        with pytest.raises(InputError, match="counted twice"):
            combine_areas(repeated)
    with pytest.raises(InputError, match="at least two"):
        combine_areas([a])


@pytest.mark.slow
def test_the_whole_register_adds_up_to_its_check_total(shared_dir):
    file = shared_dir / "data/Elg_Felt.xls"
    areas = read_records([(file.name, file.read_bytes())]).areas
    years = {row.year: row for row in combine_areas(areas, negligible=0.02).years}
    assert sum(row.shot_total or 0 for row in years.values()) == 499_814
    assert [years[year].incomplete for year in (1990, 2019, 2020)] == [True, False, True]
