import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.harness import LAPTOP, Server, Visitor, chromium_path, free_port, launch

# Tests load a page and leave, so optimising its scripts and collecting its garbage never pays.
# Tabs share a process, and with it the compiled scripts.
SHORT_VISITS = [
    "--disable-gpu",
    "--process-per-site",
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode --min-semi-space-size=64"
    " --initial-old-space-size=512",
]


def required(path, advice):
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    return path


@pytest.fixture(scope="session")
def nginx():
    found = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    return required(found, "nginx was not found: install it")


@pytest.fixture(scope="session")
def browser():
    required(chromium_path(), "Chromium was not found: install it, or set MOOSE_CHROMIUM")
    with sync_playwright() as playwright:
        chromium = launch(playwright, *SHORT_VISITS)
        yield chromium
        chromium.close()


@pytest.fixture(scope="session")
def server(browser):
    with Server() as running:
        yield running
        assert "Traceback" not in running.log


@pytest.fixture(scope="session")
def spare_port():
    """For a test's own server. Always the same, so that windows have its scripts compiled."""
    return free_port()


@pytest.fixture(scope="session")
def idle_windows():
    """A used window opens the app in a third of the time, so they are wiped and used again."""
    return []


@pytest.fixture
def visit(browser, server, idle_windows):
    """Opens an address in a clean window, and checks afterwards that it stayed on our host."""
    visitors = []

    def opened(address="", url=server.url, viewport=LAPTOP, color_scheme="light"):
        visitor = idle_windows.pop() if idle_windows else Visitor(browser, url)
        visitors.append(visitor)
        visitor.url = url
        visitor.page.set_viewport_size(viewport)
        visitor.page.emulate_media(color_scheme=color_scheme)
        return visitor if address is None else visitor.open(address)

    yield opened
    errors, strays = [], []
    for visitor in reversed(visitors):
        ours = (visitor.url, "data:", "blob:", "file:")
        errors += visitor.script_errors
        strays += [url for url in visitor.requests if not url.startswith(ours)]
        visitor.wipe()
        idle_windows.append(visitor)
    assert (errors, strays) == ([], [])
