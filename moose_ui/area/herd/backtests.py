"""How well the model would have done in this area's own past."""

from statistics import fmean

from moose_core.messages import InputError
from moose_core.planning import INDEX_NAMES, Backtest, Plan, backtest_area
from moose_core.planning.quotas.starting_herd import fit_settings
from moose_core.records import AreaRecords
from moose_ui.area.common import fan_charts
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Dash, Figure, Line
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, percent
from moose_ui.view_types import Cell, Chart, Table


def backtest_of(plan: Plan) -> Backtest:
    if not isinstance(plan.start, AreaRecords):
        raise InputError("A typed herd has no records to fit.")
    return backtest_area(plan.start, *fit_settings(plan))


def limits() -> str:
    return _(
        "The back-test shows only how well sightings are forecast. It does not show that the "
        "herd's size is right, or that a quota has the effect shown: across Norway's "
        "municipalities, the model does about as well when it is told “harvest as now” in place of "
        "the true harvest."
    )


def chart(backtest: Backtest) -> Chart:
    by_index = backtest.by_year.values()
    years = sorted({ahead for by_year in by_index for ahead in by_year})
    scores = [[by_year[ahead] for by_year in by_index if ahead in by_year] for ahead in years]
    errors = [
        [(s.score.error, s.as_now_error, s.smoothing_error, s.score.naive_error) for s in year]
        for year in scores
    ]
    styles: tuple[tuple[str, str, Dash], ...] = (
        (_("The model"), fan_charts.ESTIMATED, "solid"),
        (_("The model, told “harvest as now”"), fan_charts.ESTIMATED, "dot"),
        (_("Smoothed past years"), COLOURS["neutral"], "dash"),
        (_("Same as last year"), COLOURS["neutral"], "solid"),
    )
    means = [[round(100 * fmean(each), 1) for each in zip(*year, strict=True)] for year in errors]
    marks = [
        Line(name, years, row, colour, dash, symbol="circle")
        for (name, colour, dash), row in zip(styles, zip(*means, strict=True), strict=True)
    ]
    overall = backtest.scores.values()
    inside = sum(score.coverage * score.forecasts for score in overall)
    caption = _(
        "In the back-test, the model is fitted to earlier years only and forecasts up to {years} "
        "years from the harvest. Here it misses by less than “same as last year” on {better} of "
        "{count} measures, and its 80% intervals hold {coverage} of {forecasts} later "
        "observations. So few forecasts give only a rough check.",
        years=years[-1],
        better=sum(score.error < score.naive_error for score in overall),
        count=len(overall),
        coverage=percent(inside / len(backtest.trials)),
        forecasts=len(backtest.trials),
    )
    x, y = Axis(_("Years ahead"), years=years), Axis(_("Typical miss (%)"), from_zero=True)
    return Chart(Figure(marks, x, y, fan_charts.HEIGHT), caption)


def table(backtest: Backtest) -> Table:
    columns = [
        _("What is forecast"),
        _("Years ahead"),
        _("Forecasts"),
        _("The model's miss (%)"),
        _("Told “harvest as now” (%)"),
        _("Smoothed past years (%)"),
        _("Same as last year (%)"),
        _("Inside the 80% interval (%)"),
    ]
    rows: list[list[Cell]] = [
        [
            translate(INDEX_NAMES[index]),
            ahead,
            score.forecasts,
            *(round(100 * miss) for miss in (score.error, as_now, smoothing, score.naive_error)),
            round(100 * score.coverage),
        ]
        for index, by_year in backtest.by_year.items()
        for ahead, (score, smoothing, as_now) in by_year.items()
    ]
    return Table(_("Back-test"), columns, rows)
