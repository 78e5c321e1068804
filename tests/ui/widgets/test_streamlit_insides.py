"""What the app uses of Streamlit beyond its documented interface. An upgrade must fail here.

The browser's side is in tests/browser/test_streamlit_page.py.
"""

import inspect
import tomllib
from importlib.metadata import version

from packaging.requirements import Requirement
from packaging.version import Version
from streamlit import config, net_util
from streamlit.proto.NewSession_pb2 import CustomThemeConfig
from streamlit.runtime import app_session
from streamlit.runtime.scriptrunner import ScriptRunContext
from streamlit.testing.v1 import AppTest
from streamlit.web.server import server_util

from moose_ui.app_files import APP_ROOT
from moose_ui.server import read_theme_once, stop_address_look_ups

SETTINGS = tomllib.loads((APP_ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))


def test_only_the_minor_version_under_test_can_be_installed():
    project = tomllib.loads((APP_ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (allowed,) = [r for r in map(Requirement, project["dependencies"]) if r.name == "streamlit"]
    tested = Version(version("streamlit"))
    nearby = [f"{tested.major}.{tested.minor + step}" for step in (-1, 0, 1)]
    assert list(allowed.specifier.filter(nearby)) == [nearby[1]]


def test_a_run_still_says_whether_back_or_forward_caused_it():
    assert "is_history_navigation" in inspect.signature(ScriptRunContext).parameters


def test_a_strange_origin_makes_no_look_up_of_this_machines_address(monkeypatch):
    calls = []
    for name in ("get_external_ip", "get_internal_ip"):
        monkeypatch.setattr(net_util, name, lambda name=name: calls.append(name))
    assert not server_util.is_url_from_allowed_origins("http://example.org")
    assert len(calls) == 2
    stop_address_look_ups()
    assert not server_util.is_url_from_allowed_origins("http://example.org")
    assert len(calls) == 2


def test_a_prebuilt_figure_is_sent_as_it_is():
    def script():
        from moose_ui.view_types import Chart
        from moose_ui.widgets import display

        display.chart(Chart({"data": [{"type": "bar", "odd": 1}], "layout": {"height": 123}}, ""))

    (chart,) = AppTest.from_function(script, default_timeout=90).run().get("plotly_chart")
    assert '"odd":1' in chart.proto.spec and '"height":123' in chart.proto.spec


def test_every_setting_is_one_that_streamlit_knows():
    def names(table, prefix=""):
        for key, value in table.items():
            yield from (
                names(value, f"{prefix}{key}.") if isinstance(value, dict) else [prefix + key]
            )

    known = config.get_config_options()
    assert [name for name in names(SETTINGS) if name not in known or known[name].deprecated] == []


def test_the_theme_that_is_read_once_is_the_one_that_streamlit_would_send(monkeypatch):
    def sent():
        theme = CustomThemeConfig()
        app_session._populate_theme_msg(theme)
        app_session._populate_theme_msg(theme.dark, "theme.dark")
        app_session._populate_theme_msg(theme.sidebar, "theme.sidebar")
        return theme

    usual = sent()
    monkeypatch.setattr(app_session, "_populate_theme_msg", app_session._populate_theme_msg)
    read_theme_once()
    assert sent() == sent() == usual
    assert usual.dark.primary_color
