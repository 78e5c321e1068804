"""The system's Firefox, and the moves that Playwright cannot make in it unaided."""

import os
import shutil
import time
from pathlib import Path

from tests.browser.harness import PATIENCE_MS, PLAIN_HOST, Visitor, first_program

# No background networking. Playwright itself stops updates, health reports and block lists.
QUIET = {
    "app.normandy.enabled": False,
    "browser.region.network.url": "",
    "browser.topsites.contile.enabled": False,
    "dom.push.connection.enabled": False,
    "extensions.systemAddon.update.enabled": False,
    "network.captive-portal-service.enabled": False,
    "network.trr.mode": 5,  # no DNS over HTTPS
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "toolkit.telemetry.unified": False,
}
DIRECT = {"network.proxy.type": 0, "network.dns.localDomains": PLAIN_HOST}
NO_DOWNLOADS_PANEL = {"browser.download.alwaysOpenPanel": False}  # it would take the focus
# Playwright's `fill` would set a field's value by script, which React does not take for a change.
REAL_TYPING = """Object.defineProperty(window, "__pw_bidiInsertText", {
    get: () => (text) => void document.execCommand("insertText", false, text),
    set() {},
})"""


def firefox_path():
    return first_program(os.environ.get("MOOSE_FIREFOX", ""), "firefox-esr", "firefox")


def launch_firefox(playwright, downloads):
    return playwright.firefox.launch(
        channel="moz-firefox",  # a stock Firefox, driven over WebDriver BiDi
        executable_path=firefox_path(),
        firefox_user_prefs=QUIET | DIRECT | NO_DOWNLOADS_PANEL,
        downloads_path=downloads,
        # Without this, a released Firefox ignores `services.settings.server`.
        env=os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"},
    )


class FirefoxVisitor(Visitor):
    def __init__(self, browser, url, downloads, beside=None):
        """`downloads` is the folder that the browser was launched with."""
        super().__init__(browser, url, beside)
        self.downloads = downloads
        if not beside:
            self.context.add_init_script(REAL_TYPING)

    def new_tab(self, address):
        return FirefoxVisitor(None, self.url, self.downloads, beside=self).open(address)

    def download(self, label, folder):
        """Playwright does not hear of a file that a script saves, so this watches the folder."""
        for unclaimed in self.downloads.iterdir():
            unclaimed.unlink()
        self.page.get_by_role("button", name=label).first.click()
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while not (file := finished_download(self.downloads)):
            assert time.monotonic() < deadline, f"{label!r} saved no file"
            self.page.wait_for_timeout(40)
        path = shutil.move(file, Path(folder) / file.name)
        self.settle()
        return path


def finished_download(folder):
    """Until a file is whole, it is empty, and its content is in a `.part` file beside it."""
    files = (file for file in folder.iterdir() if file.suffix != ".part")
    return next((file for file in files if file.stat().st_size), None)
