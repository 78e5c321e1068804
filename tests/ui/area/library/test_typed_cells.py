import pytest

from moose_core.messages import InputError
from moose_core.records import AreaRecords, YearRecord, read_records
from moose_ui.area.library.model import Area
from moose_ui.area.library.record_edits import row_of, with_cells
from moose_ui.area.library.typed_cells import pasted, shown_years, with_texts
from moose_ui.locale.language import use_language
from tests.ui.area.sheets import Desk, seasons, sheet

BLANK = Area(table_years=(2016, 2025))


def paste(text, year=2025, field="shot_calf"):
    return with_texts(BLANK, pasted(BLANK, year, field, text, 2026).texts)


def column(area, field):
    return {row.year: getattr(row, field) for row in area.records.years}


@pytest.fixture(params=["en", "nb", "sv"])
def any_language(request):
    use_language(request.param)
    yield
    use_language("en")


@pytest.mark.usefixtures("any_language")
@pytest.mark.parametrize(
    ("text", "value"), [("63,5", 63.5), ("63.5", 63.5), ("1 250", 1250), ("1\u00a0250,5 ", 1250.5)]
)
def test_a_cell_is_read_as_typed_numbers_are(text, value):
    assert column(with_texts(BLANK, {(2020, "effort"): text}), "effort") == {2020: value}
    assert column(paste(f"{text}\r\n{text}\r\n", field="effort"), "effort") == {
        2024: value,
        2025: value,
    }


@pytest.mark.parametrize("text", ["many", "-4", "1,2,3", "nan", "1e99", "12 kg"])
def test_a_cell_that_cannot_be_read_is_named_and_the_rest_goes_in(text):
    area = paste(f"5\t{text}\n6\t7")
    assert (column(area, "shot_calf"), column(area, "shot_yearling")) == (
        {2024: 6, 2025: 5},
        {2024: 7, 2025: None},
    )
    (refused,) = area.refused_cells.values()
    assert refused.text == text and "“Yearlings shot” in 2025" in str(refused.reason)
    assert not with_texts(area, {(2025, "shot_yearling"): "3"}).refused_cells


def test_cells_that_cannot_stand_together_wait_for_each_other():
    area = paste("5\t1\t8\t9\t3\n")
    assert {*area.refused_cells} == {(2025, "shot_yearling"), (2025, "shot_yearling_male")}
    area = with_texts(area, {(2025, "shot_yearling"): "4"})
    row = row_of(area.records, 2025)
    assert (row.shot_yearling_male, row.shot_total, area.refused_cells) == (3, 26, {})


@pytest.mark.parametrize("text", ["2009\t5\n2010\t6", "2010/11;6\n2009/10;5\n"])
def test_rows_that_bring_their_years_go_to_those_years(text):
    area = paste(text, 2020, "survey_count")
    assert (column(area, "survey_count"), shown_years(area)[-1]) == ({2009: 5, 2010: 6}, 2009)


def test_sightings_that_look_like_years_are_still_sightings():
    assert column(paste("1950\t7\n2010\t8", field="seen_total"), "seen_total") == {
        2024: 2010,
        2025: 1950,
    }


@pytest.mark.parametrize(
    ("text", "field", "cause"),
    [
        ("1\n" * 11, "effort", "11 rows, and room for 10"),
        ("1\t2\t3", "licences", "more columns"),
        ("Weight\n60\n62", "weight_calf", "heading"),
        ("2020\n2021\n2022", "shot_calf", "together with their numbers"),
        ("1\t" * 60_000, "shot_calf", "too much"),
    ],
    ids=["rows", "columns", "heading", "years", "size"],
)
def test_a_block_that_does_not_fit_changes_nothing(text, field, cause):
    with pytest.raises(InputError, match=cause):
        paste(text, field=field)


def test_a_block_with_headings_is_read_as_a_file():
    text = "Year\tWinter survey count\tCalves shot\n2019\t1 250\t40\n"
    desk = Desk()
    desk.add_blank_area(2025)
    row = desk.upload(("Pasted table", pasted(BLANK, 2025, "effort", text, 2026).file)).row(2019)
    assert (row.survey_count, row.shot_calf, len(desk.library.areas)) == (1250, 40, 1)


def test_totals_follow_their_classes_and_keep_the_unidentified():
    seen = YearRecord(2020, shot_total=20, seen_calf=5, seen_female=8, seen_male=4, seen_total=20)
    (row,) = with_cells(AreaRecords("", "", (seen,)), 2020, {"seen_male": 10, "shot_calf": 5}).years
    assert (row.seen_total, row.shot_total) == (26, 20)


def test_a_first_zero_stays_while_the_row_is_typed():
    desk = (
        Desk(sheet(*seasons())).type(2020, seen_calf="0").type(2020, seen_female="4", seen_male="2")
    )
    assert (desk.row(2020).seen_calf, desk.row(2020).seen_total) == (0, 6)


@pytest.mark.usefixtures("any_language")
@pytest.mark.parametrize("text", ["1,250", "1.250", "1 250", "63,5"])
def test_a_number_means_the_same_under_a_heading_as_typed(text):
    typed = with_texts(BLANK, {(2019, "effort"): text})
    block = f"Year\tHunter-days\tCalf weight (kg)\n2019\t{text}\t63,5\n2020\t900\t61.5\n"
    file = "Pasted table", pasted(BLANK, 2025, "effort", block, 2026).file
    assert read_records([file]).areas[0].years[0].effort == typed.records.years[0].effort
