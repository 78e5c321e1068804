"""Two replicas behind deploy/nginx.conf."""

import re
import subprocess
import time
from contextlib import ExitStack, contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode

from playwright.sync_api import expect

from moose_core.scenario import MAX_NAME_LENGTH
from moose_ui.link import DEFAULTS, MOST_COMPARED, Link, write_link
from tests.browser.area_moves import saved, written
from tests.browser.harness import ROOT, Server
from tests.ui.area.sheets import OWN_SHEET


@contextmanager
def proxy(nginx, folder, port, replica_ports):
    site = (ROOT / "deploy" / "nginx.conf").read_text(encoding="utf-8")
    site = site.replace("listen 8080", f"listen 127.0.0.1:{port}")
    for usual, ours in zip((8501, 8502), replica_ports, strict=True):
        site = site.replace(f"127.0.0.1:{usual}", f"127.0.0.1:{ours}")
    # nginx would otherwise shun a replica for ten seconds after its return.
    site = re.sub(r"(server 127\S+);", r"\1 max_fails=0;", site)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    scratch = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}}"
        f"http {{ access_log off; {scratch}\n{site}}}"
    )
    with subprocess.Popen([nginx, "-c", folder / "nginx.conf", "-e", folder / "log"]) as process:
        try:
            while not (folder / "pid").exists():
                assert process.poll() is None, (folder / "log").read_text()
                time.sleep(0.05)
            yield f"http://127.0.0.1:{port}/moose"
        finally:
            process.terminate()


def longest_query():
    """Nine scenarios with every number changed, and names in the letters that take most room."""

    def crowded(scenario):
        declared = scenario.definition.parameters.values()
        numbers = (each for each in declared if each.kind in ("number", "optional"))
        values = {each.name: sum(each.slider) / 2.0123456789 for each in numbers}
        return scenario.changed(**values).named("🦌" * MAX_NAME_LENGTH)

    scenarios = {subject: crowded(scenario) for subject, scenario in DEFAULTS.items()}
    link = Link(scenarios, {}, [scenarios["herd"]] * MOST_COMPARED)
    return urlencode(write_link(link, None), doseq=True)


def status_of(port, path):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request("GET", path)
    with connection.getresponse() as response:
        return response.status


def test_a_visitor_moves_to_the_other_replica_and_stays_when_theirs_returns(
    nginx, visit, spare_port, tmp_path
):
    replicas = [Server(sub_path="moose") for _ in range(2)]
    with ExitStack() as running:
        for replica in replicas:
            running.enter_context(replica)
        ports = [replica.port for replica in replicas]
        url = running.enter_context(proxy(nginx, tmp_path, spare_port, ports))
        query = longest_query()
        assert len(query) > 32_000
        assert status_of(spare_port, f"/moose/compare?{query}") == 200

        visitor = visit("area?view=records", url=url).click("Try the simulated example")
        plan = saved(visitor, tmp_path)
        (theirs,) = [replica for replica in replicas if replica.has_visitor()]
        with theirs.down():
            assert saved(visitor.settle(), tmp_path) == plan
        visitor.upload(written(tmp_path, "own.csv", OWN_SHEET))
        expect(visitor.answer).to_contain_text("has no observations")
        assert len(saved(visitor, tmp_path).start.years) == 2
