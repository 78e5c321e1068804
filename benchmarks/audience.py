"""What each visitor of the load benchmark does, and what they should then see."""

import itertools
import random
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import parse_qs, urlencode

from moose_core.herd import norway
from moose_core.levers import levers
from moose_core.policies import with_rates
from moose_ui.link import DEFAULTS, read_link, write_link, write_value
from moose_ui.locale.slider_steps import slider_steps
from moose_ui.locale.wording import value_label
from moose_ui.views import equilibrium, migration, path, regimes, trophy

_RATE_OPTION = "rate_female"


def _from_scenario(view):
    return lambda link, subject: view.answer(link.scenarios[subject])


def _from_rates(link, subject):
    scenario = link.scenarios[subject]
    cows = float(link.options.get(_RATE_OPTION, norway.HARVEST_RATES.female))
    rates = norway.HARVEST_RATES._replace(female=cows)
    return equilibrium.answer(with_rates(scenario, rates), scenario)


class Page(NamedTuple):
    route: str
    subject: str
    own: str  # the parameter that sets each visitor apart, so that the caches do not help
    slider: str
    span: tuple[float, float]
    answer: Callable


PAGES = (
    Page("", "herd", "browsing_cost_female", "meat_price", (50, 150), _from_scenario(regimes)),
    Page("equilibrium", "herd", "meat_price", "fixed_rate_female", (0, 0.4), _from_rates),
    Page("path", "herd", "meat_price", "initial_female", (500, 200_000), _from_scenario(path)),
    Page("trophy", "trophy", "trophy_unit_cost", "meat_price", (20, 120), _from_scenario(trophy)),
    Page(
        "migration", "migration", "damage_cost_1", "migration_rate", (0.05, 0.8),
        _from_scenario(migration),
    ),
)  # fmt: skip


class Part:
    """One visitor's page, link and slider values. The same number gives the same part."""

    def __init__(self, number, variant=0):
        self.page = page = PAGES[number % len(PAGES)]
        default = DEFAULTS[page.subject]
        own_value = round(default.values[page.own] * (1 + (number + 1) / 250 + variant / 1e5), 6)
        self.query = urlencode({page.own: write_value(own_value)})
        self._lever = levers(default.model)[page.slider]
        start = (
            norway.HARVEST_RATES.female if page.answer is _from_rates else self._lever.read(default)
        )
        self.steps = [
            step
            for step in slider_steps(self._lever.parameter)
            if page.span[0] <= step <= page.span[1] and step != start
        ]
        random.Random(number).shuffle(self.steps)

    def values(self, count):
        """None comes twice until the slider's span is used up."""
        return itertools.islice(itertools.cycle(self.steps), count)

    def label(self, value):
        return value_label(self._lever.parameter, value)

    def mismatch(self, value, address, answer):
        """How a page differs from what this visitor's settings give; `value` is None on arrival."""
        subject = self.page.subject
        link, _ = read_link(parse_qs(self.query), subject)
        if value is not None and self.page.answer is _from_rates:
            link.options[_RATE_OPTION] = write_value(value)
        elif value is not None:
            link.scenarios[subject] = self._lever.moved(link.scenarios[subject], value)
        if parse_qs(address) != (expected := write_link(link, subject)):
            return f"/{self.page.route}?{address} should be ?{urlencode(expected, doseq=True)}"
        if answer != (expected := self.page.answer(link, subject)):
            return f"/{self.page.route}?{address} said “{answer}”, not “{expected}”"
        return None
