import pytest
from axe_playwright_python.sync_playwright import Axe

from moose_ui.widgets.navigation import PAGES
from tests.browser.harness import PHONE

ADDRESSES = [*PAGES, "?view=table&meat_price=90", "evidence?view=models", "lessons?show=answer"]
OUR_CONTENT = {"include": [["[data-testid=stMain]"], ["[data-testid=stSidebarUserContent]"]]}


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(visit, scheme):
    visitor, found = visit(color_scheme=scheme), []
    for address in ADDRESSES:
        visitor.open(address).page.wait_for_timeout(400)  # colours fade in
        found += [
            (address, violation["id"], node["html"][:200], node["failureSummary"])
            for violation in Axe().run(visitor.page, OUR_CONTENT).response["violations"]
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ]
    assert found == [], "\n".join(map(str, found))


def test_nothing_spills_sideways_on_a_phone(visit):
    visitor = visit(viewport=PHONE)
    for address in ADDRESSES:
        main = visitor.open(address).page.get_by_test_id("stMain")
        assert main.evaluate("main => main.scrollWidth") <= PHONE["width"], address
