"""Runs the whole app without a browser."""

import json
import re
from datetime import date
from html import unescape

import plotly.graph_objects as go
from streamlit.testing.v1 import AppTest

from moose_ui.app_files import APP_ROOT
from moose_ui.area.common.land_units import in_readers_unit
from moose_ui.area.examples import example_plan
from moose_ui.area.workspace import Workspace

VIEWS = {
    "regimes": ["money", "herd", "harvest", "rules", "safeguards", "table"],
    "equilibrium": ["chart", "table"],
    "path": ["rates", "herd", "money", "table"],
    "trophy": ["profit", "herd", "harvest", "meat", "demand", "prices", "rate", "table"],
    "migration": ["profit", "year", "migration_rate", "winter_price", "payments", "table"],
    "sensitivity": ["sweep", "tornado", "map", "wrong"],
    "compare": ["gains", "money", "herd", "harvest", "inputs", "table"],
    "lessons": [],
    "evidence": ["published", "models", "parameters", "glossary"],
    "area": ["records", "fit", "goal", "plan", "document", "library"],
}
COMPARED = ["model=herd&name=A", "model=herd&regime=LO", "model=herd&meat_price=10"]
ROW = re.compile(r"<tr\b.*?</tr>", re.S)


def new_workspace():
    """What the page Your area opens with, in the language that is in use."""
    return Workspace(in_readers_unit(example_plan(date.today())))


def opened(route, unfold=(), workspace=None, **query):
    app = AppTest.from_file(str(APP_ROOT / "app.py"), default_timeout=90)
    app.query_params.update(query)
    app.session_state["opened"] = set(unfold)
    if workspace:
        app.session_state["area:workspace"] = workspace
    if route != "regimes":
        app.switch_page(f"pages/{route}.py")
    return app.run()


def result_of(app):
    """What the component was given to draw."""
    messages = (json.loads(each.proto.bytes or "{}") for each in app.get("bidi_component"))
    (result,) = (message["result"] for message in messages if "result" in message)
    return result


def figures_of(app):
    """The page's chart as Plotly gets it, in a list that is empty if there is none."""
    return [figure] if (figure := result_of(app)["figure"]) else []


def html_of(app, block=None):
    """The result's HTML, and then the rest of the page's."""
    rest = (element.proto.body for element in (block or app).get("html"))
    return [*filter(None, result_of(app)["parts"].values()), *rest]


def html_texts(app):
    unseen = re.compile(r"<(style|script)>.*?</\1>|<[^>]+>", re.S)
    return [unescape(unseen.sub(" ", body)) for body in html_of(app)]


def text_of(app):
    return " ".join(html_texts(app))


def answer_of(app):
    page = result_of(app)["parts"]["answer"]
    return unescape(re.search(r'<p class="moose-answer">(.*?)</p>', page, re.S)[1])


def caption_of(app):
    page = result_of(app)["parts"]["content"]
    return unescape(re.search(r'<p class="moose-caption">(.*?)</p>', page, re.S)[1])


def tables_of(app):
    """Each table's rows of texts by its title, the headings first."""

    def texts(tag, html):
        found = re.findall(rf"<(?:{tag})\b[^>]*>(.*?)</(?:{tag})>", html, re.S)
        return [unescape(each).strip() for each in found]

    return {
        texts("caption", body)[0]: [texts("th|td", row) for row in re.findall(ROW, body)]
        for body in html_of(app)
        if "<table" in body
    }


def labelled(controls, label):
    """The one control with this label, or else the one whose label begins so."""
    names = [(as_shown(each.label), each) for each in controls]
    exact = [each for name, each in names if name == label]
    (found,) = exact or (each for name, each in names if name.startswith(label))
    return found


def name_of(control):
    """Its key, without what tells one widget for it from the next."""
    return re.sub(r"(~\d+)?:(en|nb|sv)$", "", control.key)


def as_shown(markdown):
    return markdown.replace("\\", "").replace("\u2060", "")


def alerts(app):
    return [as_shown(element.value) for element in (*app.error, *app.warning)]


def assert_sound(app, validate=False):
    """No traceback, no NaN, and every chart has its axes labelled."""
    assert not app.exception
    assert not [alert for alert in alerts(app) if "could not be drawn" in alert]
    assert not re.search(r"(?i)\b(nan|inf|infinity|None)\b|\{\w+\}", text_of(app))
    for figure in figures_of(app):
        assert all(figure["layout"][axis]["title"]["text"] for axis in ("xaxis", "yaxis"))
        if validate:
            go.Figure(figure)
