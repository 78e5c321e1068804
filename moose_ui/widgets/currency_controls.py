"""The choice of currency, and of its exchange rate."""

from moose_core.messages import InputError
from moose_ui.link import write_value
from moose_ui.locale.currency import CURRENCIES, RATES, currency_of, read_rate, usual_code
from moose_ui.locale.language import language, translate
from moose_ui.locale.wording import _
from moose_ui.widgets import view_options
from moose_ui.widgets.controls import choice_input, number_field
from moose_ui.widgets.session import session


def currency_controls() -> None:
    """Draw the choice of currency and, unless it is NOK, a field for its rate."""
    shown = currency_of(session().link.options, language())
    choice_input(
        "option:currency",
        _("Currency"),
        {code: translate(name) for code, name in CURRENCIES.items()},
        shown.code,
        _choose,
        style="radio",
        help=_("Money is shown and typed in this currency. Saved files and links stay in NOK."),
    )
    if rate := RATES.get(shown.code):

        def typed(value: float) -> None:
            session().set_option(rate.name, None if value == rate.default else write_value(value))

        number_field(f"option:{rate.name}", rate, shown.rate, typed)


def check_currency_options() -> None:
    """Drop a currency or a rate that the link got wrong, and say so. Draws nothing."""
    view_options.chosen("currency", CURRENCIES)
    for rate in RATES.values():
        try:
            read_rate(rate, session().link.options)
        except InputError as error:
            view_options.drop(rate.name, error)


def _choose(code: str) -> None:
    current = session()
    current.set_option("currency", None if code == usual_code(language()) else code)
    # A refused amount, and the limits in its refusal, were in the old currency.
    for name in current.typed:
        current.refusals.pop(name, None)
