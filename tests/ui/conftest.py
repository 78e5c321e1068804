import sys
from functools import cache

import pytest
from streamlit.components.v2 import manifest_scanner

from moose_ui.locale.currency import NOK, use_currency
from moose_ui.locale.language import use_language


@pytest.fixture(autouse=True)
def _back_to_english_and_nok():
    yield
    use_language("en")
    use_currency(NOK)


@pytest.fixture(autouse=True)
def _main_script_put_back(monkeypatch):
    """An AppTest leaves its script as the main one, which every new worker would then run."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


@pytest.fixture(autouse=True, scope="session")
def _scan_packages_once():
    """Streamlit searches all installed packages for every new app, at ten times a run's cost."""
    with pytest.MonkeyPatch.context() as patch:
        scan = cache(manifest_scanner.scan_component_manifests)
        patch.setattr(manifest_scanner, "scan_component_manifests", scan)
        yield
