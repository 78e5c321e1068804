"""The library as a manager uses it over two seasons."""

import io
import zipfile
from datetime import date

from moose_core.planning import adopt, open_plan, opening_plan, save_plan
from moose_core.records import read_records
from moose_ui.area.library.library_file import open_saved_work, save_library
from moose_ui.link import DEFAULTS
from tests.ui.area.sheets import Desk, seasons, sheet
from tests.ui.driver import answer_of, as_shown, labelled, opened, tables_of, text_of
from tests.ui.pages.moves import (
    adopted,
    click,
    download,
    enter,
    enter_in_grid,
    filled,
    give,
    go,
    grid_fields,
    pick,
    reopened,
    saved,
    upload,
)

GRANVIK = sheet(*seasons())


def granvik():
    return go(upload(opened("area"), GRANVIK), "plan")


def following_up(app):
    return pick(go(app, "plan"), "Show", "follow_up")


def add_season(app, calves=40, cows=25, bulls=30):
    shot = {"Calves shot": str(calves), "Cows shot": str(cows), "Bulls shot": str(bulls)}
    filled(following_up(app), shot)
    return click(app, "Add the season and revise the plan")


def exported(app):
    return open_saved_work(download(app, "Export all").content)


def test_a_season_is_held_against_the_adopted_quota_whatever_was_downloaded():
    app = granvik()
    for stage, count in {"Calves": 40, "Yearlings": 0, "Cows": 25, "Bulls": 30}.items():
        enter_in_grid(app, f"{stage} to shoot in 2020", str(count))
    file = download(adopted(app), "Save the plan")
    assert "draft" not in file.name and open_plan(file.content).adopted.day == date.today()

    enter_in_grid(app, "Calves to shoot in 2020", "64")
    file = download(go(app, "document"), "Document (HTML)")
    assert file.name.endswith("-draft.html") and b"Draft: proposal" in file.content
    tables = tables_of(add_season(app))
    assert [row[-1] for row in tables["Planned against shot"][1:]] == ["95", "95"]

    before = saved(go(app, "document"))
    with zipfile.ZipFile(io.BytesIO(download(app, "Document (Word)").content)) as word:
        assert b"Draft: revised proposal" in word.read("word/document.xml")
    assert download(app, "Workbook (Excel)").name.endswith("-draft.xlsx")
    assert saved(app) == before
    assert tables_of(following_up(app))["Revised quotas"] == tables["Revised quotas"]


def test_a_file_that_lacks_the_area_loses_neither_plan_nor_typed_season():
    last_year = adopt(opening_plan(read_records([GRANVIK]).areas[0]))
    plan = saved(app := add_season(reopened(save_plan(last_year).encode())))
    upload(app, sheet(*seasons("902,Furuvik")))
    assert "nothing on Granvik" in app.info[0].value
    assert (saved(app), plan.start.years[-1].year) == (plan, 2020)


def test_a_typed_season_and_the_registers_are_both_shown_until_one_is_chosen():
    app = upload(add_season(granvik(), 100, 60, 80), sheet("901,Granvik,2020,122,60,80,,,,,"))
    assert labelled(app.button, "Keep: All moose shot 240")
    click(go(app, "plan"), "Compare them")
    assert saved(app).start.years[-1].shot_total == 240
    assert saved(click(app, "Change to: All moose shot 262")).start.years[-1].shot_total == 262
    assert labelled(click(app, "Undo").button, "Keep: All moose shot 240")


def test_typed_quotas_stay_with_their_years():
    app = enter_in_grid(granvik(), "Calves to shoot in 2020", "33")
    enter_in_grid(app, "Calves to shoot in 2021", "44")
    go(upload(app, sheet(*seasons(years=[2020]))), "plan")
    assert grid_fields(app)["Calves to shoot in 2021"]["text"] == "44"
    assert "your own quotas up to 2021" in text_of(app)


def test_a_new_plan_is_asked_for_and_leaves_the_adopted_one():
    then = saved(app := adopted(granvik()))
    click(add_season(app), "Start a new plan from today")
    assert "Stop following the adopted plan" in text_of(app) and saved(app).adopted
    assert saved(click(app, "Yes, start anew")).adopted is None
    assert saved(click(click(app, "Your areas (1)"), "Adopted plans (1)")) == then
    assert "Planned against shot" in tables_of(following_up(click(app, "Work from this plan")))


def test_areas_are_imported_switched_renamed_deleted_and_exported():
    desk = Desk(sheet(*(row for n in range(10, 13) for row in seasons(f"9{n},Vald {n}"))))
    desk.pick("910").adopt(DEFAULTS["herd"], date(2020, 5, 4))
    for key in desk.library.areas:
        desk.choose(key)
    first = next(iter(desk.library.areas))
    app = give(opened("area", view="library"), "Import", ("areas.json", save_library(desk.library)))
    assert answer_of(app) == "Areas in this browser: 3. With an adopted plan: 1."
    assert exported(app) == desk.library

    enter(app.button(key=f"ask:rename:{first}").click().run(), "Name of the area", "A *valley*")
    assert "Quota plan: A *valley*" in text_of(app.button(key=f"area:open:{first}").click().run())
    assert "Adopted on 4 May 2020." in [as_shown(each.value) for each in app.markdown]
    click(app, "Your areas (3)").button(key=f"ask:delete:{first}").click().run()
    assert "Delete A *valley* (910)" in text_of(app)
    assert "Adopted plans that go with it: 1" in text_of(app)
    assert "Areas in this browser: 2." in answer_of(click(app, "Yes, delete"))
    assert exported(click(click(app, "Undo"), "Undo")).areas == desk.library.areas


def test_next_years_files_of_the_same_names_add_their_year():
    def export(years):
        start = "Jaktår;Kommunenr;Kommune"
        felt = [f"{start};Kalver felt;Kyr felt;Okser felt"]
        felt += (f"{year};3421;Trysil;40;28;32" for year in years)
        sett = [f"{start};Kalver sett;Kyr sett;Okser sett;Jegerdager"]
        sett += (f"{year};3421;Trysil;120;210;105;1000" for year in years)
        files = {"Elg_Felt.csv": felt, "Elg_Sett.csv": sett}
        return [(name, "\n".join(lines).encode()) for name, lines in files.items()]

    app = upload(upload(opened("area"), *export(range(1996, 2020))), *export([2020]))
    assert as_shown(app.info[0].value) == "The files added to Trysil (3421): 2020."
    years = saved(app).start.years
    assert [(row.year, row.effort) for row in years] == [(year, 1000) for year in range(1996, 2021)]
