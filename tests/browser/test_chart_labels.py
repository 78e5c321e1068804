"""No label of a chart covers another or is cut off, on a laptop, a projector or a phone."""

from pathlib import Path

import pytest

from moose_ui.views.lesson_file import lessons
from tests.browser.harness import LAPTOP, PHONE
from tests.sweep import swept

COLLISIONS = Path(__file__).with_name("label_collisions.js").read_text(encoding="utf-8")
ADDRESSES = [
    *(f"lessons?lesson={key}&projector={on}" for key in lessons() for on in ("false", "true")),
    *(
        f"trophy?view={view}"
        for view in ("profit", "herd", "harvest", "meat", "demand", "prices", "rate")
    ),
    "?view=money",
    "compare?view=gains",
]


@pytest.mark.parametrize("language", swept(["nb", "en"]))
@pytest.mark.parametrize("viewport", swept([PHONE, LAPTOP]), ids=["phone", "laptop"])
@pytest.mark.parametrize("address", swept(ADDRESSES))
def test_labels_keep_apart(visit, address, viewport, language):
    page = visit(f"{address}&lang={language}", viewport=viewport).page
    page.locator(".js-plotly-plot .xtitle").wait_for()
    assert page.evaluate(COLLISIONS) == []


def test_labels_keep_apart_when_a_chart_is_redrawn(visit):
    visitor = visit("trophy?view=demand")
    for view in ("Profit", "Meat", "Shadow prices", "Harvest"):
        assert visitor.click(view).page.evaluate(COLLISIONS) == [], view
        assert visitor.step("Meat price", 1).page.evaluate(COLLISIONS) == [], view
