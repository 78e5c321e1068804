"""A link written against a release keeps working."""

import json
from pathlib import Path
from urllib.parse import parse_qs

import pytest

from moose_core.levers import levers
from moose_core.outcomes import OUTCOMES
from moose_core.scenario import MODELS
from moose_ui.link import OPTIONS
from moose_ui.views.lesson_file import lessons
from moose_ui.views.published_results import TABLE_TITLES
from moose_ui.widgets.navigation import PAGES
from tests.ui.driver import VIEWS, alerts, opened

NAMES = json.loads((Path(__file__).with_name("1.0.0") / "names.json").read_bytes())
RELEASED_VIEWS = {
    "regimes": "money herd harvest rules table",
    "equilibrium": "chart table",
    "path": "rates herd money table",
    "trophy": "profit herd harvest meat demand prices rate table",
    "migration": "profit year migration_rate winter_price payments table",
    "sensitivity": "sweep tornado map wrong",
    "compare": "gains money herd harvest inputs table",
    "evidence": "published models parameters glossary",
}
AREA_VIEWS = {
    "quotas": "",
    "chances": "",
    "records": "",
    "herd": "ratio stages calf yearling female male",
    "money": "accounts",
    "table": "results herd years",
}
LINKS = [
    "regimes?name=Mine&preset=district&regime=LOF&meat_price=90&calf_rule=true&exact=true",
    "equilibrium?policy=LO&rate_calf=0.1&rate_yearling=0.2&rate_female=0.1&rate_male=0.5",
    "trophy?view=rate&stage=female&lang=nb&projector=true&herd.regime=LO",
    "migration?view=winter_price&show=rates&trophy.meat_price=60",
    "path?years=10&migration.migration_rate=0.4",
    "sensitivity?model=migration&x=autumn_price&from=2000&to=9000&result=profit_1",
    "sensitivity?view=tornado&swing=20&y=herd_size&colour=surplus",
    "compare?compare=model%3Dherd%26name%3DA&compare=model%3Dherd%26regime%3DLO&baseline=2",
    "lessons?lesson=calf-rule&step=2&show=answer",
    "evidence?table=trophy 1-2",
    *(f"area?view={view}" for view, shows in AREA_VIEWS.items() if not shows),
    *(f"area?view={view}&show={s}" for view, shows in AREA_VIEWS.items() for s in shows.split()),
    # Since 1.4.0
    "regimes?lang=sv&nok_per_sek=1.05",
    "trophy?currency=EUR&nok_per_eur=11.25",
    "path?currency=SEK",
    "migration?lang=sv&currency=NOK",
    "regimes?meat_price=90&pin=model%3Dherd%26regime%3DLO&pin=model%3Dmigration",
    "equilibrium?pin=model%3Dherd%26policy%3DLO%26rate_calf%3D0.1",
]


def test_routes_options_and_views_remain():
    assert set(NAMES["routes"]) <= set(PAGES)
    assert set(NAMES["options"]) <= set(OPTIONS)
    assert set(NAMES["tables"]) <= set(TABLE_TITLES)
    assert all(len(lessons()[name].steps) >= steps for name, steps in NAMES["lessons"].items())
    assert all(set(views.split()) <= set(VIEWS[route]) for route, views in RELEASED_VIEWS.items())


@pytest.mark.parametrize("model", ["herd", "migration"])
def test_names_remain_and_presets_keep_their_values(model):
    assert set(NAMES[f"{model} regimes"]) <= set(MODELS[model].regimes)
    assert set(NAMES[f"{model} levers"]) <= set(levers(model))
    assert set(NAMES[f"{model} results"]) <= set(OUTCOMES[model])
    for key in [key for key in NAMES if key.startswith(f"{model} preset ")]:
        assert NAMES[key].items() <= MODELS[model].presets[key.split()[-1]].items()


@pytest.mark.parametrize("link", LINKS)
def test_a_link_opens_with_nothing_left_out(link):
    route, _, written = link.partition("?")
    query = parse_qs(written)
    app = opened(route, **query)
    assert (list(app.exception), alerts(app)) == ([], [])
    assert query.keys() <= app.query_params.keys()
