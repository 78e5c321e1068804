"""What the app uses of Streamlit beyond its documented interface. An upgrade must fail here.

The browser's side is in tests/browser/test_streamlit_page.py.
"""

import inspect
import tomllib
from importlib.metadata import version

from packaging.requirements import Requirement
from packaging.version import Version
from streamlit import config, net_util
from streamlit.runtime.scriptrunner import ScriptRunContext
from streamlit.web.server import server_util

from moose_ui.app_files import APP_ROOT
from moose_ui.streamlit_patches.launch import stop_address_look_ups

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


def test_every_setting_is_one_that_streamlit_knows():
    def names(table, prefix=""):
        for key, value in table.items():
            yield from (
                names(value, f"{prefix}{key}.") if isinstance(value, dict) else [prefix + key]
            )

    known = config.get_config_options()
    assert [name for name in names(SETTINGS) if name not in known or known[name].deprecated] == []


def test_the_patches_stay_small():
    files = (APP_ROOT / "moose_ui" / "streamlit_patches").glob("*.py")
    assert 0 < sum(len(file.read_text(encoding="utf-8").splitlines()) for file in files) < 200
