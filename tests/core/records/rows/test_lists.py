"""Lists with one row for each animal shot, hunting day or collision."""

from datetime import date, timedelta

import pytest

from moose_core.messages import InputError
from moose_core.records import year_flags
from tests.core.records.builders import notes, read, shot, weights, xlsx, years

WEB_EXPORT = """Dato;År;Kommune;Stedfesting;Art;Kjønn;Alder;Årsak;Utfall
15.01.2024;2024;9901 Granvik;Fv 17;Elg;Hann;Voksen;Påkjørt av motorkjøretøy;Dødt på stedet
03.04.2024;2024;9901 Granvik;;Elg;Hunn;Kalv;Påkjørt av tog;Avlivet etter ettersøk
03.10.2024;2024;9901 Granvik;;Elg;Ukjent;Ukjent;Påkjørt av motorkjøretøy;Observert – antatt uskadd
04.10.2024;2024;9901 Granvik;;Elg;Hunn;Voksen;Sykdom og skader;Funnet død
05.10.2024;2024;9901 Granvik;;Elg;Hunn;Voksen;Felt som skadedyr;Dødt på stedet
25.03.2025;2025;9902 Myrdal;;Rådyr;Hunn;Voksen;Påkjørt av motorkjøretøy;Dødt på stedet
"""


def traffic(records):
    return [(r.year, r.collisions, r.traffic_deaths, r.collisions_incomplete) for r in records]


def daily(heading, row, *spans):
    days = [first + timedelta(n) for first, length in spans for n in range(length)]
    return heading + "".join(f"\n{day};{row}" for day in days)


@pytest.mark.parametrize(
    "content",
    [
        "Datum;Djur;Slaktvikt;Skytt\n2023-10-09;Tjur;190;Per\n2024-01-12;Kvigkalv;70 kg;Eva",
        "Datum;Viltart;Kön;Ålder;Vikt (kg)\n2023-10-09;Älg;Handjur;Vuxen;190\n"
        "2023-10-10;Älg;Hondjur;Kalv;70\n2023-10-10;Kronhjort;Hondjur;Kalv;40",
        "Date shot,Name,Sex,Age,Carcass weight\n10/25/2023,Bo,M,Adult,190\n1/5/2024,Al,F,Calf,70",
        "Jaktår;Dyr;Vekt\n2023;Okse;190\n2023;Oksekalv;70\nSum;;260",
        "Dag;Mnd;År;Kategori;Slaktevekt\n9;okt;2023;Eldre okse;190\n9;jan;2024;Kalv;70",
        xlsx(
            {
                "Ark": [
                    ["Dato", "Type", "Vekt"],
                    [date(2023, 10, 9), "Okse", 190],
                    [45300, "Kalv", 70],
                ]
            }
        ),
    ],
    ids=["class words", "age and sex", "month first", "no dates", "day and month", "workbook"],
)
def test_animals_shot(content):
    (record,) = years(content)
    assert (record.year, shot(record)) == (2023, (1, None, 0, 1))
    assert weights(record) == (70, None, None, 190)


@pytest.mark.parametrize(
    "day",
    ["2024-03-31", "31.03.2024", "31.3.24", "31/03/2024 08:15", "31. mars 2024", "Mar 31, 2024"],
)
def test_january_to_march_belong_to_the_season_before(day):
    records = years(f"Dato;Dyr;Slaktevekt\n{day};Ku;170\n2024-04-01;Ku;180")
    assert [(record.year, record.weight_female) for record in records] == [(2023, 170), (2024, 180)]


def test_an_areas_rows_add_up_however_it_is_spelt():
    (area,) = read(
        "Valdnr;Valdnavn;År;Dyr;Slaktevekt\n7;;2022;Ku;1\n07;Lia;2022;Ku;1\n7;Lia vald;2022;Ku;1\n"
        ";LIA;2022;Ku;1\nKilde: valdet;;;;"
    ).areas
    assert (area.area, area.name, area.years[0].shot_total) == ("07", "Lia", 4)


def test_a_blank_among_several_species_is_no_moose():
    content = "Dato;Art;Årsak\n1.5.2022;Rev;Påkjørt\n2.5.2022;Elg;Påkjørt\n3.5.2022;;Påkjørt"
    assert years(content)[0].collisions == 1


def test_an_animal_of_unknown_class_counts_in_the_total():
    reading = read("Fellingsdato;Kjønn;Alder\n1.10.2022;Hann;Kalv\n2.10.2022;Hann;Ukjent")
    (record,) = reading.areas[0].years
    assert (shot(record), record.shot_total) == ((1, None, 0, 0), 2)
    assert "line 3 does not tell the animal's age and sex" in notes(reading)


def test_weights_of_zero_or_beyond_belief_stay_out_of_the_mean():
    reading = read("År;Dyr;Slaktevekt\n2022;Ku;170\n2022;Ku;0\n2022;Ku;1800\n2022;Ku;181")
    assert reading.areas[0].years[0].weight_female == 175.5
    assert "line 4: 1,800 kg is too heavy" in notes(reading)


def test_a_list_of_weighed_animals_gives_way_to_the_yearly_harvest():
    reading = read("År;Dyr;Slaktevekt\n2022;Ku;170", "År;Felt kalv;Felt ku;Felt okse\n2022;9;5;6")
    (record,) = reading.areas[0].years
    assert (shot(record), record.weight_female) == ((9, None, 5, 6), 170)
    assert "The list gave only the weights" in notes(reading)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Dato;Dyr;Slaktevekt\n1.10.2022;Ku;170\n31.9.2022;Ku;1\n2.10.2022;Ku;1", "line 3: “31.9"),
        ("Dato;Kjønn;Slaktevekt\n1.10.2022;Bukk;80\n2.10.2022;Kolle;60", "another species"),
        ("Dato;Art;Årsak\n1.10.2022;Elg;Sykdom", r"only other causes \(Sykdom\)"),
        ("Dato;Kjønn;Alder;Slaktevekt\n1.10.2022;Hann;1;60\n2.10.2022;Hunn;3;160", "Alder: 1, 3"),
        ("Sett elg\nDato;Kjønn;Alder\n1.10.2022;Hann;Kalv\n2.10.2022;Hann;Kalv", "seen one by one"),
        (WEB_EXPORT.splitlines()[0], "headings but no numbers"),
        ("Kjønn;Alder;Slaktevekt\nHann;Kalv;60", "no column of years"),
    ],
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("headings", "effort"),
    [
        ("Dato;Antall jegere;Timer jaktet", (9, "days")),
        ("Datum;Antal jägare;Timmar", (64, "hours")),
        ("Date;Hunters;Hunter-hours", (14, "hours")),
        ("Dato;Dag;Jegerdager", (14, "days")),
    ],
)
def test_hunting_days(headings, effort):
    (area,) = read(
        f"{headings};Sett okse;Sett ku;Sett kalv;Skutt okse;Skutt ku;Skutt kalv\n"
        "25.09.2022;5;8;1;2;;1;;\n03.01.2023;4;6;;1;2;;;1\nSum;9;14;1;3;2;1;0;1"
    ).areas
    (record,) = area.years
    assert (record.year, shot(record), record.seen_total) == (2022, (1, None, 0, 1), 6)
    assert (record.effort, area.effort_unit) == effort


def test_one_day_for_each_team():
    areas = read("Dato;Jaktlag;Sett okse\n1.10.2022;A;5\n2.1.2023;B;4").areas
    assert [(area.years[0].year, area.years[0].seen_male) for area in areas] == [
        (2022, 5),
        (2022, 4),
    ]


def test_weeks_are_added_up_and_are_no_areas():
    (record,) = years("År;Uke;Jegerdager;Sett okse\n2022;39;5;1\n2022;40;6;2")
    assert (record.effort, record.seen_male) == (11, 3)


@pytest.mark.parametrize(("heading", "row"), [("Dato;Dyr", "Ku"), ("Dato;Felt ku", "1")])
@pytest.mark.parametrize(("last_length", "is_cut"), [(18, True), (28, False)])
def test_a_list_that_stops_in_mid_season(heading, row, last_length, is_cut):
    content = daily(heading, row, (date(2022, 9, 25), 30), (date(2023, 9, 25), last_length))
    assert [record.incomplete for record in years(content)] == [False, is_cut]


def test_the_registers_web_export_of_collisions():
    reading = read(WEB_EXPORT)
    (area,) = reading.areas
    assert (area.area, area.name) == ("9901", "Granvik")
    assert traffic(area.years) == [(2023, 1, 1, True), (2024, 2, 1, False)]
    assert year_flags(area)[2023] == ("unreported", "collisions_incomplete")
    assert "other species were left out (Rådyr)" in notes(reading)
    assert "left out: Sykdom og skader, Felt som skadedyr" in notes(reading)


@pytest.mark.parametrize(
    ("content", "deaths"),
    [
        (
            "Typ av olycka;Datum;Viltslag;Vad har skett med viltet\n"
            "Väg;2023-11-01 17:22;Älg;Avlivat\n"
            "Järnväg;2024-02-01 07:22;Älg;Ej påträffat\nVäg;2024-02-02 07:22;Rådjur;Avlivat",
            1,
        ),
        ("Date,Species,Died\n2023-11-01,Moose,yes\n2024-02-01,Moose,no\n2024-02-02,Fox,yes", 1),
        ("Collisions\nDate,Species\n2023-11-01,Moose\n2024-02-01,Moose\n2024-02-02,Fox", None),
        ("Date,Species,Vehicle\n2023-11-01,Moose,Car\n2024-02-01,Moose,", None),
        ("År;Mnd;Påkjørte elg\n2023;11;1\n2023;12;0\n2024;2;1", None),
    ],
    ids=["swedish", "yes or no", "by title", "by vehicle", "by month"],
)
def test_other_lists_of_collisions(content, deaths):
    assert traffic(years(content)) == [(2023, 2, deaths, True)]


def test_a_partly_covered_season_leaves_the_harvest_whole():
    records = years(WEB_EXPORT, "År;Kommune;Felt totalt\n2022;Granvik;90\n2023;Granvik;88")
    assert [(r.shot_total, r.collisions, r.incomplete) for r in records] == [
        (90, None, False),
        (88, 1, False),
        (None, 2, False),
    ]


def test_exports_by_calendar_year_make_a_whole_season():
    first, second, part = (
        daily("Dato;Art;Årsak", "Elg;Påkjørt av tog", span)
        for span in [(date(2022, 1, 1), 365), (date(2023, 1, 1), 365), (date(2023, 1, 1), 30)]
    )
    expected = [(2021, 90, None, True), (2022, 365, None, False), (2023, 275, None, True)]
    assert traffic(years(first, second)) == traffic(years(first, part, second)) == expected


@pytest.mark.parametrize("name", ["harvest.csv", "felte elg.csv", "viltolyckor.csv", "data.csv"])
@pytest.mark.parametrize(
    "content",
    [
        "Year,Species,WMU,Result\n2020,Moose,101,60\n2021,Moose,101,55",
        "År;Art;Kommune\n2020;Elg;Lia\n2021;Elg;Lia",
        "År;Art;Årsak;Omfang\n2020;Elg;Påkjørt;12\n2021;Elg;Påkjørt;15",
        "Datum;Art;Resultat\n2020-12-31;Älg;60\n2021-12-31;Älg;55",
        "Date,Species,Result\n2020-10-02,Moose,3\n2020-10-05,Moose,1",
        "Year,Month,Species,Result\n2020,10,Moose,30\n2020,11,Moose,12",
    ],
)
def test_a_files_name_does_not_make_each_row_a_moose(content, name):
    with pytest.raises(InputError, match="no column of moose shot or seen"):
        read(content, name=name)


@pytest.mark.parametrize(
    ("name", "field", "note"),
    [
        ("harvest.csv", "shot_total", "taken to list moose shot"),
        ("collisions.csv", "collisions", "taken to list collisions"),
    ],
)
def test_a_files_name_may_say_what_is_listed_but_not_in_silence(name, field, note):
    reading = read("Date,Species,Speed\n2020-10-02,Moose,80\n2020-10-05,Moose,60", name=name)
    assert getattr(reading.areas[0].years[0], field) == 2
    assert note in notes(reading)


def test_what_a_list_says_outranks_its_name():
    weighed = "Dato;Dyr;Slaktevekt\n1.10.2022;Ku;170"
    assert years(weighed, name="påkjørsler.csv")[0].shot_total == 1
    causes = "Dato;Art;Årsak\n1.5.2022;Elg;Påkjørt\n2.5.2022;Elg;Ukjent"
    assert years(causes, name="påkjørsler.csv") == years(causes)


@pytest.mark.parametrize("heading", ["Number of moose", "Antall elg", "Antal älgar"])
def test_a_column_that_may_count_a_lists_animals_is_noted(heading):
    content = "Date,Species,Sex,{}\n2021-10-01,Moose,Male,5\n2021-10-02,Moose,Male,3"
    assert "If “Result” tells how many" in notes(read(content.format("Result")))
    assert years(content.format(heading))[0].shot_total == 8
