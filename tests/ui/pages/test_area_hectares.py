"""In Swedish, an area's size is in hectares and its densities are per 1,000 ha."""

from dataclasses import replace
from datetime import date

import pytest

from moose_core.messages import Message
from moose_core.planning import DENSITY_UNIT_NAMES
from moose_ui.area.committee.document import plan_workbook_report
from moose_ui.area.common.land_units import size_parameter
from moose_ui.area.common.results import result_of
from moose_ui.area.examples import example_plan
from moose_ui.area.intake import Intake
from moose_ui.area.plan.plan_inputs import plan_inputs
from moose_ui.locale.language import translate, use_language
from moose_ui.locale.wording import say
from tests.ui.driver import VIEWS, alerts, assert_sound, labelled, new_workspace, opened, text_of
from tests.ui.pages.moves import enter, plan_in

TODAY = date(2026, 3, 1)
PER_KM2 = replace(example_plan(TODAY), choice="own", goal="density", winter_density=0.8)


def opened_in_swedish(plan, view="goal"):
    work = new_workspace()
    work.update_area(Message("Settings"), lambda area: replace(area, plan=plan))
    app = opened("area", workspace=work, view=view, lang="sv")
    use_language("sv")
    return app


def test_a_new_plan_counts_per_1000_ha_and_means_the_same():
    use_language("sv")
    work = new_workspace()
    typed = work.plan
    work.use_example()
    for plan in (typed, work.plan):
        assert (plan.density_unit, plan.winter_density) == ("1000ha", 10)


@pytest.mark.parametrize(("made_in", "opened_in"), [("en", "sv"), ("sv", "en")])
def test_a_change_of_language_is_not_work_begun(made_in, opened_in):
    use_language(made_in)
    app = opened("area", workspace=new_workspace(), lang=opened_in)
    use_language(opened_in)
    assert labelled(app.segmented_control, translate("Step")).value == "records"


def test_a_plan_per_km2_is_shown_and_typed_in_hectares():
    app = opened_in_swedish(PER_KM2)
    size, density = say(size_parameter().label), translate("Winter density")
    assert [labelled(app.text_input, name).value for name in (size, density)] == ["60000", "8"]
    assert plan_in(app) == PER_KM2
    plan = plan_in(enter(enter(app, size, "75 250"), density, "7,5"))
    assert (plan.size_km2, plan.density_unit, plan.winter_density) == (752.5, "1000ha", 7.5)
    assert result_of(plan).goal.winter_herd == pytest.approx(7.5 * 75.25)
    assert "100\N{NO-BREAK SPACE}000\N{NO-BREAK SPACE}000" in alerts(enter(app, size, "9"))[0]
    assert plan_in(app).size_km2 == 752.5
    assert plan_in(enter(app, size, "")).size_km2 is None


@pytest.mark.parametrize("step", VIEWS["area"])
def test_no_step_shows_km2(step):
    app = opened_in_swedish(PER_KM2, step)
    assert_sound(app)
    assert "km²" not in " ".join([text_of(app), *(field.label for field in app.text_input)])


def test_the_document_is_in_hectares():
    use_language("sv")
    assert "km²" not in repr(plan_workbook_report(PER_KM2, TODAY))
    inputs = [tuple(row[1:3]) for row in plan_inputs(PER_KM2, result_of(PER_KM2)).rows]
    assert {(60_000, "ha"), (8, translate(DENSITY_UNIT_NAMES["1000ha"]))} <= set(inputs)


def test_swedish_records_give_a_plan_per_1000_ha(shared_dir):
    use_language("sv")
    intake = Intake(new_workspace())
    paths = sorted((shared_dir / "data").glob("*hornean*"))
    intake.add_files([(path.name, path.read_bytes()) for path in paths])
    intake.take_queued()
    app = opened("area", workspace=intake.workspace, view="goal", lang="sv")
    plan = plan_in(enter(app, say(size_parameter().label), "50 000"))
    assert (plan.size_km2, plan.density_unit) == (500, "1000ha")
    assert translate(DENSITY_UNIT_NAMES["1000ha"]) in text_of(app)
    assert "km²" not in text_of(app) + repr(plan_workbook_report(plan, TODAY))
