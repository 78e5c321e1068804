import pytest

from moose_core.messages import InputError
from moose_core.records import area_from_rows, select_area, to_csv
from moose_core.records.limits import MAX_AREA_NAME
from tests.core.records.builders import read

LONG = "Granvik " * 100
CUT = LONG[:MAX_AREA_NAME].strip()


@pytest.mark.parametrize("heading", ["Area", "Area code"])
def test_a_long_name_is_cut_and_can_still_be_chosen(heading):
    (area,) = areas = read(f"{heading};Year;Bulls shot\n{LONG};2020;3").areas
    assert (area.area, area.name) == (CUT, CUT)
    assert select_area(areas, LONG) == area
    assert read(to_csv(areas)).areas == areas


def test_typed_names_are_cut_but_not_the_codes_of_a_sum():
    area = area_from_rows([], name=LONG)
    assert (area.area, area.name) == (CUT, CUT)
    codes = " + ".join(map(str, range(3400, 3450)))
    area = area_from_rows([], area=codes, name=LONG)
    assert (area.area, area.name) == (codes, CUT)


def test_names_that_differ_only_after_the_cut_are_not_merged():
    with pytest.raises(InputError, match=r"line 2 and .*line 3 .* only after 200 characters"):
        read(f"Area;Year;Bulls shot\n{LONG}A;2020;3\n{LONG}B;2021;4")
    coded = read(f"Area code;Area name;Year;Bulls shot\n1;{LONG}A;2020;3\n2;{LONG}B;2021;4")
    assert [(area.area, area.name) for area in coded.areas] == [("1", CUT), ("2", CUT)]
