import pytest

from moose_core.messages import InputError
from moose_core.records import FIELD_LABELS, Correction, inspect_tables
from moose_core.records.fields import LIST_FIELDS
from tests.core.records.builders import notes, read, shot, xlsx, years


def _fields(content):
    (table,) = inspect_tables([("data.csv", content.encode())])
    return [column.field for column in table.columns]


@pytest.mark.parametrize(
    ("headings", "yearlings"),
    [
        ("Year;Calves;Cows;Bulls;Notes", None),
        ("Season;Number of calves harvested;Cows shot;Bulls shot;Yearlings", 4),
        ("YEAR;shotCalf;shotFemale;shotMale;shotYearling", 4),
        ("År;Kalv;Ku;Okse;Åring", 4),
        ("Sesong;Felte kalver;Eldre kyr;Okser 2,5 år +;Ungdyr 1,5 år", 4),
        ("Jaktår;Kalvar;Kor;Tjurar;Tilldelning", None),
        ("Säsong;Skjutna kalvar;Älgkor;Älgtjurar;Fjolingar", 4),
    ],
)
def test_own_sheets(headings, yearlings):
    assert shot(years(f"{headings}\n2013;1;2;3;4")[0]) == (1, yearlings, 2, 3)


@pytest.mark.parametrize("field", [field for field in FIELD_LABELS if field not in LIST_FIELDS])
def test_each_label_is_a_heading_for_its_field(field):
    # Licences for one class count only beside those for the rest of the herd.
    classes = ("calf", "adult") if field.endswith("adult") else ("calf", "female", "male")
    rest = [f"licences_{each}" for each in classes if field.startswith("licences_")]
    labels = [FIELD_LABELS[each] for each in dict.fromkeys([field, *rest])]
    assert _fields(f"{';'.join(labels)};Remark\n{'7;' * len(labels)}x")[0] == field


@pytest.mark.parametrize(
    "heading",
    [
        "Kalv per ku",
        "Sum vekt kalv",
        "Påkjørt ku",
        "Kvote okse",
        "Bulls %",
        "Felt hjort",
        "Ku m/GPS",
    ],
)
def test_lookalikes_are_left_out(heading):
    assert _fields(f"År;Felt kalv;{heading}\n2013;1;2") == ["year", "shot_calf", None]


@pytest.mark.parametrize("heading", ["Antall jegere", "Elgbestand", "Bulls and cows"])
def test_other_counts_are_no_total(heading):
    assert _fields(f"År;Felt kalv;{heading}\n2013;1;2")[2] is None


def test_merged_headings_keep_shot_apart_from_targets():
    classes = ["Vuxen", "Handjur", "Hondjur", "Kalv"]
    rows = [
        ["Avskjutning"],
        [],
        ["", *classes, *classes],
        ["2013/2014", 5, 3, 2, 4, 9, 8, 1, 7],
        ["Summa:", 5, 3, 2, 4, 9, 8, 1, 7],
    ]

    def merge(_, sheet):
        sheet.merge_range("A2:A3", "Jaktår")
        sheet.merge_range("B2:E2", "Fällda älgar")
        sheet.merge_range("F2:I2", "Avskjutningsmål ÄJO")

    assert [shot(record) for record in years(xlsx({"Blad1": rows}, merge))] == [(4, None, 2, 3)]


@pytest.mark.parametrize(
    "content",
    [
        ";Avskjutningsmål ÄJO;;;Fällda älgar\nJaktår;Handjur;Hondjur;Kalv;Handjur;Hondjur;Kalv\n"
        "2013;7;8;9;3;2;4",
        ";Fällda älgar\nJaktår;Vuxen;Handjur;Hondjur;Kalv;Handjur;Hondjur\n2013;5;3;2;4;1;3",
        "Year;Shot;;;Seen;;;Effort\n;Calf;Cow;Bull;Calf;Cow;Bull;(hours)\n2013;4;2;3;7;8;9;10",
        "År;2013;2014;Sum\nFelt\nKalv;4;0;4\nKu;2;0;2\nOkse;3;0;3\nSett\nOkse;9;9;18",
        "År;Art;Kalv;Ku;Okse\n2013;Hjort;7;8;9\n2013;Elg;4;2;3",
    ],
)
def test_layouts(content):
    assert shot(years(content)[0]) == (4, None, 2, 3)


CLASSES = [(age, sex) for age in ("Kalv", "1 1/2 år", "Eldre") for sex in ("Hanndyr", "Hunndyr")]
TITLE = '"03432: Felte elg, etter region, alder, kjønn og intervall (år)"\n\n'


@pytest.mark.parametrize(
    "content",
    [
        TITLE + ";;Kalv;;1 1/2 år;;Eldre;\n;;" + "Hanndyr;Hunndyr;" * 3 + "\n"
        "3421 Nordby;2018-2019;1;2;3;4;5;6\n;2019-2020;.;..;:;.;.;.\n",
        TITLE
        + "region;alder;kjønn;Felte elg 2018-2019;Felte elg 2019-2020\n"
        + "".join(f"3421 Nordby;{a};{s};{n};..\n" for n, (a, s) in enumerate(CLASSES, 1))
        + "3421 Nordby;I alt;Hanndyr;9;..\n",
        TITLE
        + "region;alder;kjønn;intervall (år);Felte elg\n"
        + "".join(
            f"K-3421 Nordby;{a};{s};2018-2019;{n}\nK-3421 Nordby;{a};{s};2019-2020;:\n"
            for n, (a, s) in enumerate(CLASSES, 1)
        ),
    ],
    ids=["classes across", "years across", "long"],
)
def test_statistics_norway(content):
    (area,) = read(content).areas
    assert (area.area, area.name) == ("3421", "Nordby")
    assert [shot(record) for record in area.years] == [(3, 7, 6, 5), (None,) * 4]


@pytest.mark.parametrize(
    "content",
    [
        TITLE + "region;Felte elg 2020-2021\n9901 Granvik;81\n9902 Myrdal;..",
        TITLE + ";9901 Granvik;9902 Myrdal\n2020-2021;81;40\n2021-2022;74;45",
        TITLE + ";;2020-2021;2021-2022\n9901;Granvik;81;74\n9902;Myrdal;40;45",
        TITLE + ";;2020-2021;;;2021-2022\n;;Kalv;1 1/2 år;Eldre;Kalv;1 1/2 år;Eldre\n"
        "9901 Granvik;Hanndyr;10;11;12;1;1;1\n;Hunndyr;15;16;17;1;1;1",
        TITLE + ";2020-2021;2021-2022;Merknad\n9901 Granvik;81;74;ok",
        TITLE + "2021-2022;2020-2021;\n74;81;9901 Granvik",
        "region,age,sex,interval (year),Moose felled\n9901 Granvik,Total,Total,2020-2021,81",
    ],
    ids=[
        "one season",
        "areas across",
        "codes apart",
        "classes under years",
        "remarks",
        "areas last",
        "english",
    ],
)
def test_statistics_norways_totals(content):
    area = read(content).areas[0]
    assert (area.area, area.name) == ("9901", "Granvik")
    assert (area.years[0].year, area.years[0].shot_total) == (2020, 81)


def test_classes_down_a_column_under_any_heading():
    content = "Year,Animal,Number shot\n2020,Calf,3\n2020,Cow,2\n2020,Bull,4"
    assert shot(years(content)[0]) == (3, None, 2, 4)


@pytest.mark.parametrize("heading", ["Gjeng", "Felt", "Nr", "Jaktlag", "Team"])
def test_a_column_that_tells_repeated_years_apart_is_the_area(heading):
    areas = read(f"År;{heading};Felt okse\n2022;Lia;3\n2022;Myra;1").areas
    assert [(area.name, area.years[0].shot_male) for area in areas] == [("Lia", 3), ("Myra", 1)]


def test_remarks_do_not_turn_a_repeated_year_into_areas():
    with pytest.raises(InputError, match="repeats the year 2022"):
        read("År;Felt okse;Merknad\n2021;3;a\n2022;3;b\n2022;1;c")


@pytest.mark.parametrize(
    ("heading", "field"),
    [("Jegerdagr", "effort_days"), ("Felte okssr", "shot_male"), ("Calvse seen", "seen_calf")],
)
def test_a_slip_of_the_pen_is_a_guess(heading, field):
    column = read(f"År;Felt ku;{heading}\n2013;1;2").tables[0].columns[2]
    assert (column.field, column.guessed) == (field, True)


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("Felte hjort\nÅr;Kalv;Hanndyr\n2013;1;2", "a.csv", "another species .“hjort”"),
        ("År;Kalv;Kolle;Bukk\n2013;1;2;3", "a.csv", "another species .“Kolle”"),
        ("År;Kalv;Hanndyr\n2013;1;2", "Rådyr_Felt.csv", "another species .“Rådyr”"),
        ("År;Kalv;Hanndyr;Sum hjort\n2013;1;2;3", "a.csv", "another species .“hjort”"),
        ("Year;Deer shot\n2013;1", "a.csv", "another species .“Deer”"),
        ("År;Art;Kalv\n2013;Villrein;1", "a.csv", "another species .“Villrein”"),
        ("Påkjørte elg\nÅr;Kalv;Ku\n2013;1;2", "a.csv", "another topic .“Påkjørte elg”"),
        ("Year;Males;Females;Total\n2013;1;2;3", "a.csv", "another topic"),
        ("Vinterbestand\nÅr;Kalv;Ku\n2013;1;2", "a.csv", "or the size of the herd"),
        ("År;Antall elg;Jegerdager\n2020;50;400", "a.csv", "whether “Antall elg” is moose shot"),
        ("Name;Date;Sex;Age;Weight\nBo;2020-01-03;M;44;80", "a.csv", "another topic"),
        ("Felt okse;Felt ku\n1;2", "a.csv", "no column of years"),
        ("År;Kalv;Okse;Kalv\n2013;1;2;3", "a.csv", "both “Kalv” and “Kalv”"),
    ],
)
def test_refusals_name_the_cause(content, name, message):
    with pytest.raises(InputError, match=message):
        read(content, name=name)


def test_bare_classes_are_a_guess_unless_something_settles_them():
    guess = read("År;Okse;Kalv\n2013;3;4")
    assert [column.guessed for column in guess.tables[0].columns] == [False, True, True]
    assert "“Okse” was taken to mean “Bulls shot”" in notes(guess)
    assert years("Sett elg\nÅr;Okse;Kalv\n2013;3;4")[0].seen_male == 3
    assert years("År;Okse;Kalv;Sett totalt\n2013;3;4;7")[0].seen_male == 3
    assert years("År;Okse;Kalv;Sett totalt\n2013;3;4;70")[0].shot_male == 3


def test_unknown_columns_can_be_seen_and_mapped_by_hand():
    content = "Vuosi;Sonnit;Vasat\n2013;3;4\n2014;5;6"
    (table,) = inspect_tables([("a.csv", content.encode())])
    assert table.problem is not None
    assert (table.columns[1].heading, table.columns[1].samples) == ("Sonnit", ("3", "5"))
    corrections = frozenset({Correction(0, 1, "shot_male"), Correction(0, 2, "seen_calf")})
    record = years(content, corrections=corrections)[1]
    assert (record.year, record.shot_male, record.seen_calf) == (2014, 5, 6)


def test_a_correction_takes_its_field_from_another_column():
    record = years("År;Okse;Kalv\n2013;3;4", corrections=[Correction(0, 2, "shot_male")])[0]
    assert shot(record) == (None, None, None, 4)


def test_a_table_can_be_left_out():
    left_out = [Correction(0, 0, None), Correction(0, 1, None)]
    both = "År;Felt okse\n2013;3", "År;Felt okse\n2013;4"
    assert years(*both, corrections=left_out)[0].shot_male == 4


@pytest.mark.parametrize("correction", [(1, 0, "year"), (0, 9, "year"), (0, 0, "antlers")])
def test_stale_corrections_are_refused(correction):
    with pytest.raises(InputError, match="do not fit"):
        read("År;Felt okse\n2013;3", corrections=[Correction(*correction)])


@pytest.mark.parametrize(
    "content",
    [
        "Year,Species,Total shot\n2020,ELK,70\n2020,Moose,4",
        "Year,Species,Total shot\n2020,Rocky Mountain elk,70\n2020,Shiras moose,4",
        "Year,Elk shot,Moose shot\n2020,70,4",
        "Harvest\n,2020,2021\nElk,70,71\nMoose,4,5",
        xlsx({"Elk": [["Year", "Shot"], [2020, 70]], "Moose": [["Year", "Shot"], [2020, 4]]}),
        "Moose harvest\nYear,Species,Total shot\n2020,Elk,4\n2020,Red deer,70",
        "Area,Year,Moose shot\nElk Lake,2020,4",
    ],
    ids=["rows", "races", "columns", "years across", "sheets", "european", "a place"],
)
def test_elk_are_moose_only_where_nothing_else_is(content):
    (area,) = read(content).areas
    assert area.years[0].shot_total == 4
    assert area.name in ("", "Elk Lake")


def test_elk_among_american_game_are_no_moose():
    with pytest.raises(InputError, match="another species"):
        read("Year,Species,Total shot\n2020,Elk,70\n2020,Mule deer,4")


@pytest.mark.parametrize(
    "sums", ["Summa:;7 (7);3 (3)", "Totalt;7 st;-", "Average;3.5 (2);1.5 (2)", "Sum;7;3", ";7;3"]
)
def test_a_row_of_sums_on_top(sums):
    records = years(f"År;Felt okse;Felt ku\n{sums}\n2020;3;1\n2021;4;2")
    assert [(record.shot_male, record.shot_female) for record in records] == [(3, 1), (4, 2)]


def test_a_row_of_sums_may_have_its_label_anywhere():
    (record,) = years("Felt okse;Felt ku;År;Merknad\n3 (3);1 (1);Sum;ok\n3;1;2020;ok")
    assert (record.shot_male, record.shot_female) == (3, 1)


def test_a_winter_herd_is_a_count_only_as_a_guess():
    assert _fields("År;Felt kalv;vinterbest;kalvprku\n2013;1;2;3")[2:] == [None, None]
    assert "“Vinterbestand” was taken to mean" in notes(read("År;Vinterbestand\n2013;200"))


def test_weights_that_never_change_are_no_records():
    rows = "".join(f"\n{area};{year};170" for area in "ABCD" for year in range(2000, 2010))
    with pytest.raises(InputError, match="a model's figures"):
        read(f"Område;År;Kuvekt{rows}")


@pytest.mark.parametrize(
    "content",
    [
        '{"name": "x", "type": "FeatureCollection", "features": []}',
        '{"type":"Topology","arcs":[]}',
        '<?xml version="1.0"?>\n<kml><Document/></kml>',
    ],
)
def test_boundaries_are_no_records(content):
    with pytest.raises(InputError, match="map of boundaries"):
        read(content)
