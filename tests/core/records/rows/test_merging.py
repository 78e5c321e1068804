import pytest

from moose_core.messages import InputError
from moose_core.records import YearRecord, select_area, year_flags
from tests.core.records.builders import REGISTER_SEEN, REGISTER_SHOT, notes, read, years

NAMESAKES = "År;Kommunenr;Kommune;Felt okse\n2013;3018;Våler;1\n2013;3419;Våler;2\n2013;301;Oslo;3"


def test_the_registers_two_files():
    (area,) = read(REGISTER_SHOT, REGISTER_SEEN.replace("0301", "301")).areas
    assert (area.area, area.name) == ("0301", "Nordby")
    assert area.years[:2] == (
        YearRecord(2017),
        YearRecord(2018, 23, 27, 16, 15, 13, 81, 105, 170, 100, 400, 900),
    )
    assert year_flags(area) == {2017: ("unreported",), 2018: (), 2019: ()}


@pytest.mark.parametrize(
    "last", ["", "2019;0301;Nordby" + ";0" * 10, "2019;0301;Nordby" + ";" * 10]
)
def test_later_observations_may_be_cut_zeroed_or_blanked(last):
    (area,) = read(REGISTER_SHOT, REGISTER_SEEN.partition("2019;")[0] + last).areas
    assert area.years[-1] == YearRecord(2019, 24, 27, 16, 15, 13, 82, effort=950)
    assert year_flags(area)[2019] == ("no_observations",)


def test_an_own_sheets_zero_harvest_is_a_year_without_hunting():
    assert years("Year;Calves shot;Cows shot;Bulls shot\n2013;0;0;0")[0].shot_total == 0


def test_conflicts_name_both_places():
    with pytest.raises(InputError, match=r"“Hunter-days” in 2019 is 950 in .*line 4, but 951 in"):
        read(REGISTER_SHOT, REGISTER_SEEN.replace("950", "951"))


def test_days_and_hours_are_not_mixed():
    with pytest.raises(InputError, match="days for 2013 but in hours for 2014"):
        read("År;Jegerdager\n2013;5", "År;Mantimmar\n2014;40")


def test_a_file_without_an_area_joins_the_only_area():
    reading = read("År;Sett okse\n2018;7", REGISTER_SHOT)
    assert reading.areas[0].years[1].seen_male == 7
    assert "taken to be Nordby" in notes(reading)
    with pytest.raises(InputError, match="names no area"):
        read("År;Sett okse\n2018;7", NAMESAKES)


def test_a_name_joins_its_code_unless_two_share_it():
    areas = read(NAMESAKES, "År;Kommune;Sett okse\n2013;OSLO;7").areas
    assert select_area(areas, "0301").years[0].seen_male == 7
    with pytest.raises(InputError, match="3018, 3419"):
        read(NAMESAKES, "År;Kommune;Sett okse\n2013;Våler;7")


def test_selecting():
    areas = read(NAMESAKES).areas
    assert {select_area(areas, text).area for text in ("301", "0301", " oslo")} == {"0301"}
    with pytest.raises(InputError, match=r"called “Våler”.*3018, 3419"):
        select_area(areas, "Våler")
    with pytest.raises(InputError, match=r"nearest is Oslo \(0301\)"):
        select_area(areas, "Olso")
    with pytest.raises(InputError, match="name no area"):
        select_area(read("År;Felt okse\n2013;1").areas, "Oslo")


@pytest.mark.parametrize(
    ("last_years", "incomplete"),
    [
        ("2020;43;550", [2020]),
        ("2020;43;950", []),
        ("2020;43;", []),
        ("2020;5;", [2020]),
        ("2020;50;500\n2021;100;1000", []),
        ("2020;30;300\n2021;100;1000", [2020]),
    ],
)
def test_only_a_collapse_is_incomplete(last_years, incomplete):
    records = years("År;Felt totalt;Jegerdager\n2019;100;1000\n" + last_years)
    assert [record.year for record in records if record.incomplete] == incomplete


def test_gaps_and_wrong_totals_are_flagged():
    reading = read("År;Kalv;Ku;Okse;Felt totalt\n2013;1;2;3;6\n2015;1;2;3;7")
    assert year_flags(reading.areas[0])[2014] == ("unreported",)
    assert "totals_differ" in year_flags(reading.areas[0])[2015]
    assert "do not add up to the total for Unnamed area in 2015" in notes(reading)
