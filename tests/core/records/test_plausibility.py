import pytest

from moose_core.records import area_from_rows, doubtful_values, to_csv, year_flags
from tests.core.records.builders import notes, read

USUAL = {
    **{"shot_calf": 40, "shot_female": 36, "shot_male": 38, "effort": 900, "survey_count": 420},
    **{"seen_calf": 130, "seen_female": 210, "seen_male": 105, "collisions": 35, "licences": 120},
    **{"weight_calf": 63, "weight_yearling": 130, "weight_female": 175, "weight_male": 210},
}
YEARS = range(2018, 2025)


def area(year=None, **changes):
    swings = dict(zip(YEARS, (1, 1.1, 0.9, 1, 1.1, 0.95, 1), strict=True))
    rows = {y: {f: round(value * swings[y]) for f, value in USUAL.items()} for y in YEARS}
    return area_from_rows(
        [{"year": y, **row, **(changes if y == year else {})} for y, row in rows.items()], name="A"
    )


def doubted(records):
    return [doubt[:2] for doubt in doubtful_values(records)]


@pytest.mark.parametrize("field", USUAL)
@pytest.mark.parametrize("times", [10, 0.1])
@pytest.mark.parametrize("year", [2018, 2019, 2021, 2023, 2024])
def test_a_slip_is_found_and_nothing_else(field, times, year):
    assert doubted(area(year, **{field: USUAL[field] * times})) == [(year, field)]


def test_the_message_names_field_year_value_and_what_is_usual():
    effort, weight = doubtful_values(area(2021, effort=9000, weight_calf=635))[::-1]
    assert str(effort.message) == (
        "“Hunter-days” in 2021 is 9,000, but about 990 in the nearest years."
    )
    assert str(weight.message) == (
        "“Calf weight (kg)” in 2021 is 635, but such a carcass weighs 20 to 160 kg."
    )


def test_a_whole_harvest_that_slipped_is_one_doubt():
    slipped = area(2021, shot_calf=400, shot_female=300, shot_male=320)
    assert doubted(slipped) == [(2021, "shot_total")]


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"shot_female": 0},
        {"effort": 90, "incomplete": True},
        {"collisions": 3, "collisions_incomplete": True},
        {field: USUAL[field] / 10 for field in USUAL if field.startswith(("shot", "seen", "eff"))},
    ],
)
def test_what_has_another_cause_is_no_slip(changes):
    assert doubted(area(2021, **changes)) == []


@pytest.mark.parametrize("shot", [(1, 12, 1, 1), (4, 5, 50, 55, 60), (300, 30)])
def test_small_numbers_steps_and_short_series_are_no_slips(shot):
    rows = [{"year": year, "shot_total": number} for year, number in enumerate(shot, 2018)]
    assert doubted(area_from_rows(rows)) == []


def test_the_later_of_two_counts_is_held_against_the_earlier():
    rows = [{"year": 2015, "survey_count": 400}, {"year": 2021, "survey_count": 4200}]
    assert doubted(area_from_rows(rows)) == [(2021, "survey_count")]


def test_a_doubt_is_flagged_and_noted_and_the_value_kept():
    records = area(2021, weight_calf=6)
    assert [year for year, flags in year_flags(records).items() if flags] == [2021]
    assert year_flags(records)[2021] == ("implausible",)
    reading = read(to_csv([records]))
    assert reading.areas == (records,)
    assert "A: “Calf weight (kg)” in 2021 is 6, but" in notes(reading)
