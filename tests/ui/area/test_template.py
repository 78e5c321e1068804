import codecs

import pytest

from moose_core.records import FIELD_LABELS, ROW_FIELDS, read_records
from moose_ui.area.records.template import template_csv
from moose_ui.locale.language import LANGUAGES, language, translate, use_language


@pytest.fixture(params=LANGUAGES)
def separator(request):
    before = language()
    use_language(request.param)
    yield "," if request.param == "en" else ";"
    use_language(before)


def read(lines):
    return read_records([("mal.csv", "\r\n".join(lines).encode())])


@pytest.mark.parametrize(("days", "hours", "unit"), [("900", "", "days"), ("", "900", "hours")])
def test_a_filled_in_template_reads_back(separator, days, hours, unit):
    assert template_csv().startswith(codecs.BOM_UTF8)
    headings, first, *others = template_csv().decode().splitlines()
    weight = "61,5" if separator == ";" else "61.5"
    cells = [1, 2, 3, 4, 5, 6, 7, 8, days, hours, 400, 40, 50, weight, 130, 170, 200, 5, 2, 14]
    filled = separator.join([*first.split(separator)[:2], *map(str, cells)])
    reading = read([headings, filled, *others])
    assert [c.heading for c in reading.tables[0].columns if c.guessed or not c.field] == []
    (area,) = reading.areas
    record = area.years[0]
    assert (record.shot_total, record.seen_total, record.effort) == (10, 26, 900)
    assert (record.survey_count, record.survey_error, record.weight_calf) == (400, 40, 61.5)
    assert (area.effort_unit, area.size_km2, len(area.years), reading.notes) == (unit, 50, 10, ())


@pytest.mark.parametrize("effort", ["effort_days", "effort_hours"])
def test_the_headings_of_the_records_table_read_back(separator, effort):
    fields = [effort if field == "effort" else field for field in ROW_FIELDS]
    headings = [translate(FIELD_LABELS[field]) for field in fields]
    reading = read(["\t".join(headings), "\t".join(["2020", *["1"] * (len(fields) - 1)])])
    found = [(column.field, column.guessed) for column in reading.tables[0].columns]
    assert found == [(field, False) for field in fields]
