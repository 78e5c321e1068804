"""The check totals of the publishers' files."""

import csv
import io
from collections import Counter
from functools import cache

import pytest

from moose_core.messages import InputError
from moose_core.records import doubtful_values, read_records, select_area, to_csv
from tests.core.records.builders import notes, read, shot, weights


@pytest.fixture(scope="module")
def read_real(shared_dir):
    @cache
    def read_matching(*patterns):
        paths = [path for each in patterns for path in sorted((shared_dir / "data").glob(each))]
        return read_records([(path.name, path.read_bytes()) for path in paths])

    return read_matching


def _totals(areas, *fields):
    rows = list(csv.DictReader(io.StringIO(to_csv(areas))))
    return tuple(sum(int(row[field] or 0) for row in rows) for field in fields)


def test_the_register(read_real):
    reading = read_real("Elg_*.xls")
    areas = reading.areas
    assert len(areas) == 183
    assert sum(_totals(areas, "shot_calf", "shot_yearling", "shot_female", "shot_male")) == 499_814
    assert _totals(areas, "seen_total", "effort") == (3_981_001, 7_622_618)
    assert not any(column.guessed for table in reading.tables for column in table.columns)
    *earlier, in_2019, in_2020 = select_area(areas, "Trysil").years
    assert (*shot(in_2019), in_2019.seen_total, in_2019.effort) == (244, 104, 65, 115, 5012, 12160)
    assert in_2020.incomplete
    assert not any(record.incomplete for record in (*earlier, in_2019))
    assert read(to_csv(areas)).areas == areas


@pytest.mark.parametrize(
    ("pattern", "totals"),
    [
        ("old_site*", {"shot_total": 232_334, "shot_yearling": 0}),
        ("algobs*2010-2020.csv", {"seen_total": 3761, "effort": 57_929}),
        ("algobs*2020-2026.csv", {"seen_total": 1298, "effort": 25_965}),
        ("avskjutning*", {"shot_male": 450, "shot_female": 366, "shot_calf": 647}),
        ("*hornean*", {"shot_total": 1463, "seen_total": 5059, "effort": 83_894}),
    ],
)
def test_check_totals(read_real, pattern, totals):
    areas = read_real(pattern).areas
    assert len(areas) == 1
    assert _totals(areas, *totals) == tuple(totals.values())
    assert read(to_csv(areas)).areas == areas


def test_totals_of_two_species(read_real):
    reading = read_real("antall_felte*")
    assert reading.areas[0].years[0].shot_total == 1912
    assert "not used: Antall felte hjort" in notes(reading)


def test_the_registers_weights(read_real):
    trysil = select_area(read_real("more/Elg_Slaktevekt.xls").areas, "Trysil")
    (in_2019,) = (record for record in trysil.years if record.year == 2019)
    assert weights(in_2019) == (68.85, 137.77, 172.88, 212.81)
    assert in_2019.shot_total is None


def test_the_registers_collisions(read_real):
    areas = read_real("more/fallvilt.csv").areas
    assert _totals(areas, "collisions", "traffic_deaths") == (302, 128)
    seasons = Counter()
    for record in (record for area in areas for record in area.years):
        seasons[record.year] += record.collisions
        assert (record.collisions_incomplete, record.incomplete) == (True, False)
    assert seasons == {2024: 82, 2025: 220}
    assert [record.collisions for record in select_area(areas, "5007").years] == [14, 37]


def test_weights_and_collisions_join_the_harvest_and_leave_its_flags(read_real):
    def incomplete(areas):
        return {(area.area, r.year) for area in areas for r in area.years if r.incomplete}

    areas = read_real("Elg_*.xls", "more/Elg_Slaktevekt.xls", "more/fallvilt.csv").areas
    assert len(areas) == 183
    assert _totals(areas, "shot_total", "collisions") == (499_814, 302)
    assert incomplete(areas) == incomplete(read_real("Elg_*.xls").areas)
    assert read(to_csv(areas)).areas == areas


def test_the_older_sites_licences_and_sightings(read_real):
    (area,) = read_real("old_site*", "more/old_site*").areas
    assert [area.years[place].licences for place in (0, -3, -1)] == [156, 44_377, None]
    seen, hours = _totals([area], "seen_total", "effort")
    # Each year's sightings are rounded to whole animals.
    assert seen == pytest.approx(1_553_843, abs=len(area.years) / 2)
    assert (hours, area.effort_unit) == (18_122_389, "hours")


@pytest.mark.parametrize(
    ("pattern", "topic"), [("*11616*", "Sysselsatte"), ("*05426*", "Flytting")]
)
def test_other_topics(read_real, pattern, topic):
    with pytest.raises(InputError, match=f"another topic.*{topic}"):
        read_real(pattern)


@pytest.mark.parametrize(
    ("pattern", "areas", "total"),
    [
        ("ontario*", 69, 82_036),
        ("alberta_moose*", 162, 80_539),
        ("SSB_03432*", 17, 5324),
        ("felte_elg*", 441, 886),
    ],
)
def test_other_harvests(read_real, pattern, areas, total):
    found = read_real(f"more/{pattern}").areas
    assert (len(found), *_totals(found, "shot_total")) == (areas, total)


def test_albertas_counts(read_real):
    areas = read_real("more/alberta_harvest*").areas
    assert [sum(bool(r.survey_count) for r in area.years) for area in areas] == [1] * 12


def test_british_columbias_units_add_up_to_its_own_total(read_real, shared_dir):
    areas = read_real("more/bc_*").areas
    assert select_area(areas, "710").years[-1].shot_total == 71
    (path,) = (shared_dir / "data" / "more").glob("bc_*")
    rows = [row for row in csv.DictReader(io.StringIO(path.read_text())) if row["PROV FLAG"] == "9"]
    province = sum(int(row[f"{who}RESIDENT KILLS"] or 0) for row in rows for who in ("", "NON-"))
    # Each unit's estimate is rounded to whole animals.
    assert _totals(areas, "shot_total")[0] == pytest.approx(province, abs=len(rows))


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [("norway*", "a model's figures"), ("*.topojson", "boundaries"), ("*.geojson", "boundaries")],
)
def test_files_that_are_no_records(read_real, pattern, cause):
    with pytest.raises(InputError, match=cause):
        read_real(f"more/{pattern}")


@pytest.mark.parametrize(
    "pattern", ["Elg_*", "more/Elg_*", "*hornean*", "more/ontario*", "more/alberta_m*", "more/bc_*"]
)
def test_few_real_years_are_doubted(read_real, pattern):
    areas = read_real(pattern).areas
    doubted = {(area.area, doubt.year) for area in areas for doubt in doubtful_values(area)}
    assert len(doubted) < 0.01 * sum(len(area.years) for area in areas)
