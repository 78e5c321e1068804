"""A real server and a real browser, for the tests and the benchmarks."""

import asyncio
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import psutil
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from moose_ui.locale.language import LANGUAGES, catalogue
from moose_ui.widgets.navigation import PAGES

ROOT = Path(__file__).resolve().parents[2]
MOOSE = [sys.executable, "-m", "moose_ui", "--port", "{port}"]
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
NARROWEST_TOP_MENU = 768  # in a narrower window, the menu is in the sidebar
# The browsers take this name for 127.0.0.1, but do not trust it as they trust loopback.
PLAIN_HOST = "moose.test"

TRAFFIC_FIELDS = {
    "rerun": BackMsg.RERUN_SCRIPT_FIELD_NUMBER,
    "started": ForwardMsg.NEW_SESSION_FIELD_NUMBER,
    "finished": ForwardMsg.SCRIPT_FINISHED_FIELD_NUMBER,
    "cut_short": ForwardMsg.FINISHED_EARLY_FOR_RERUN,
}
TRAFFIC = Path(__file__).with_name("traffic.js").read_text(encoding="utf-8")
ADDRESS_AT_REST = "mooseTraffic.afterPendingWork().then(() => location.href)"
# Needs no secure context, leaves the focus where it is, and is hidden from the page's listeners.
COPY = """text => {
    const fill = (event) => {
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
        event.stopImmediatePropagation();
    };
    addEventListener("copy", fill, { capture: true, once: true });
    if (!document.execCommand("copy")) throw new Error("The browser refused to copy");
}"""
PATIENCE_MS = 60_000

expect.set_options(timeout=PATIENCE_MS)


def first_program(*names):
    return next(filter(None, map(shutil.which, names)), None)


def chromium_path():
    # The headless shell is the same browser without its windows, and starts pages sooner.
    names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    return first_program(os.environ.get("MOOSE_CHROMIUM", ""), *names)


def launch(playwright, *flags):
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    # The headless shell ignores --no-proxy-server, and would use a proxy from the environment.
    direct = ["--proxy-server=direct://", f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1"]
    arguments = [*quiet, *direct, *flags]
    return playwright.chromium.launch(executable_path=chromium_path(), args=arguments)


def run_in_own_loop(coroutine):
    """In a thread, since Playwright keeps this one's event loop from the first browser test on."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, asyncio.wait_for(coroutine, 120)).result()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def in_language(text, code):
    return catalogue(code).gettext(text)


def page_called(title):
    """The page with this title in any language, or with it in brackets, as "Regimes"."""
    for about in PAGES.values():
        titles = [in_language(about.title, code) for code in LANGUAGES]
        if any(each == title or each.endswith(f"({title})") for each in titles):
            return about
    raise LookupError(f"No page is called {title!r}")


class Server:
    """Runs `command` on loopback for the length of a `with` block."""

    def __init__(self, command=MOOSE, port=None, cwd=ROOT, sub_path=""):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}/{sub_path}".rstrip("/")
        self.environment = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": sub_path}
        self.command, self.cwd = [part.format(port=self.port) for part in command], cwd

    def __enter__(self):
        self._log = tempfile.TemporaryFile("a+")
        return self._start()

    def __exit__(self, *_):
        with self._log:
            self._stop()

    @contextmanager
    def down(self):
        """Stopped for the length of the block, and then started anew, with no visitor's session."""
        self._stop()
        try:
            yield
        finally:
            self._start()

    def _start(self):
        self.process = subprocess.Popen(
            self.command,
            cwd=self.cwd,
            env=self.environment,
            stdout=self._log,
            stderr=subprocess.STDOUT,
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

    def _stop(self):
        self.process.terminate()
        try:
            self.process.wait(15)
        finally:
            self.process.kill()

    def has_visitor(self):
        connections = psutil.Process(self.process.pid).net_connections()
        return any(each.status == psutil.CONN_ESTABLISHED for each in connections)

    @property
    def log(self):
        self._log.seek(0)
        return self._log.read()


class Visitor:
    """One browser window, with the moves a user makes."""

    def __init__(self, browser, url, beside=None):
        """`beside` is the visitor in whose browser this one is another tab."""
        self.url = url
        if beside:
            self.context = beside.context
            self.requests, self.script_errors = beside.requests, beside.script_errors
        else:
            self.context = browser.new_context(viewport=LAPTOP)
            self.context.set_default_timeout(PATIENCE_MS)
            self.context.add_init_script(TRAFFIC.replace("FIELDS", json.dumps(TRAFFIC_FIELDS)))
            self.requests, self.script_errors = [], []
        self.page = self.context.new_page()
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", lambda error: self.script_errors.append(str(error)))
        self.answer = self.page.locator(".moose-answer").first
        self.alerts = self.page.get_by_test_id("stAlert")

    def new_tab(self, address):
        return Visitor(None, self.url, beside=self).open(address)

    @contextmanager
    def devtools(self):
        """Yields a function that sends Chromium's own commands, which hold for the block."""
        connection = self.context.new_cdp_session(self.page)
        try:
            yield connection.send
        finally:
            connection.detach()

    def wipe(self):
        """Leave nothing but Chromium's caches for the next visitor."""
        for tab in self.context.pages:
            if tab != self.page:
                tab.close()
        self.page.goto("about:blank")
        self.context.clear_cookies()
        with self.devtools() as send:
            kinds = "indexeddb,local_storage"
            send("Storage.clearDataForOrigin", {"origin": self.origin, "storageTypes": kinds})
            send("Page.resetNavigationHistory")
        self.requests.clear()
        self.script_errors.clear()

    @property
    def origin(self):
        return "/".join(self.url.split("/")[:3])

    def open(self, address=""):
        self.page.goto(address if address.startswith("http") else f"{self.url}/{address}")
        return self.settle()

    def reload(self):
        self.page.reload()
        return self.settle()

    def drop_connection(self):
        """Cut the websocket, and wait for the page to connect again."""
        with self.expecting_run():
            self.page.evaluate("mooseTraffic.socket.close()")
        return self

    def settle(self):
        """Wait until the server has answered all that was asked, and the page is drawn."""
        since = self.page.evaluate("mooseTraffic.afterPendingWork()")
        self.page.wait_for_function("since => mooseTraffic.isStill(since)", arg=since, polling=40)
        # Playwright hears of a new address a little later than the page does.
        expect(self.page).to_have_url(self.page.evaluate(ADDRESS_AT_REST))
        return self

    @contextmanager
    def asking_for_run(self):
        """For moves that the browser passes on only after a while."""
        asked = self.page.evaluate("mooseTraffic.asked")
        yield
        self.page.wait_for_function("asked => mooseTraffic.asked > asked", arg=asked, polling=40)

    @contextmanager
    def expecting_run(self):
        """As `asking_for_run`, and then wait for the answer."""
        with self.asking_for_run():
            yield
        self.settle()

    def slider(self, label):
        sliders = self.page.get_by_test_id("stSlider").filter(has_text=label)
        return sliders.first.get_by_role("slider")

    def step(self, label, steps):
        """Move a slider with the arrow keys."""
        self.slider(label).focus()
        with self.expecting_run():
            for _ in range(abs(steps)):
                self.page.keyboard.press("ArrowRight" if steps > 0 else "ArrowLeft")
        return self

    def click(self, text):
        matches = self.page.get_by_text(re.compile(f"^{re.escape(text)}( changed)?$"))
        matches.filter(visible=True).last.click()
        return self.settle()

    def menu_link(self, title):
        """Open the menu where this page is, and return its link. See `page_called` for `title`."""
        about, code = page_called(title), self.page.locator("html").get_attribute("lang")
        if self.page.viewport_size["width"] < NARROWEST_TOP_MENU:
            if (unfold := self.page.get_by_test_id("stExpandSidebarButton")).is_visible():
                unfold.click()
            links = self.page.get_by_test_id("stSidebarNavLink")
        else:
            groups = self.page.locator("[data-testid=stTopNavSection]:not([inert] *)")
            # The groups that there is no room for are gathered under a last one.
            own = groups.filter(has_text=in_language(about.group, code))
            group = own.or_(groups.last).first
            if group.get_attribute("aria-expanded") != "true":
                group.click()
            links = self.page.get_by_test_id("stTopNavDropdownLink")
        return links.filter(has=self.page.get_by_text(in_language(about.title, code), exact=True))

    def go(self, title):
        self.menu_link(title).click()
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

    def paste(self, text):
        """Put the text on the browser's clipboard, and press Ctrl+V where the focus is."""
        self.page.evaluate(COPY, text)
        self.page.keyboard.press("ControlOrMeta+v")
        return self.settle()

    def choose_files(self, *paths):
        self.page.locator("input[type=file]").first.set_input_files(paths)

    def upload(self, *paths):
        with self.expecting_run():
            self.choose_files(*paths)
        return self

    def download(self, label, folder):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).first.click()
        path = Path(folder) / started.value.suggested_filename
        started.value.save_as(path)
        self.settle()
        return path
