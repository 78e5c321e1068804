"""The check totals of the publishers' files."""

import csv
import io

import pytest

from moose_core.messages import InputError
from moose_core.records import read_records, select_area, to_csv
from tests.core.records.builders import notes, read, shot


@pytest.fixture
def read_real(shared_dir):
    def read_matching(pattern):
        paths = sorted((shared_dir / "data").glob(pattern))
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
    assert "not split into calves, cows and bulls" in notes(reading)


@pytest.mark.parametrize(
    ("pattern", "topic"), [("*11616*", "Sysselsatte"), ("*05426*", "Flytting")]
)
def test_other_topics(read_real, pattern, topic):
    with pytest.raises(InputError, match=f"another topic.*{topic}"):
        read_real(pattern)
