import datetime

import pytest

from moose_core.messages import InputError
from moose_core.records import AreaRecords, YearRecord
from tests.core.records.builders import ROWS, notes, ods, ods_row, read, text, xlsx, years


def _record(year, calf, cow, bull, seen, effort):
    total = calf + cow + bull
    return YearRecord(year, calf, None, cow, bull, shot_total=total, seen_total=seen, effort=effort)


EXPECTED = (
    AreaRecords(
        "Østskog",
        "Østskog",
        (_record(2013, 40, 21, 30, 1250, 980), _record(2014, 42, 19, 33, 990, 12160.5)),
    ),
)
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "cp1252",
    "mac_roman",
    "cp850",
]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_encodings(encoding):
    assert read(text().encode(encoding)).areas == EXPECTED


@pytest.mark.parametrize(
    "content",
    [
        text(separator=","),
        text(separator="\t"),
        text(separator="|"),
        text(separator=" ; "),
        "sep=^\n" + text(separator="^"),
        text().replace("\n", "\r\n"),
        text().replace("\n", "\r"),
        text().replace("\n", ";;\n\n"),
        text().replace(".5", ",5"),
        text().replace("1250", "1\u00a0250").replace("12160.5", "12 160,5"),
        text().replace("1250", "1.250").replace("12160.5", "12.160,5"),
        text().replace("1250", "1,250").replace("12160.5", "12,160.5"),
        text([[str(cell).upper() for cell in ROWS[0]], *ROWS[1:]]),
        text([[f'"{cell}"' for cell in row] for row in ROWS], ","),
        text().encode().decode("cp1252"),
        text().encode() + "Ført av laget".encode("cp1252"),
        text().replace("1250", "1.250E+03").replace("2013", "2.013E+03"),
        "Elgjakt, alle år\nJaktår:;2014\n\n" + text() + "\nKilde: jaktlagene, 2015\n2015-02-10\n",
        text() + "Summa:;;82;40;63;2240;13140.5\n",
        text() + ";;82;40;63;2240;13140.5\n",
        text() + "2013;Totalt;40;21;30;1250;980\n",
        text([ROWS[0], ROWS[2], ROWS[0], ROWS[1]]),
        text([["", *row] for row in ROWS]),
    ],
)
def test_ways_of_saving_text(content):
    assert read(content).areas == EXPECTED


@pytest.mark.parametrize(
    "content",
    [
        xlsx({"Data": ROWS}),
        xlsx({"Data": [["Tittel"], [], *ROWS]}),
        ods(),
        ods(after=ods_row([""], repeat=1_048_000, column_repeat=16_384)),
    ],
    ids=["xlsx", "title", "ods", "blank tail"],
)
def test_workbooks_are_known_by_content(content):
    assert read(content, name="misnamed.csv").areas == EXPECTED


def test_sheets_are_joined_and_others_are_named():
    sheets = {
        "Les meg": [["Ført av jaktlaget"]],
        "Felt": [["År", "Okse"], [2013, 4]],
        "Sett": [["År", "Okse"], [datetime.date(2013, 10, 5), 40]],
        "Hjort": [["År", "Kalv"], [2013, 9]],
    }
    reading = read(xlsx(sheets))
    assert reading.areas[0].years == (YearRecord(2013, shot_male=4, seen_male=40),)
    assert "sheet Les meg" in notes(reading)
    assert "another species (“Hjort”)" in notes(reading)


@pytest.mark.parametrize(
    "season",
    [
        *["2013/2014", "2013/14", "2013-14", "2013–2014", "2013 - 2014", "13/14", "2013.0"],
        *["2013,0", "2 013", "2013*", "2013-01-01", "2013-10-05 00:00:00", "25.09.2013"],
        "10/25/2013",
    ],
)
def test_season_spellings(season):
    assert years(f"Jaktår;Felt okse\n{season};4\n")[0].year == 2013


@pytest.mark.parametrize("season", ["2013/2015", "2O13", "41548", "2014-02-10", "2013.5", ""])
def test_an_unclear_season_is_refused(season):
    with pytest.raises(InputError, match=f"line 3: “{season}” does not tell which"):
        read(f"År;Felt okse;Felt ku\n2012;3;1\n{season};4;2\n")


@pytest.mark.parametrize(
    ("rows", "effort"),
    [
        ("2013;1,912;7,777\n2014;80;7,000", 7777),
        ("2013;12;950\n2014;13;1.200", 950),
        ("2013;12;7,777\n2014;13;8,25", 7.777),
    ],
)
def test_other_numbers_settle_a_mark(rows, effort):
    assert years("År;Sett totalt;Timer\n" + rows)[0].effort == effort


def test_a_settled_guess_is_reported():
    assert "“1,912” under “Felte elg” was read as 1,912" in notes(read("År;Felte elg\n2013;1,912"))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("2013;4;7,777", "line 2: “7,777” under “Timer” is ambiguous"),
        ("2013;1.234;7.5", "line 2: “1.234” under “Felt okse” is ambiguous"),
        ("2013;4,0;7,777", "“7,777” under “Timer” is ambiguous"),
        (";0;0\n2014;1;2", "line 2: “” does not tell"),
        ("2013;4;\x1b[1m7", "line 2 holds a control character"),
        ("2013;-4;7", "line 2: “-4” under “Felt okse” is not a number"),
        ("2013;ca 4;7", "“ca 4”"),
        ("2013;4;inf", "“inf”"),
        ("2013;4;1e999", "“1e999”"),
        ("2013;4;7;5", "line 2 has more cells than there are headings"),
        ('2013;4;"7\n2014;5;8', "line 2: a quotation mark is never closed"),
        ("2013;4;7\n2013;4;7", "line 3 repeats the year 2013 of line 2"),
        ("2013;4;7\nÅr;Felt ku;Timer\n2014;1;2", "line 3 begins a second table"),
        ("2013;4;7\nHjort\n2014;1;2", "line 3 begins a second table"),
        ("", "headings but no numbers"),
    ],
)
def test_doubtful_rows_are_refused_by_line(row, message):
    with pytest.raises(InputError, match=message):
        read("År;Felt okse;Timer\n" + row)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "cannot be read"),
        (b"<html><table>", "cannot be read"),
        (b"PK\x03\x04", "cannot be read"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "cannot be read"),
    ],
    ids=["empty", "picture", "html", "zip", "xls"],
)
def test_other_files_are_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)
