import gc
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# Tests run side by side, and the matrices are too small to gain from threads.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(name, "1")
# Dozens of servers and workers are started, and each would compile the source anew.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "browser" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
    items.sort(key=lambda item: "firefox" not in item.name)  # together, so few workers start it


def pytest_collection_finish():
    gc.freeze()  # spares every later collection the libraries' own objects


@pytest.fixture(scope="session")
def shared_dir():
    """The folder with `reference/` and `data/`, which the project may not carry."""
    folder = os.environ.get("MOOSE_SHARED_DIR")
    if not folder or not Path(folder).is_dir():
        pytest.skip("set MOOSE_SHARED_DIR to the folder with reference/ and data/")
    return Path(folder)
