"""Money in another currency: how it is chosen, written, typed and put on sliders."""

import random

import pytest

from moose_core.levers import levers
from moose_core.messages import InputError
from moose_core.parameters import NOK_A_YEAR
from moose_core.planning import PLAN_PARAMETERS
from moose_ui.charts.building_blocks import money_axis
from moose_ui.locale.currency import (
    NOK,
    RATES,
    Currency,
    currency_of,
    is_money,
    significant,
    use_currency,
    using_currency,
)
from moose_ui.locale.language import LANGUAGES, use_language
from moose_ui.locale.slider_steps import labelled_steps, slider_steps
from moose_ui.locale.typed_numbers import as_typed, read_typed
from moose_ui.locale.wording import (
    money,
    rate_stated,
    rounded_for_table,
    separators,
    setting,
    unit_name,
    value_label,
)

SEK, EUR = Currency("SEK", 1.0172), Currency("EUR", 11.629)
EVERY = [lever.parameter for model in ("herd", "migration") for lever in levers(model).values()]
PRICES = [each for each in (*EVERY, *PLAN_PARAMETERS.values()) if is_money(each.unit)]
MEAT = levers("herd")["meat_price"].parameter


@pytest.fixture(autouse=True)
def _back_to_nok():
    with using_currency(NOK):
        yield


def some_currency(chance):
    code = chance.choice(list(RATES))
    return Currency(code, significant(chance.uniform(*RATES[code].limits), chance.randint(2, 6)))


@pytest.mark.parametrize(
    ("options", "code", "expected"),
    [
        ({}, "en", NOK),
        ({}, "nb", NOK),
        ({}, "sv", SEK),
        ({"currency": "NOK", "nok_per_sek": "2"}, "sv", NOK),
        ({"currency": "EUR", "nok_per_sek": "2"}, "en", EUR),
        ({"currency": "EUR", "nok_per_eur": "12"}, "sv", Currency("EUR", 12)),
        ({"currency": "USD"}, "sv", SEK),
        *(({"nok_per_sek": bad}, "sv", SEK) for bad in ("", "0", "-1", "nan", "1e999", "x", "11")),
    ],
)
def test_a_link_chooses_the_currency_and_a_bad_value_counts_as_none(options, code, expected):
    assert currency_of(options, code) == expected


def test_amounts_name_their_currency_and_small_ones_are_not_rounded_away():
    assert (money(4.6), rate_stated()) == ("5 NOK", "")
    use_currency(EUR)
    amounts = [money(nok) for nok in (-1e-9, 4.6, 5000, 5e6, 5e7, -5e10)]
    assert amounts == [
        *("0 EUR", "0.4 EUR", "430 EUR", "430,000 EUR", "4.3 million EUR", "−4.3 billion EUR")
    ]
    assert [rounded_for_table(nok, NOK_A_YEAR) for nok in (4.6, 5000)] == [0.4, 430]
    assert (money_axis([40]).title, money_axis([40]).divisor) == ("EUR a year", EUR.rate)
    assert rate_stated() == "1 EUR = 11.629 NOK"
    assert unit_name(RATES["EUR"].unit) == "NOK per EUR"


def test_one_million_is_singular():
    use_language("sv")
    assert [money(amount) for amount in (999_600, -1e6, 1.01e6, 1e9)] == [
        *("1 miljon NOK", "−1 miljon NOK", "1,01 miljoner NOK", "1 miljard NOK")
    ]


def test_norwegian_writes_kr_only_for_nok():
    use_language("nb")
    assert (money(2e6), setting(MEAT, 75)) == ("2 millioner kr", "75 kr per kg")
    use_currency(SEK)
    assert (money(2e6), setting(MEAT, 75)) == ("1,97 millioner SEK", "73,7 SEK per kg")


@pytest.mark.parametrize("seed", range(5))
def test_a_typed_price_comes_back_as_typed_and_does_not_drift(seed):
    chance = random.Random(seed)
    for _ in range(1000):
        shown, price = some_currency(chance), chance.choice(PRICES)
        use_currency(shown)
        use_language(code := chance.choice(list(LANGUAGES)))
        most = price.limits[1] / shown.rate / 2
        amount = significant(most * 10 ** chance.uniform(-5, 0), chance.randint(1, 7))
        text = f"{amount:.14f}" if amount < 1 else repr(amount)
        text = text.rstrip("0").rstrip(".").replace(".", separators(code)[0])
        stored = read_typed(price, text)
        assert stored == pytest.approx(amount * shown.rate, rel=5e-4)  # half of a fourth digit
        assert stored == significant(stored, 12)
        assert as_typed(price, stored) == text
        assert read_typed(price, text, stored) == stored


@pytest.mark.parametrize("seed", range(5))
def test_typing_the_shown_price_back_restores_the_price_in_nok(seed):
    chance = random.Random(seed)
    for _ in range(1000):
        price = chance.choice(PRICES)
        use_currency(some_currency(chance))
        use_language(chance.choice(list(LANGUAGES)))
        anything = price.limits[1] * 10 ** chance.uniform(-5, 0)
        assert read_typed(price, as_typed(price, anything), anything) == anything
        for round_price in (significant(anything, 3), *price.limits):
            assert read_typed(price, as_typed(price, round_price)) == round_price


@pytest.mark.parametrize("text", ["860", "-1", "x", "", "nan", "inf", "1e308"])
def test_a_refusal_gives_the_limits_in_the_shown_currency(text):
    use_currency(EUR)
    with pytest.raises(InputError, match=r"from 0 to 859\.9\.$"):
        read_typed(MEAT, text)


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("text", ["11.629", "11,629"])
def test_a_rate_is_read_with_either_decimal_mark(code, text):
    use_language(code)
    use_currency(EUR)
    assert read_typed(RATES["EUR"], text) == 11.629


def test_a_slider_stops_at_round_amounts_and_at_the_present_one():
    assert list(labelled_steps(MEAT, 75).values()) == slider_steps(MEAT)
    use_currency(SEK)
    steps = labelled_steps(MEAT, 75)
    assert list(steps)[73:76] == ["73", "73.7", "74"]
    assert (steps["73.7"], steps["80"]) == (75, 81.376)
    use_language("nb")
    assert "73,7" in labelled_steps(MEAT, 75)


def test_every_stop_of_a_slider_is_allowed_and_keeps_its_label():
    chance = random.Random(1)
    ends = [Currency(code, limit) for code, rate in RATES.items() for limit in rate.limits]
    for shown in (SEK, EUR, *ends, *(some_currency(chance) for _ in range(10))):
        use_currency(shown)
        for price in PRICES:
            steps = labelled_steps(price, price.slider[1])
            stops = [nok for nok in steps.values() if nok is not None]
            assert stops == sorted(set(stops))
            assert 0.6 < len(stops) / len(slider_steps(price)) < 1.6
            for label, nok in steps.items():
                assert value_label(price, price.checked(nok)) == label
