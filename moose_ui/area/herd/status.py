"""The area as it is today, against some years before."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import fmean

from moose_core.herd.stages import STAGES, Stages
from moose_core.planning import INDICES, AreaFit, Plan, TypedHerd
from moose_core.planning.estimation.dynamics import HerdLeft
from moose_core.planning.estimation.fit_window import as_fitted
from moose_core.planning.estimation.series import observed_indices, total_shot
from moose_core.planning.quotas.starting_herd import has_bulls
from moose_core.records import YearRecord
from moose_ui.area.common.fan_charts import HEIGHT
from moose_ui.area.common.phrases import EXACT, herd_size, index_cell, ratio
from moose_ui.area.herd.fit import index_name
from moose_ui.charts.building_blocks import bars
from moose_ui.charts.colours import COLOURS
from moose_ui.charts.spec import Axis, Figure
from moose_ui.locale.labels import animals_by_stage, stage_name
from moose_ui.locale.wording import _, animals
from moose_ui.view_types import Cell, Chart, Table

_SPAN, _APART = 3, 5


def typed_answer(plan: Plan, typed: TypedHerd) -> str:
    left = _left(typed)
    values = {
        "year": str(typed.first_year),
        "herd": animals_by_stage(typed.herd, EXACT),
        "winter": herd_size(plan, left.total),
    }
    if not has_bulls(left):
        return _(
            "The herd before the {year} hunt is typed in as {herd}. Today's harvest leaves "
            "{winter}, and no bulls.",
            **values,
        )
    return _(
        "The herd before the {year} hunt is typed in as {herd}. Today's harvest leaves {winter} "
        "and {ratio} cows per bull.",
        ratio=ratio(float(HerdLeft(left, 0.0).cows_per_bull)),
        **values,
    )


def typed_chart(typed: TypedHerd) -> Chart:
    groups = [_("Before the hunt"), _("Shot"), _("Left after the hunt")]
    counts = zip(typed.herd, typed.harvest_as_now, _left(typed), strict=True)
    marks = [
        bars(stage_name(stage), row, COLOURS[stage], [animals(n, EXACT) for n in row])
        for stage, row in zip(STAGES, counts, strict=True)
    ]
    caption = _(
        "Today's harvest is {harvest} a year.",
        harvest=animals_by_stage(typed.harvest_as_now, EXACT),
    )
    x = Axis(_("The year's hunt"), categories=groups)
    return Chart(Figure(marks, x, Axis(_("Animals")), HEIGHT), caption)


def _left(typed: TypedHerd) -> Stages[int]:
    return Stages(*(max(count, 0) for count in typed.herd.minus(typed.harvest_as_now)))


def trends(fit: AreaFit) -> Table:
    """Means of three whole seasons: the last ones, and those five and ten years earlier."""
    whole = [row for row in as_fitted(fit.records).years if not row.incomplete]
    whole = [row for row in whole if row.year >= fit.fitted_years.start and total_shot(row) > 0]
    ends = [max((row.year for row in whole), default=0) - back * _APART for back in (2, 1, 0)]
    periods = [[row for row in whole if end - _SPAN < row.year <= end] for end in ends]
    periods = [rows for rows in periods if rows]
    measures: list[tuple[str, Callable[[YearRecord], float | None], Callable[[float], float]]] = [
        (_("Moose shot a year"), total_shot, round),
        *(
            (index_name(fit, index), _index_of(place), partial(index_cell, index))
            for place, index in enumerate(INDICES)
        ),
        (_("Calves' carcass weight (kg)"), lambda row: row.weight_calf, round),
        (_("Yearlings' carcass weight (kg)"), lambda row: row.weight_yearling, round),
    ]
    rows: list[list[Cell]] = [
        [name, *means]
        for name, value_of, rounded in measures
        if any(means := [_mean([*map(value_of, rows)], rounded) for rows in periods])
    ]
    if periods and tuple(row.year for row in periods[-1]) == fit.recent_years:
        rows[0][-1] = fit.recent_harvest.total  # today's harvest, which is rounded stage by stage
    spans = (sorted({str(rows[0].year), str(rows[-1].year)}) for rows in periods)
    return Table(_("What was shot and seen"), [_("Mean"), *map("–".join, spans)], rows, EXACT)


def _index_of(place: int) -> Callable[[YearRecord], float]:
    return lambda row: observed_indices(row)[place]


def _mean(values: Sequence[float | None], rounded: Callable[[float], float]) -> float | None:
    known = [value for value in values if value and value > 0]
    return rounded(fmean(known)) if known else None
