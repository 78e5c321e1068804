import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from moose_ui.widgets.navigation import PAGES
from tests.browser.area_moves import adopt, field, go_to
from tests.browser.harness import PHONE
from tests.sweep import swept

ADDRESSES = [*PAGES, "?view=table&meat_price=90", "evidence?view=models", "lessons?show=answer"]
ADDRESSES += ["area?view=fit"]  # a typed herd, with the sidebar
COLOURS_HAVE_FADED_IN = "!document.getAnimations().some(each => each instanceof CSSTransition)"
OUR_CONTENT = {"include": [["[data-testid=stMain]"], ["[data-testid=stSidebarUserContent]"]]}


def assert_accessible(visitor):
    found = []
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


@pytest.mark.parametrize("address", swept(ADDRESSES))
def test_axe_finds_nothing_serious_and_nothing_spills_on_a_phone(visit, address):
    assert_accessible(visit(address))


@pytest.mark.sweep
def test_nor_in_the_library_with_an_adopted_plan(visit):
    visitor = adopt(go_to(visit("area").click("Try the simulated example"), "4 Plan"))
    visitor.click("Your areas (1)").click("Adopted plans (1)")
    assert "view=library" in visitor.page.url
    expect(visitor.page.get_by_role("region", name="Adopted on")).to_be_visible()
    assert_accessible(visitor)


@pytest.mark.sweep
def test_nor_in_the_records_grid_with_a_refused_and_a_doubted_cell(visit):
    visitor = visit("area").click("Try the simulated example")
    for label, text in {"Calves shot 2020": "many", "Calf weight (kg) 2021": "610"}.items():
        field(visitor, label).fill(text)
        with visitor.expecting_run():
            field(visitor, label).press("Enter")
    expect(field(visitor, "Calves shot 2020")).to_have_attribute("aria-invalid", "true")
    expect(field(visitor, "Calf weight (kg) 2021")).to_have_attribute("data-doubted", "")
    assert_accessible(visitor)
