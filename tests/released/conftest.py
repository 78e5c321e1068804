from tests.ui.conftest import _back_to_english_and_nok, _scan_packages_once  # noqa: F401
