"""The herd as the records show it, and how well the model has done in this area."""

from moose_core.planning import INDEX_NAMES, AreaFit, Backtest, Index, Plan
from moose_core.planning.estimation.backtest import HORIZON
from moose_ui.area.views import fan_charts
from moose_ui.area.views.phrases import EXACT, herd_size, rough
from moose_ui.colours import COLOURS
from moose_ui.figures.building_blocks import bar_figure, bars
from moose_ui.language import translate
from moose_ui.view_types import Cell, Chart, Table
from moose_ui.wording import _, animals, percent, say


def index_name(fit: AreaFit, index: Index) -> str:
    if index != "seen_per_effort":
        return translate(INDEX_NAMES[index])
    in_days = fit.records.effort_unit == "days"
    return _("Seen per hunter-day") if in_days else _("Seen per hunter-hour")


def answer(plan: Plan, fit: AreaFit) -> str:
    herd = fit.winter_herd[fit.next_year - 1]
    return _(
        "The records for {first}–{last} point to about {herd} after the {year} hunt. The 80% "
        "interval is {low} to {high}.",
        first=str(fit.fitted_years[0]),
        last=str(fit.fitted_years[-1]),
        year=str(fit.next_year - 1),
        herd=herd_size(plan, herd.median),
        low=animals(herd.low),
        high=animals(herd.high),
    )


def notes(fit: AreaFit) -> list[str]:
    return [say(note) for note in fit.notes]


def herd_chart(fit: AreaFit) -> Chart:
    years, herds = list(fit.winter_herd), list(fit.winter_herd.values())
    traces = fan_charts.estimates(_("Estimated"), years, herds, fan_charts.ESTIMATED)
    counts = {row.year: row.survey_count for row in fit.records.years if row.survey_count}
    if counts:
        traces.append(fan_charts.observed(_("Winter count"), list(counts), list(counts.values())))
    caption = _(
        "The winter herd went from about {before} in {first} to about {after} in {last}. The band "
        "is the 80% interval.",
        before=animals(herds[0].median),
        first=str(years[0]),
        after=animals(herds[-1].median),
        last=str(years[-1]),
    )
    drawn = fan_charts.year_figure(
        traces, years, _("Year of the hunt"), _("Moose left after the hunt")
    )
    return Chart(drawn, caption)


def index_chart(fit: AreaFit, index: Index) -> Chart:
    rows, colour = fit.indices[index], fan_charts.ESTIMATED
    years = [row.year for row in rows]
    fitted = len(fit.fitted_years)
    estimates = [row.estimate for row in rows]
    traces = fan_charts.estimates(_("Fitted"), years[:fitted], estimates[:fitted], colour)
    if len(rows) > fitted:
        ahead = slice(fitted - 1, None)
        traces += fan_charts.estimates(
            _("Forecast"), years[ahead], estimates[ahead], colour, "dash"
        )
    traces.append(fan_charts.observed(_("Observed"), years, [row.observed for row in rows]))
    inside = [row.estimate.low <= row.observed <= row.estimate.high for row in rows if row.observed]
    caption = _(
        "{index}: {inside} of the {count} observed years lie in the model's 80% band. The model "
        "was fitted to these years, so the back-test is the harder check.",
        index=index_name(fit, index),
        inside=sum(inside),
        count=len(inside),
    )
    drawn = fan_charts.year_figure(traces, years, _("Year of the hunt"), index_name(fit, index))
    return Chart(drawn, caption)


def herd_table(fit: AreaFit) -> Table:
    columns = [
        _("Year"),
        _("Winter herd (animals)"),
        _("Low (10% lie below)"),
        _("High (10% lie above)"),
    ]
    rows: list[list[Cell]] = [
        [str(year), *map(rough, herd)] for year, herd in fit.winter_herd.items()
    ]
    return Table(_("Estimated herd"), columns, rows, EXACT)


def backtest_chart(backtest: Backtest) -> Chart:
    scores = list(backtest.scores.values())
    names = [translate(INDEX_NAMES[index]) for index in backtest.scores]
    errors = [round(100 * score.error, 1) for score in scores]
    naive_errors = [round(100 * score.naive_error, 1) for score in scores]
    traces = [
        bars(_("The model"), names, errors, fan_charts.ESTIMATED),
        bars(_("Same as last year"), names, naive_errors, COLOURS["neutral"]),
    ]
    inside = sum(score.coverage * score.forecasts for score in scores)
    caption = _(
        "In the back-test, the model is fitted to earlier years only and forecasts up to {years} "
        "years from the harvest. Here it misses by less than “same as last year” on {better} of "
        "{count} measures, and its 80% intervals hold {coverage} of {forecasts} later "
        "observations. So few forecasts give only a rough check.",
        years=HORIZON,
        better=sum(score.error < score.naive_error for score in scores),
        count=len(scores),
        coverage=percent(inside / len(backtest.trials)),
        forecasts=len(backtest.trials),
    )
    drawn = bar_figure(
        traces, _("What is forecast"), _("Typical miss (%)"), height=fan_charts.HEIGHT
    )
    return Chart(drawn, caption)


def backtest_table(backtest: Backtest) -> Table:
    columns = [
        _("What is forecast"),
        _("Forecasts"),
        _("The model's miss (%)"),
        _("Miss of “same as last year” (%)"),
        _("Inside the 80% interval (%)"),
    ]
    rows: list[list[Cell]] = [
        [
            translate(INDEX_NAMES[index]),
            score.forecasts,
            round(100 * score.error, 1),
            round(100 * score.naive_error, 1),
            round(100 * score.coverage),
        ]
        for index, score in backtest.scores.items()
    ]
    return Table(_("Back-test"), columns, rows)
