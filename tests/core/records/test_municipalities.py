import csv

import pytest

from moose_core import InputError
from moose_core.records import AreaRecords, read_records, select_area
from moose_core.records.municipalities import (
    municipalities,
    other_number,
    recognise,
    split_into,
    with_name,
    with_number,
)


def test_both_numbers_lead_to_one_municipality():
    assert with_number("3007") is with_number("3305") is with_name("RINGERIKE kommune")
    assert (other_number("3007"), other_number("3305")) == ("3305", "3007")
    assert with_number("301").name.startswith("Oslo")
    assert [other_number(code) for code in ("3421", "901", "")] == [None] * 3


def test_no_number_has_passed_to_another_municipality():
    given_up = {m.code_2020 for m in municipalities() if m.code_2020 != m.code_2024}
    in_use = [m.code_2024 for m in municipalities()]
    assert len(in_use) == len(set(in_use)) == 357
    assert given_up.isdisjoint(in_use)


def test_a_split_municipality_is_none_of_its_parts():
    assert [part.name for part in split_into("1507")] == ["Ålesund", "Haram"]
    assert with_number("1507") is None
    assert [other_number(code) for code in ("1507", "1508", "1580")] == [None] * 3


@pytest.mark.parametrize("name", ["Våler", "Herøy", "Trysil jaktlag", "Odal", ""])
def test_a_name_must_be_that_of_exactly_one(name):
    assert with_name(name) is None


def test_the_table_agrees_with_its_source(shared_dir):
    text = (shared_dir / "reference/municipalities.csv").read_text(encoding="utf-8")
    assert [(m.code_2020, m.code_2024, m.forest_and_bog_km2) for m in municipalities()] == [
        (row["code_2020"], row["code_2024"], float(row["forest_and_bog_km2"] or 0) or None)
        for row in csv.DictReader(text.splitlines())
    ]


@pytest.mark.slow
def test_the_registers_spellings_are_recognised(shared_dir):
    file = shared_dir / "data/Elg_Felt.xls"
    areas = read_records([(file.name, file.read_bytes())]).areas
    strangers = [
        area.name
        for area in areas
        if not ((known := with_number(area.area)) and known.is_called(area.name))
    ]
    assert strangers == ["Ålesund"]


def test_an_area_is_recognised_unless_its_name_says_otherwise():
    trysil = with_number("3421")
    assert recognise("3421", "Trysil") is recognise("3421") is recognise("Trysil") is trysil
    assert recognise("3421", "Myrdal jaktlag") is None


def test_a_municipality_is_chosen_by_either_of_its_numbers():
    ringerike, team = AreaRecords("3305", "Ringerike", ()), AreaRecords("3305", "Team 5", ())
    assert select_area([ringerike], "3007") == ringerike
    with pytest.raises(InputError, match="no area"):
        select_area([team], "3007")
