import pytest

from moose_core.messages import InputError
from moose_core.records import MAX_FILE_BYTES, MAX_ROWS, limits
from moose_core.records.files import workbooks
from tests.core.records.builders import ROWS, ods, ods_row, pack, read, xlsx


@pytest.fixture
def without_calamine(monkeypatch):
    monkeypatch.setattr(workbooks, "_run_worker", lambda *_: pytest.fail("reached calamine"))


def _with_cell(reference):
    return xlsx({"Data": ROWS}, lambda _, sheet: sheet.write(reference, 1))


def test_file_size():
    with pytest.raises(InputError, match="20 MB"):
        read(b"1" * (MAX_FILE_BYTES + 1))


@pytest.mark.parametrize(
    "content",
    [
        "År;Felt ku\n" + "2013;1\n" * (MAX_ROWS + 1),
        "a;" * 2000,
        _with_cell("XFD1048576"),
        _with_cell("A200002"),
        _with_cell("ZZ90000"),
        ods(after=ods_row([1], repeat=10**9)),
        ods(after=ods_row([1], column_repeat=10**9)),
        ods(after=ods_row([""], repeat=10**6) + ods_row([1])),
    ],
    ids=["rows", "columns", "corner", "deep", "wide", "ods rows", "ods columns", "ods gap"],
)
def test_large_tables_are_refused_before_parsing(content, without_calamine):
    with pytest.raises(InputError, match="200,000 rows"):
        read(content)


def test_a_small_file_that_unpacks_to_a_huge_one(without_calamine):
    with pytest.raises(InputError, match="unpacks to more than"):
        read(pack({"xl/sharedStrings.xml": bytes(limits.MAX_UNPACKED_BYTES + 1)}))


def test_an_archive_that_understates_its_size(without_calamine):
    size = 5_000_000
    content = pack({"content.xml": bytes(size)})
    with pytest.raises(InputError, match="cannot be read"):
        read(content.replace(size.to_bytes(4, "little"), (100).to_bytes(4, "little")))


def test_formatting_far_from_the_table_is_harmless():
    def format_corner(workbook, sheet):
        sheet.write_blank("XFD1048576", None, workbook.add_format({"bold": True}))

    assert len(read(xlsx({"Data": ROWS}, format_corner)).areas[0].years) == 2


def test_calamine_failing_does_not_take_the_caller_down(monkeypatch):
    monkeypatch.setattr(workbooks, "check_archive", lambda *_: None)
    with pytest.raises(InputError):
        read(_with_cell("XFD1048576"))
