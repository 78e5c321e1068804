"""A real server and a real browser, for the tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from pathlib import Path

from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
MOOSE = [sys.executable, "-m", "moose_ui", "--port", "{port}"]
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}

expect.set_options(timeout=30_000)


def chromium_path():
    names = [os.environ.get("MOOSE_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    return playwright.chromium.launch(executable_path=chromium_path(), args=quiet)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Server:
    """Runs `command` on loopback for the length of a `with` block."""

    def __init__(self, command=MOOSE, port=None, cwd=ROOT):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.command, self.cwd = [part.format(port=self.port) for part in command], cwd

    def __enter__(self):
        self._log = tempfile.TemporaryFile("a+")
        self.process = subprocess.Popen(
            self.command, cwd=self.cwd, stdout=self._log, stderr=subprocess.STDOUT
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        deadline = time.monotonic() + 90
        while time.monotonic() < deadline and self.process.poll() is None:
            try:
                direct.open(f"{self.url}/_stcore/health", timeout=2).close()
                return self
            except OSError:
                time.sleep(0.05)
        self.process.kill()
        raise RuntimeError(f"The server did not start:\n{self.log}")

    def __exit__(self, *_):
        self.process.terminate()
        try:
            self.process.wait(15)
        finally:
            self.process.kill()
            self._log.close()

    @property
    def log(self):
        self._log.seek(0)
        return self._log.read()


class Visitor:
    """One browser window, with the moves a user makes."""

    def __init__(self, browser, url, **context):
        self.url = url
        self.context = browser.new_context(**{"viewport": LAPTOP, **context})
        self.page = self.context.new_page()
        self.requests, self.script_errors = [], []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", lambda error: self.script_errors.append(str(error)))
        self.answer = self.page.locator(".moose-answer").first

    def open(self, address=""):
        self.page.goto(address if address.startswith("http") else f"{self.url}/{address}")
        expect(self.page.locator(".moose-answer, [data-testid=stAlert]").first).to_be_visible()
        return self.settle()

    def settle(self):
        """Wait until the page has been still for a moment."""
        idle = self.page.locator("[data-test-script-state=notRunning]")
        for _ in range(2):
            self.page.wait_for_timeout(250)
            expect(idle).to_be_attached()
        return self

    def slider(self, label):
        sliders = self.page.get_by_test_id("stSlider").filter(has_text=label)
        return sliders.first.get_by_role("slider")

    def step(self, label, steps):
        """Move a slider with the arrow keys."""
        for _ in range(abs(steps)):
            self.slider(label).press("ArrowRight" if steps > 0 else "ArrowLeft")
        return self.settle()

    def click(self, text):
        matches = self.page.get_by_text(re.compile(f"^{re.escape(text)}( changed)?$"))
        matches.filter(visible=True).last.click()
        return self.settle()

    def go(self, title):
        self.page.get_by_role("link", name=title, exact=True).click()
        return self.settle()

    def pick(self, label, option):
        box = self.page.get_by_test_id("stSelectbox").filter(has_text=label).first
        box.get_by_role("combobox").click()
        self.page.get_by_role("option", name=option, exact=True).click()
        return self.settle()

    def type(self, label, text):
        field = self.page.get_by_label(label).and_(self.page.locator("input")).first
        field.fill(text)
        field.press("Enter")
        return self.settle()

    def upload(self, *paths):
        self.page.locator("input[type=file]").first.set_input_files(paths)
        return self.settle()

    def download(self, label, folder):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).first.click()
        path = Path(folder) / started.value.suggested_filename
        started.value.save_as(path)
        return path
