"""Choosing a currency and typing its rate."""

from streamlit.testing.v1 import AppTest

from tests.ui.driver import alerts


def controls_alone():
    from moose_ui.widgets.currency_controls import currency_controls

    currency_controls()


def test_the_choice_and_the_rate_go_into_the_link_and_a_bad_rate_is_refused():
    app = AppTest.from_function(controls_alone).run()
    options = app.session_state["session"].link.options
    assert (app.radio[0].value, len(app.text_input)) == ("NOK", 0)
    (rate,) = app.radio[0].set_value("EUR").run().text_input
    assert (rate.label, rate.value) == ("Exchange rate, NOK per EUR", "11.629")
    assert "European Central Bank" in rate.help
    rate.set_value("12,5").run()
    assert options == {"currency": "EUR", "nok_per_eur": "12.5"}
    app.text_input[0].set_value("0").run()
    assert alerts(app) == [
        "“Exchange rate” must be a number from 2 to 50. The results still use 12.5 NOK per EUR."
    ]
    app.text_input[0].set_value("11.629").run().radio[0].set_value("NOK").run()
    assert (options, alerts(app)) == ({}, [])
