import pytest

from moose_core import InputError
from moose_core.herd.parameters import HERD
from moose_ui.locale.language import use_language
from moose_ui.locale.typed_numbers import as_typed, read_typed

COST, SHARE = HERD.parameters["traffic_cost_male"], HERD.parameters["fixed_rate_male"]


@pytest.mark.parametrize(
    ("code", "text", "value"),
    [
        *[(code, text, 82.5) for code in ("en", "nb") for text in ("82,5", "82.5", " 8.25e1 ")],
        ("en", "1,900", 1900),
        ("en", "1,900.5", 1900.5),
        ("en", "1.900", 1.9),
        ("en", "0,125", 0.125),
        ("nb", "1,900", 1.9),
        ("nb", "1.900", 1900),
        ("nb", "1\u00a0900,5", 1900.5),
    ],
)
def test_numbers_are_read_as_the_language_writes_them(code, text, value):
    use_language(code)
    assert read_typed(COST, text) == value
    assert read_typed(COST, as_typed(COST, value)) == value


@pytest.mark.parametrize("text", ["", "many", "nan", "1e999", "-1", "1,2,3"])
def test_anything_else_is_refused_with_the_limits(text):
    with pytest.raises(InputError, match="from 0 to 1,000,000"):
        read_typed(COST, text)


def test_shares_are_typed_as_percentages():
    assert (read_typed(SHARE, "18.6 %"), read_typed(SHARE, ""), as_typed(SHARE, 0.186)) == (
        0.186,
        None,
        "18.6",
    )
    with pytest.raises(InputError, match="from 0 to 100"):
        read_typed(SHARE, "101")
