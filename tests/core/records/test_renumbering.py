import re

from moose_core.records import read_records
from tests.core.records.builders import read

HEADINGS = "Area code,Area name,Year,Calves shot,Cows shot,Bulls shot"


def joined(*tables, headings=HEADINGS):
    files = [(f"{n}.csv", "\n".join([headings, *rows]).encode()) for n, rows in enumerate(tables)]
    reading = read_records(files)
    calves = {area.area: {row.year: row.shot_calf for row in area.years} for area in reading.areas}
    return calves, [text for note in reading.notes if re.search("number|split", text := str(note))]


def collisions(*days):
    """A list of moose hit in Ringerike, under the number in use on each day."""
    rows = (
        f"{day};{3007 if day < '2024' else 3305} Ringerike;Elg;Påkjørt av tog;Dødt på stedet"
        for day in days
    )
    return "\n".join(["Dato;Kommune;Art;Årsak;Utfall", *rows])


def test_the_two_numbers_become_one_area_with_a_note():
    calves, notes = joined(
        ["3007,Ringerike,2023,10,5,5", "3421,Trysil,2023,1,1,1", "3001,Halden,2023,2,2,2"],
        ["3305,Ringerike kommune,2024,12,5,5", "3421,Trysil,2024,3,1,1"],
    )
    assert calves == {"3305": {2023: 10, 2024: 12}, "3421": {2023: 1, 2024: 3}, "3001": {2023: 2}}
    assert len(notes) == 1
    assert "Ringerike (3007 → 3305)" in notes[0]


def test_teams_with_such_codes_stay_apart():
    calves, notes = joined(["3007,Ringerike,2023,10,5,5", "3305,Myrdal jaktlag,2024,12,5,5"])
    assert (set(calves), notes) == ({"3007", "3305"}, [])


def test_bare_numbers_are_joined_only_under_a_heading_for_municipalities():
    rows = ["3007,2023,10,5,5", "3305,2024,12,5,5"]
    rest = "Year,Calves shot,Cows shot,Bulls shot"
    assert set(joined(rows, headings=f"Area,{rest}")[0]) == {"3007", "3305"}
    assert set(joined(rows, headings=f"Kommunenummer,{rest}")[0]) == {"3305"}


def test_zeros_under_a_number_that_was_not_in_use_are_no_records():
    old = ["3007,Ringerike (2020-2023),2023,10,5,5", "3007,Ringerike (2020-2023),2024,0,0,0"]
    calves, notes = joined([*old, "3305,Ringerike,2023,0,0,0", "3305,Ringerike,2024,12,5,5"])
    assert calves == {"3305": {2023: 10, 2024: 12}}
    assert len(notes) == 1


def test_a_year_in_both_files_counts_once():
    calves, notes = joined(["3007,Ringerike,2020,10,5,5"], ["3305,Ringerike,2020,10,5,5"])
    assert (calves, len(notes)) == ({"3305": {2020: 10}}, 1)


def test_the_later_export_has_the_last_word_and_the_note_says_so():
    calves, notes = joined(["3007,Ringerike,2020,4,1,2"], ["3305,Ringerike,2020,10,5,5"])
    assert calves == {"3305": {2020: 10}}
    assert "Those in 1.csv, line 2 were used" in notes[1]


def test_within_one_table_the_number_then_in_use_has_it():
    calves, notes = joined(["3007,Ringerike,2022,4,1,2", "3305,Ringerike,2022,10,5,5"])
    assert calves == {"3305": {2022: 4}}
    assert "different figures for 2022" in notes[1]


def test_collisions_on_each_side_of_the_new_year_are_added():
    before, after = ("2023-04-02", "2023-09-09", "2023-12-30"), ("2024-01-03", "2024-11-02")
    for files in ([collisions(*before, *after)], [collisions(*before), collisions(*after)]):
        (area,) = read(*files).areas
        assert {row.year: row.collisions for row in area.years} == {2023: 4, 2024: 1}


def test_a_true_zero_in_a_later_export_is_kept():
    calves, _ = joined(["3007,Ringerike,2019,4,1,2"], ["3305,Ringerike,2020,0,0,0"])
    assert calves == {"3305": {2019: 4, 2020: 0}}


def test_a_split_municipality_is_kept_apart_from_its_parts():
    calves, notes = joined(["1507,Ålesund,2023,3,1,1", "1508,Ålesund,2024,2,1,1"])
    assert set(calves) == {"1507", "1508"}
    assert "was split in 2024" in notes[0]
