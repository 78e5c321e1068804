import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.firefox import FirefoxVisitor, firefox_path, launch_firefox
from tests.browser.harness import (
    LAPTOP,
    PLAIN_HOST,
    Server,
    Visitor,
    chromium_path,
    free_port,
    launch,
)
from tests.sweep import swept

# Tests load a page and leave, so optimising its scripts and collecting its garbage never pays.
# Tabs share a process, and with it the compiled scripts.
SHORT_VISITS = [
    "--disable-gpu",
    "--process-per-site",
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode --min-semi-space-size=64"
    " --initial-old-space-size=512",
]


def pytest_generate_tests(metafunc):
    marker = metafunc.definition.get_closest_marker("both_browsers")
    if marker and "browser_name" in metafunc.fixturenames:
        metafunc.parametrize("browser_name", swept(["chromium", "firefox"]))


def required(path, advice):
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    return path


@pytest.fixture(scope="session")
def nginx():
    found = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
    return required(found, "nginx was not found: install it")


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright):
    required(chromium_path(), "Chromium was not found: install it, or set MOOSE_CHROMIUM")
    with launch(playwright, *SHORT_VISITS) as chromium:
        yield chromium


@pytest.fixture(scope="session")
def firefox_window(playwright, tmp_path_factory):
    """A function that opens a clean window for a server's address."""
    required(firefox_path(), "Firefox was not found: install it, or set MOOSE_FIREFOX")
    downloads = tmp_path_factory.mktemp("downloads")
    with launch_firefox(playwright, downloads) as firefox:
        yield lambda url: FirefoxVisitor(firefox, url, downloads)


@pytest.fixture
def browser_name():
    """The marker `both_browsers` replaces this with each name in turn."""
    return "chromium"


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
def visit(request, browser_name, browser, server, idle_windows):
    """Opens an address in a clean window, and checks afterwards that it stayed on our host."""
    in_firefox = browser_name == "firefox"
    visitors = []

    def opened(address="", url=server.url, viewport=LAPTOP, color_scheme="light"):
        if in_firefox:
            assert color_scheme == "light", "Playwright cannot set Firefox's colour scheme"
            visitor = request.getfixturevalue("firefox_window")(url)
        else:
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
        if in_firefox:
            visitor.context.close()  # only Chromium has commands to wipe a window
        else:
            visitor.wipe()
            idle_windows.append(visitor)
    assert (errors, strays) == ([], [])


@pytest.fixture
def plain_http_visitor(visit, server):
    """A window, still blank, to which the app is no secure context, as on an office network."""
    return visit(None, url=f"http://{PLAIN_HOST}:{server.port}")
