import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from moose_ui.widgets.navigation import PAGES
from tests.browser.harness import PHONE

ADDRESSES = [*PAGES, "?view=table&meat_price=90", "evidence?view=models", "lessons?show=answer"]
ADDRESSES += ["area?view=fit"]  # a typed herd, with the sidebar
COLOURS_HAVE_FADED_IN = "!document.getAnimations().some(each => each instanceof CSSTransition)"
OUR_CONTENT = {"include": [["[data-testid=stMain]"], ["[data-testid=stSidebarUserContent]"]]}


@pytest.mark.parametrize("address", ADDRESSES)
def test_axe_finds_nothing_serious_and_nothing_spills_on_a_phone(visit, address):
    visitor, found = visit(address), []
    for scheme in ("light", "dark"):
        visitor.page.emulate_media(color_scheme=scheme)
        expect(visitor.page.get_by_test_id("stApp")).to_have_css("color-scheme", scheme)
        visitor.settle().page.wait_for_function(COLOURS_HAVE_FADED_IN)
        found += [
            (scheme, violation["id"], node["html"][:200], node["failureSummary"])
            for violation in Axe().run(visitor.page, OUR_CONTENT).response["violations"]
            if violation["impact"] in ("serious", "critical")
            for node in violation["nodes"]
        ]
    assert found == [], "\n".join(map(str, found))

    # As on a phone, the sidebar folds away when the window narrows.
    visitor.page.set_viewport_size(PHONE)
    main = visitor.page.get_by_test_id("stMain")
    expect(main).to_have_js_property("offsetWidth", PHONE["width"])
    fits = "([main, width]) => main.scrollWidth <= width"
    visitor.settle().page.wait_for_function(fits, arg=[main.element_handle(), PHONE["width"]])
