from tests.ui.conftest import _back_to_english, _scan_packages_once  # noqa: F401
