import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.harness import Server, Visitor, chromium_path, launch


@pytest.fixture(scope="package")
def browser():
    if chromium_path() is None:
        message = "Chromium was not found: install it, or set MOOSE_CHROMIUM"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        yield chromium
        chromium.close()


@pytest.fixture(scope="package")
def server(browser):
    with Server() as running:
        yield running
        assert "Traceback" not in running.log


@pytest.fixture
def visit(browser, server):
    """Opens an address in a new window, and checks afterwards that it stayed on our host."""
    visitors = []

    def opened(address="", url=server.url, **context):
        visitors.append(Visitor(browser, url, **context))
        return visitors[-1].open(address)

    yield opened
    for visitor in visitors:
        visitor.context.close()
        assert visitor.script_errors == []
        ours = (visitor.url, "data:", "blob:", "file:")
        assert [url for url in visitor.requests if not url.startswith(ours)] == []
