from functools import cache

import pytest
from streamlit.components.v2 import manifest_scanner

from moose_ui.language import use_language
from moose_ui.widgets import app_frame


@pytest.fixture(autouse=True)
def _back_to_english():
    yield
    use_language("en")


@pytest.fixture(autouse=True)
def _no_wait_for_the_chart(monkeypatch):
    """There is no browser here to paint it."""
    monkeypatch.setattr(app_frame, "_CHART_HEAD_START_SECONDS", 0)


@pytest.fixture(autouse=True, scope="session")
def _scan_packages_once():
    """Streamlit searches all installed packages for every new app, at ten times a run's cost."""
    with pytest.MonkeyPatch.context() as patch:
        scan = cache(manifest_scanner.scan_component_manifests)
        patch.setattr(manifest_scanner, "scan_component_manifests", scan)
        yield
