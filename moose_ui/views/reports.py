"""A scenario's report: the same words and charts as its page."""

from collections.abc import Sequence
from dataclasses import replace

from moose_core.scenario import Scenario
from moose_ui.locale.currency import NOK, currency
from moose_ui.locale.labels import preset_name
from moose_ui.locale.wording import _, rate_stated
from moose_ui.view_types import Chart, Report, Table
from moose_ui.views import equilibrium, migration, path, regimes, safeguards, trophy
from moose_ui.views.results import inputs_table


def price_note(*scenarios: Scenario) -> str:
    """How old these scenarios' starting prices are, and the rate at which money is shown.

    With none given, the prices are the papers' own.
    """
    if currency() == NOK:
        return _age_of_prices(scenarios)
    converted = _(
        "Money is computed in NOK and shown in {code}, at {rate}.",
        code=currency().code,
        rate=rate_stated(),
    )
    return f"{_age_of_prices(scenarios)} {converted}"


def _age_of_prices(scenarios: tuple[Scenario, ...]) -> str:
    papers = _(
        "The models and starting values are from three papers by Olaussen and Skonhoft. Their "
        "prices date from 1999 to about 2009, and are not adjusted for inflation."
    )
    is_newer = [scenario.preset == "norway-2024" for scenario in scenarios]
    if not any(is_newer):
        return papers
    if all(is_newer):
        return _(
            "The starting prices are recent. Those for browsing and traffic are not new "
            "estimates, but Olaussen and Skonhoft's, carried forward from 2007 to 2024 by the "
            "consumer price index."
        )
    newer = _(
        "“{preset}” has a newer meat price and carcass weights. Its browsing and traffic costs are "
        "Olaussen and Skonhoft's, carried forward from 2007 to 2024 by the consumer price index.",
        preset=preset_name("norway-2024"),
    )
    return f"{papers} {newer}"


def scenario_report(scenario: Scenario) -> Report:
    """That of the page which opens this scenario: Migration, Trophy or Regimes."""
    if scenario.model == "migration":
        sentences, payments = migration.bargain(scenario)
        return _report(
            scenario,
            [migration.answer(scenario), *migration.notes(scenario), *sentences],
            [migration.profit_chart(scenario), migration.flow_chart(scenario)],
            [migration.table(scenario), payments],
        )
    if not scenario.values["trophy_market"]:
        return regimes_report(scenario)
    charts = [trophy.comparison(scenario, show) for show in ("profit", "herd", "harvest")]
    charts += filter(None, [trophy.demand(scenario)])
    sentences = [trophy.answer(scenario), *trophy.notes(scenario)]
    return _report(scenario, sentences, charts, [trophy.table(scenario)])


def regimes_report(scenario: Scenario) -> Report:
    sentences = [regimes.answer(scenario), *regimes.notes(scenario)]
    sentences += filter(None, [safeguards.bull_warning(scenario)])
    charts = [regimes.money_chart(scenario)]
    charts += [regimes.stage_chart(scenario, show) for show in ("herd", "harvest")]
    return _report(scenario, sentences, charts, [regimes.table(scenario)])


def equilibrium_report(policy: Scenario, scenario: Scenario) -> Report:
    """`policy` is the scenario with the visitor's harvest rates fixed."""
    sentences = [equilibrium.answer(policy, scenario), *equilibrium.notes(policy, scenario)]
    table = equilibrium.table(policy, scenario)
    return _report(policy, sentences, [equilibrium.chart(policy)], [table])


def path_report(scenario: Scenario) -> Report:
    charts = [chart(scenario) for chart in (path.rate_chart, path.stock_chart, path.money_chart)]
    sentences = [path.answer(scenario), *path.notes(scenario)]
    return _report(scenario, sentences, charts, [path.table(scenario)])


def chart_report(scenario: Scenario, sentence: str, chart: Chart, numbers: Table) -> Report:
    """For a page whose result is one chart, as on Sensitivity."""
    return _report(scenario, [sentence], [chart], [replace(numbers, title=_("Results"))])


def _report(
    scenario: Scenario, sentences: Sequence[str], charts: Sequence[Chart], tables: Sequence[Table]
) -> Report:
    title = scenario.name or _("Moose harvest scenario")
    paragraphs = [*sentences, price_note(scenario)]
    return Report(title, paragraphs, charts, [*tables, inputs_table(scenario)])
