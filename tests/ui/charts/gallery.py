"""Every kind of chart in the product, by name, each made when it is called."""

from datetime import date
from functools import cache, partial

from moose_core.planning import Plan, area_economics, backtest_area, fit_area
from moose_core.records import AreaRecords, YearRecord
from moose_core.sensitivity.policy_map import map_row
from moose_ui.area.common.results import result_of
from moose_ui.area.examples import example_plan, example_records
from moose_ui.area.goal import economics
from moose_ui.area.herd import backtests, fit, status
from moose_ui.area.plan import plan_charts
from moose_ui.area.records.history import history_chart
from moose_ui.link import DEFAULTS, read_link
from moose_ui.model_pages.herd import EquilibriumPage, PathPage, RegimesPage
from moose_ui.model_pages.migration import MigrationPage
from moose_ui.model_pages.pinned import shown_with_ghost
from moose_ui.model_pages.trophy import TrophyPage
from moose_ui.views import lessons, policy_map, sensitivity
from moose_ui.views.compare import Comparison
from moose_ui.views.lesson_file import lessons as all_lessons

HERD = DEFAULTS["herd"]
RECORDED = Plan(example_records())
LONG_NAME = "Bestandsplan for Trysil vest og omegn 2027 til 2031, alternativ"


def season(year):
    scale = 1 if year < 2014 else 10
    counts = {"shot_calf": 8, "shot_female": 6, "shot_male": 6, "shot_total": 20, "licences": 25}
    counts |= {"seen_calf": 20, "seen_female": 40, "seen_male": 20, "effort": 200}
    counts |= {"survey_count": 90, "survey_error": 9, "collisions": 2, "traffic_deaths": 1}
    scaled = {field: scale * count for field, count in counts.items()}
    return YearRecord(year, **scaled, weight_calf=61.4, weight_male=198, incomplete=year == 2019)


RECORDS = AreaRecords("A", "A", tuple(map(season, range(2010, 2020))))


def on_page(kind, view, *move):
    """With a slider and its value, the result before that move is pinned."""
    page = kind(read_link({"view": [view]}, kind.subject)[0])
    if move:
        page.link.pin(page.subject)
        page.move(*move)
    return shown_with_ghost(page)


@cache
def small_map():
    asked = policy_map.request(HERD, "meat_price", "herd_size")
    asked = asked._replace(columns=asked.columns[::6], rows=asked.rows[::8])
    return asked, [map_row(*asked[:4], height) for height in asked.rows]


def planned(make):
    return lambda: make(RECORDED, result_of(RECORDED))


def compared():
    others = {f"{LONG_NAME} A": HERD.under("LO"), f"{LONG_NAME} B": HERD.under("LOF")}
    return Comparison({"a": HERD, **others}, "a").gains_chart()


CHARTS = {
    "stacks": partial(on_page, RegimesPage, "money"),
    "bars": partial(on_page, RegimesPage, "herd"),
    "lying bars": partial(on_page, RegimesPage, "rules"),
    "safeguard": partial(on_page, RegimesPage, "safeguards"),
    "isoclines": partial(on_page, EquilibriumPage, "chart"),
    "path": partial(on_page, PathPage, "rates"),
    "demand": partial(on_page, TrophyPage, "demand"),
    "flow": partial(on_page, MigrationPage, "year"),
    "cases": partial(on_page, MigrationPage, "winter_price"),
    "pinned stacks": partial(on_page, RegimesPage, "money", "meat_price", 90),
    "pinned lying bars": partial(on_page, RegimesPage, "rules", "meat_price", 90),
    "pinned lines": partial(on_page, EquilibriumPage, "chart", "rate_male", 0.3),
    "comparison": compared,
    "sweep": lambda: sensitivity.sweep(HERD, "browsing_cost", "harvest", (0, 5000))[1],
    "tornado": lambda: sensitivity.tornado(HERD, "surplus", 0.1)[1],
    "map of hunts": lambda: policy_map.view(*small_map(), "strategy")[1],
    "map of surplus": lambda: policy_map.view(*small_map(), "surplus")[1],
    "lesson": lambda: lessons.chart(all_lessons()["winter-hunt"], 1),
    "typed herd": lambda: status.typed_chart(example_plan(date(2026, 3, 1)).start),
    "fit": lambda: fit.index_chart(fit_area(RECORDED.start), "seen_per_effort"),
    "back-test": lambda: backtests.chart(backtest_area(RECORDED.start)),
    "economics": planned(lambda plan, result: economics.curve(area_economics(plan), result)),
    "fans": planned(plan_charts.winter_chart),
    "chances": planned(plan_charts.chance_chart),
    "accounts": planned(lambda _plan, result: plan_charts.accounts_chart(result)),
    **{
        f"history of {subject}": partial(history_chart, RECORDS, subject)
        for subject in ("harvest", "counts", "weights", "collisions")
    },
}
