"""An area's year that is given in parts, and rows that add up other rows."""

import pytest

from moose_core.messages import InputError
from moose_core.records import Correction
from tests.core.records.builders import notes, read, shot, text, years


def sheet(heading, *kinds, area="Area"):
    rows = [
        [name, year, kind, *(number * times for number in numbers)]
        for name, year, times in [("North", 2021, 1), ("North", 2022, 2)]
        for kind, numbers in zip(kinds, [(30, 12, 8), (5, 2, 1), (35, 14, 9)], strict=False)
    ]
    return text([[area, "Year", heading, "Bulls shot", "Cows shot", "Calves shot"], *rows])


def assert_added(content, **options):
    reading = read(content, **options)
    (area,) = reading.areas
    assert [shot(record) for record in area.years] == [(9, None, 14, 35), (18, None, 28, 70)]
    assert "added up" in "\n".join(map(str, reading.notes_on(area.area)))
    return area


@pytest.mark.parametrize("total", [(), ("Total",), ("Alle",), ("",), ("Whole hunt",)])
@pytest.mark.parametrize(
    "split",
    [
        ("Weapon", "Gun", "Other"),
        ("Residency", "R", "N"),
        ("Hunter type", "Resident", "Non-resident"),
        ("License type", "1", "2"),
        ("Licence type", "Bull", "Cow or calf"),
        ("Type", "Rifle", "Archery"),
        ("Season", "Early", "Late"),
        ("Våpen", "Rifle", "Bue"),
        ("Jaktform", "Løshund", "Postering"),
        ("Jaktperiode", "1", "2"),
        ("Licenstyp", "A", "B"),
        ("Jaktmetod", "Drev", "Vak"),
        ("Hunt no", "1", "2"),
        ("Land", "Crown", "Private"),
    ],
    ids=lambda split: "-".join(split),
)
def test_the_parts_of_a_year_are_added_and_their_total_is_not(split, total):
    assert assert_added(sheet(*split, *total)).name == "North"


@pytest.mark.parametrize(
    "content",
    [
        "Year;Weapon;Bulls shot;Cows shot;Calves shot\n2021;Sum;35;14;9\n2021;Rifle;30;12;8\n"
        "2021;Bow;5;2;1\n2022;Rifle;70;28;18",
        "Weapon;Area;Year;Bulls shot;Cows shot;Calves shot\nRifle;N;2021;30;12;9\nBow;;;5;2;\n"
        "Rifle;N;2022;60;28;18\nBow;;;10;;",
        "Year;Residency;Weapon;Bulls shot;Cows shot;Calves shot\n2021;Resident;Rifle;20;10;8\n"
        "2021;;Bow;10;2;0\n2021;;Total;30;12;8\n2021;Non-resident;Total;5;2;1\n"
        "2021;Total;Total;35;14;9\n2022;Resident;Rifle;70;28;18",
        "Year;Weapon;Class;Shot\n2021;Rifle;Bull;30\n2021;Bow;Bull;5\n2021;Rifle;Cow;14\n"
        "2021;Rifle;Calf;9\n2022;Bow;Bull;70\n2022;Rifle;Cow;28\n2022;Rifle;Calf;18",
        "Year;Weapon;Bulls shot;Cows shot;Calves shot\n2021;All weapons;5;2;1\n2021;Bow;30;12;8\n"
        "2022;Bow;70;28;18",
        "Moose shot\nYear;Resident;;;Non-resident;;\n;Bulls;Cows;Calves;Bulls;Cows;Calves\n"
        "2021;30;12;8;5;2;1\n2022;70;28;18;;;",
        "År;Felt okse innenbygds;Felt okse utenbygds;Felt ku;Felt ku utenbygds;Felt kalv\n"
        "2021;30;5;14;2;9\n2022;60;10;28;4;18",
        "Moose shot\n;;2021;2022\nRifle;Bulls;30;60\n;Cows;14;28\n;Calves;9;18\nBow;Bulls;5;10",
    ],
    ids=[
        "total first",
        "merged cells",
        "two splits",
        "classes down",
        "a licence for all weapons",
        "groups across",
        "a whole beside its share",
        "years across",
    ],
)
def test_other_layouts(content):
    assert_added(content)


def test_what_is_not_split_is_not_added():
    (area,) = read(
        "Year;Weapon;Calves shot;Calf weight;Hunter-days;Bulls seen;Winter survey count;km2\n"
        "2021;Rifle;9;60;800;100;400;50\n2021;Bow;1;70;200;100;400;"
    ).areas
    (record,) = area.years
    assert (record.shot_calf, record.weight_calf, record.effort) == (10, 61, 1000)
    assert (record.seen_male, record.survey_count, area.size_km2) == (100, 400, 50)


def test_a_total_that_differs_and_a_blank_part_are_noted_for_their_area():
    reading = read(
        "Area;Year;Weapon;Total shot\nA;2021;Rifle;30\nA;2021;Bow;5\nA;2021;Total;40\n"
        "B;2021;Rifle;30\nB;2021;Bow;.."
    )
    assert [area.years[0].shot_total for area in reading.areas] == [40, 30]
    assert "line 4: the total for 2021 is not the sum" in str(reading.notes_on("A")[-1])
    assert "line 6 gives no harvest" in str(reading.notes_on("B")[-1])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (sheet("Weapon", "Rifle", "Rifle"), "repeats the year 2021"),
        (sheet("Status", "Early count", "Checked"), "repeats the year 2021"),
        (sheet("Method", "Reported", "Estimated"), "repeats the year 2021"),
        ("County;Team;Year;Bulls shot\nA;1;2021;3\nB;1;2021;4\nA;2;2021;5", "repeats the year"),
        ("Year;Weapon;Winter survey count\n2021;Bow;400\n2021;Gun;500", "than line 2"),
    ],
)
def test_rows_that_are_no_parts_are_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_a_part_under_an_unknown_heading_is_noted():
    reading = read("Year,Rifle harvest,Archery harvest,Other harvest\n2021,30,5,3")
    assert "“Other harvest” may be one more part" in str(reading.notes_on("")[-1])


def test_an_area_may_have_a_weapons_name():
    assert len(read("År;Gjeng;Felt okse\n2020;Bue;3\n2020;Lia;4").areas) == 2


def test_a_split_can_be_mapped_by_hand():
    content = sheet("Flag", "0", "9")
    assert_added(content, corrections=[Correction(0, 0, "name"), Correction(0, 2, "split")])


def test_a_municipalitys_teams_are_still_areas():
    areas = read(sheet("Gjeng", "Lia", "Myra", area="Kommune")).areas
    assert [area.name for area in areas] == ["Lia", "Myra"]


def test_areas_under_an_unknown_heading_are_told_from_the_split():
    rows = [[a, y, w, 2] for a in ("Lia", "Myra") for y in (2021, 2022) for w in ("Rifle", "Bue")]
    areas = read(text([["Gjeng", "År", "Våpen", "Felt okse"], *rows])).areas
    assert [(area.name, area.years[0].shot_male) for area in areas] == [("Lia", 4), ("Myra", 4)]


def test_a_days_total_is_not_counted_twice():
    (record,) = years(
        "Date;Weapon;Bulls shot\n2021-10-01;Rifle;2\n2021-10-01;Bow;1\n2021-10-01;Total;3\n"
        "2021-10-02;Rifle;1"
    )
    assert record.shot_male == 4


def regions(heading):
    rows = [["Year", heading, "WMU", "Moose shot"]]
    for step, year in enumerate(range(2015, 2023)):
        units = {"101": 20 + step, "102": 31 + 2 * step, "201": 12 + step, "202": 50 + 3 * step}
        units |= {"199": 51 + 3 * step, "299": 62 + 4 * step} if heading == "Region" else {}
        rows += [[year, unit[0], unit, number] for unit, number in units.items()]
        rows.append([year, "", "Province", 113 + 7 * step])
    return read(text(rows))


def test_rows_for_whole_regions_are_left_out():
    reading = regions("Region")
    assert [area.area for area in reading.areas] == ["101", "102", "201", "202"]
    assert "add up other areas were left out (199, 299, Province)" in notes(reading)


def test_without_regions_a_sum_is_kept_and_noted():
    reading = regions("Page")
    assert len(reading.areas) == 5
    assert "Province seems to be the sum" in str(reading.notes_on("Province")[-1])
    assert reading.notes_on("101") == ()


@pytest.mark.parametrize("cell", ["", "n/a", "#DIV/0!"])
def test_a_part_that_lacks_a_class_which_it_has_in_other_years_is_noted(cell):
    rows = [["North", 2021, "Rifle", cell, 12], ["North", 2021, "Archery", 5, ""]]
    rows += [["North", 2022, "Rifle", 28, 11], ["North", 2022, "Archery", 6, ""]]
    reading = read(text([["Area", "Year", "Weapon", "Bulls shot", "Cows shot"], *rows]))
    (note,) = (str(each) for each in reading.notes_on("North") if "too low" in str(each))
    assert "“Bulls shot”" in note and "2021" in note


@pytest.mark.parametrize("gap", ["", "#DIV/0!", "?"])
@pytest.mark.parametrize("cells", ["{gap};10", "10;{gap}"])
def test_a_gap_among_added_columns_is_told_to_its_area_alone(gap, cells):
    reading = read(
        "Area;Year;Resident bulls shot;Non-resident bulls shot;Resident cows shot;"
        f"Non-resident cows shot\nNorth;2021;30;5;9;\nNorth;2022;{cells.format(gap=gap)};9;\n"
        "South;2021;20;0;8;\nSouth;2022;;;8;"
    )
    assert [row.shot_male for area in reading.areas for row in area.years] == [35, 10, 20, None]
    north, south = ("\n".join(map(str, reading.notes_on(code))) for code in ("North", "South"))
    assert "line 3 has no number for" in north and "that of 2022 may be too low" in north
    assert "too low" not in south
