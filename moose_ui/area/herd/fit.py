"""The herd as the records show it."""

from moose_core.planning import INDEX_NAMES, AreaFit, Index, Plan
from moose_core.planning.estimation.counts import with_count_moved
from moose_ui.area.common import fan_charts
from moose_ui.area.common.phrases import EXACT, herd_size, rough
from moose_ui.locale.language import translate
from moose_ui.locale.wording import _, animals, say
from moose_ui.view_types import Cell, Chart, Table


def index_name(fit: AreaFit, index: Index) -> str:
    if index != "seen_per_effort":
        return translate(INDEX_NAMES[index])
    in_days = fit.records.effort_unit == "days"
    return _("Seen per hunter-day") if in_days else _("Seen per hunter-hour")


def answer(plan: Plan, fit: AreaFit) -> str:
    if fit.disagreements:
        return _(
            "This estimate does not pass its checks, so it gives no quota. {reason}",
            reason=say(fit.disagreements[0]),
        )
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
    """Without the disagreement that `answer` gives."""
    return [say(note) for note in fit.notes if note not in fit.disagreements[:1]]


def herd_chart(fit: AreaFit) -> Chart:
    years, herds = list(fit.winter_herd), list(fit.winter_herd.values())
    marks = fan_charts.estimates(_("Estimated"), years, herds, fan_charts.ESTIMATED)
    counts = {
        row.year: row.survey_count
        for row in with_count_moved(fit.records).years
        if row.survey_count and row.year in years
    }
    if counts:
        marks.append(fan_charts.observed(_("Winter count"), list(counts), list(counts.values())))
    caption = _(
        "The winter herd went from about {before} in {first} to about {after} in {last}. The band "
        "is the 80% interval.",
        before=animals(herds[0].median),
        first=str(years[0]),
        after=animals(herds[-1].median),
        last=str(years[-1]),
    )
    drawn = fan_charts.year_figure(marks, years, _("Moose left after the hunt"))
    return Chart(drawn, caption)


def index_chart(fit: AreaFit, index: Index) -> Chart:
    rows, colour = fit.indices[index], fan_charts.ESTIMATED
    years = [row.year for row in rows]
    fitted = len(fit.fitted_years)
    estimates = [row.estimate for row in rows]
    marks = fan_charts.estimates(_("Fitted"), years[:fitted], estimates[:fitted], colour)
    if len(rows) > fitted:
        ahead = slice(fitted - 1, None)
        marks += fan_charts.estimates(_("Forecast"), years[ahead], estimates[ahead], colour, "dash")
    marks.append(fan_charts.observed(_("Observed"), years, [row.observed for row in rows]))
    inside = [row.estimate.low <= row.observed <= row.estimate.high for row in rows if row.observed]
    caption = _(
        "{index}: {inside} of the {count} observed years lie in the model's 80% band. The model "
        "was fitted to these years, so the back-test is the harder check.",
        index=index_name(fit, index),
        inside=sum(inside),
        count=len(inside),
    )
    drawn = fan_charts.year_figure(marks, years, index_name(fit, index))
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
