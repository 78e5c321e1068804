"""Several scenarios against one of them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from moose_core.herd.accounts import terms_to_show
from moose_core.herd.results import SteadyState
from moose_core.messages import InputError, blaming
from moose_core.outcomes import OUTCOMES, ModelResult
from moose_core.parameters import NOK_A_YEAR
from moose_core.policies import current_practice
from moose_core.scenario import Scenario
from moose_ui.charts.building_blocks import bars, money_axis
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Figure
from moose_ui.link import MOST_COMPARED
from moose_ui.locale.labels import preset_name, regime_name
from moose_ui.locale.wording import _, listed, money, say, title, unit_name, whole_money
from moose_ui.view_types import Cell, Chart, Report, Table
from moose_ui.views import migration, regimes, trophy
from moose_ui.views.herd_notes import current_practice_defined
from moose_ui.views.reports import price_note
from moose_ui.views.results import input_cell, results_table
from moose_ui.workers import cache


def starting_point(scenario: Scenario) -> list[Scenario]:
    """What to compare until the visitor has added something: a baseline, then these settings."""
    if scenario.model == "migration":
        joint = scenario.regime if scenario.regime in ("autumn", "winter") else "autumn"
        return [scenario.under(regime).named("") for regime in ("private", joint)]
    if scenario.values["trophy_market"]:
        baseline, name = trophy.meat_only(scenario).named(_("Meat hunting")), _("With trophies")
    else:
        baseline = current_practice(scenario).named(regime_name("Current"))
        name = _("Your settings")
    return [baseline, scenario.named(scenario.name or name)]


def beside(start: Sequence[Scenario], scenario: Scenario) -> list[Scenario]:
    """Those of a starting point that stay when this is the first scenario added."""
    of_its_model = (each for each in start if each.model == scenario.model)
    return [each for each in of_its_model if each.named("") != scenario.named("")]


def added(compared: Sequence[Scenario], scenario: Scenario) -> list[Scenario]:
    """The scenarios with one more, unless it is one too many or of another model."""
    if len(compared) >= MOST_COMPARED:
        raise InputError("At most six scenarios can be compared.")
    if any(scenario.model != other.model for other in compared):
        raise InputError("Compared scenarios must all use the same model.")
    return [*compared, scenario]


def default_name(scenario: Scenario) -> str:
    return _("Trophy") if scenario.values.get("trophy_market") else regime_name(scenario.regime)


def distinct_names(compared: Sequence[Scenario]) -> list[str]:
    names: list[str] = []
    for position, scenario in enumerate(compared, start=1):
        name = " ".join(scenario.name.split()) or default_name(scenario)
        while name in names:
            name = f"{name} ({position})"
        names.append(name)
    return names


def _stakes(states: Iterable[ModelResult]) -> dict[str, tuple[str, dict[str, int]]]:
    """For each party, its colour, and the sign of each result that it gains or bears."""
    accounts = [state.accounts for state in states if isinstance(state, SteadyState)]
    if not accounts:
        owners = {_("Owner {area}", area=n): (f"area_{n}", {f"profit_{n}": 1}) for n in (1, 2)}
        return owners | {_("All together"): ("total", {"profit": 1})}
    stakes: dict[str, tuple[str, dict[str, int]]] = {}
    for term in terms_to_show(accounts):
        _colour, signs = stakes.setdefault(say(term.party), (term.name, {}))
        signs[term.name] = term.sign
    return stakes | {_("All together"): ("surplus", {"surplus": 1})}


@dataclass(frozen=True)
class Comparison:
    """Scenarios of one model by name, and the name of the one that the others are set against."""

    scenarios: dict[str, Scenario]
    baseline: str

    @property
    def model(self) -> str:
        return self.scenarios[self.baseline].model

    @property
    def states(self) -> dict[str, ModelResult]:
        states = {}
        for name, scenario in self.scenarios.items():
            with blaming(name):
                states[name] = cache.state(scenario)
        return states

    def parties(self) -> list[tuple[str, str, dict[str, float]]]:
        """Who, their colour, and their yearly gain in each other scenario. The last is everyone."""
        states, outcomes, parties = self.states, OUTCOMES[self.model], []
        for who, (colour, signs) in _stakes(states.values()).items():
            amounts = {
                name: sum(sign * (outcomes[part].read(state) or 0) for part, sign in signs.items())
                for name, state in states.items()
            }
            base = amounts.pop(self.baseline)
            parties.append((who, COLOURS[colour], {name: a - base for name, a in amounts.items()}))
        return parties

    def answer(self) -> str:
        totals = self.parties()[-1][2]
        if not totals:
            return _("Add another scenario to compare with “{baseline}”.", baseline=self.baseline)
        best = max(totals, key=totals.__getitem__)
        if totals[best] < 1:
            return _(
                "No scenario beats “{baseline}” for everyone together.", baseline=self.baseline
            )
        return _(
            "“{name}” does best: {amount} a year more than “{baseline}”, for everyone together.",
            name=best,
            amount=money(totals[best]),
            baseline=self.baseline,
        )

    def notes(self) -> list[str]:
        sizes = {each.values.get("female_density_scale") for each in self.scenarios.values()}
        herds = (each for each in self.scenarios.values() if each.model == "herd")
        current = (each for each in herds if each == current_practice(each))
        found = list(dict.fromkeys(map(current_practice_defined, current)))
        if len(sizes) > 1:
            found.append(
                _(
                    "These scenarios describe areas of different size, so their totals differ "
                    "anyway."
                )
            )
        return found

    def gains_chart(self) -> Chart:
        parties = self.parties()
        axis = money_axis(gain for *_rest, gains in parties for gain in gains.values())
        marks = [bars(who, axis.scaled(gains.values()), colour) for who, colour, gains in parties]
        losers = [
            who for who, _colour, gains in parties[:-1] if min(gains.values(), default=0) < -1
        ]
        caption = _("Gains and losses against “{baseline}”.", baseline=self.baseline)
        caption += " " + (
            _("Losing in at least one scenario: {parties}.", parties=listed(losers).lower())
            if losers
            else _("Nobody loses.")
        )
        others = Axis(_("Scenario"), categories=list(parties[0][2]))
        return Chart(Figure(marks, others, Axis(axis.title)), caption)

    def chart(self, show: str) -> Chart:
        """`show` is `money`, `herd` or `harvest`."""
        if self.model == "migration":
            found = {name: cache.migration_state(each) for name, each in self.scenarios.items()}
            return migration.side_by_side(found, show, _("Scenario"))
        herds = {name: cache.herd_state(each) for name, each in self.scenarios.items()}
        return regimes.side_by_side(herds, show, _("Scenario"))

    def inputs_table(self, *, differing_only: bool = True) -> Table:
        scenarios = list(self.scenarios.values())
        rows: list[list[Cell]] = [
            [_("Starting values"), "", *(preset_name(each.preset) for each in scenarios)],
            [_("Regime"), "", *(regime_name(each.regime) for each in scenarios)],
        ]
        for name, parameter in scenarios[0].definition.parameters.items():
            cells = (input_cell(each, name) for each in scenarios)
            rows.append([title(parameter), unit_name(parameter.unit), *cells])
        if differing_only:
            rows = [row for row in rows if len(set(row[2:])) > 1]
        heading = _("Inputs that differ") if differing_only else _("Inputs")
        return Table(heading, [_("Input"), _("Unit"), *self.scenarios], rows, digits=8)

    def gains_table(self) -> Table:
        parties = self.parties()
        rows: list[list[Cell]] = [
            [who, unit_name(NOK_A_YEAR), *map(whole_money, gains.values())]
            for who, _c, gains in parties
        ]
        return Table(_("Gain against the baseline"), [_("Who"), _("Unit"), *parties[0][2]], rows)

    def results_table(self) -> Table:
        return results_table(self.model, self.states)

    def report(self) -> Report:
        return Report(
            _("Scenarios compared"),
            [self.answer(), *self.notes(), price_note(*self.scenarios.values())],
            [self.gains_chart(), *map(self.chart, ("money", "herd", "harvest"))],
            [
                self.inputs_table(),
                self.gains_table(),
                self.results_table(),
                self.inputs_table(differing_only=False),
            ],
        )
