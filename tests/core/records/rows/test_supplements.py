"""Weights, collisions, licences and a count's error in yearly tables."""

import pytest

from moose_core.messages import InputError
from tests.core.records.builders import notes, read, weights, years


def test_the_sexes_are_weighted_by_the_number_weighed():
    (record,) = years(
        "Jaktår;Oksekalv;;Kukalv;;Ku 2 ½ år og eldre;\n;" + "Gjennomsnittsvekt;Antall;" * 3 + "\n"
        "2018;;0;;0;;0\n2019;70;3;60;1;171,5;2"
    )
    assert (weights(record), record.shot_calf) == ((67.5, None, 171.5, None), None)


@pytest.mark.parametrize(
    "content",
    [
        "År;Snittvekt kalv (kg);Slaktevekt ku\n2019;61,5;170",
        "Säsong;Medelvikt kalvar;Medelslaktvikt kor\n2019/20;61,5;170",
        "Slaktevekter for felte elg\nÅr;Kalv;Ku\n2019;61,5;170",
        "Year;Mean carcass weight;\n;Calves;Cows\n2019;61.5;170",
    ],
)
def test_weights(content):
    assert weights(years(content)[0]) == (61.5, None, 170, None)


def test_a_sum_of_weights_gets_a_note():
    assert "2,400 kg under “Vekt kalv” is too heavy" in notes(read("År;Vekt kalv\n2019;2400"))


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        ("Tildelte dyr;Påkjørte elg;Trafikkdrepte", (5, 3, 2)),
        ("Tilldelning vuxna;Tilldelning kalv;Viltolyckor", (8, 2, None)),
        ("Kvote;Antall påkjørsler;Herav døde", (5, 3, 2)),
        ("Quota;Killed by car;Killed by train", (5, None, 5)),
        ("Påkjørt totalt;Påkjørt av bil;Påkjørt av tog", (None, 5, None)),
        ("Fellingstillatelser;Fallvilt;Avskjutningsmål", (5, None, None)),
    ],
)
def test_licences_and_collisions(headings, expected):
    (record,) = years(f"År;{headings}\n2020;5;3;2")
    assert (record.licences, record.collisions, record.traffic_deaths) == expected


@pytest.mark.parametrize(
    ("headings", "cells", "error", "note"),
    [
        (";SE", ";40", 40, ""),
        (";Standardfeil", ";40", 40, ""),
        (";CV (%)", ";12", 48, "share of the survey count"),
        (";CV", ";0,12", 48, "share of the survey count"),
        (";±", ";98", 50, "a 95% confidence interval"),
        (";Felmarginal", ";24,5 %", 50, "a 95% confidence interval"),
        (";Lower 90% CI;Upper 90% CI", ";300;500", 60.8, "a 90% confidence interval"),
        (";95% KI", ";302–498", 50, "a 95% confidence interval"),
        ("", " ± 98", 50, "a 95% confidence interval"),
    ],
)
def test_a_counts_error(headings, cells, error, note):
    reading = read(f"År;Vintertelling{headings}\n2020;400{cells}")
    (record,) = reading.areas[0].years
    assert (record.survey_count, record.survey_error) == (400, error)
    assert note in notes(reading)


def test_the_error_of_a_weight_is_not_the_counts():
    assert years("År;Vintertelling;Vekt kalv;SE\n2020;400;60;2")[0].survey_error is None


def test_limits_the_wrong_way_round_are_refused():
    with pytest.raises(InputError, match="line 2: the count's lower limit is above"):
        read("År;Vintertelling;Nedre;Øvre\n2020;400;500;300")


def test_later_collisions_do_not_hide_a_collapse_in_the_last_harvest():
    harvest = "Område;År;Felt totalt;Jegerdager\n" + "".join(
        f"{area};2019;100;1000\n{area};2020;{shot};{10 * shot}\n"
        for area, shot in zip("ABCD", (30, 30, 30, 75), strict=True)
    )
    areas = read(harvest, "Område;År;Påkjørte elg\nD;2022;4").areas
    assert [record.incomplete for record in areas[3].years] == [False, True, False]
