import json
from dataclasses import replace
from datetime import date
from functools import cache

import pytest

from moose_core.messages import InputError
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.library import library_file
from moose_ui.area.library import summaries as views
from moose_ui.area.library.area_json import area_from_json
from moose_ui.area.library.library_file import open_saved_work, save_library
from moose_ui.area.library.stored import INDEX, Packer, Stored
from moose_ui.area.library.typed_cells import with_form_text
from moose_ui.link import DEFAULTS
from moose_ui.locale.wording import say
from tests.ui.area.sheets import NEIGHBOURS, Desk, seasons, sheet

LINK = DEFAULTS["herd"]


@pytest.fixture
def busy():
    """With something in every part."""
    desk = Desk()
    desk.change(years=1)
    guessed = b"Area code,Area name,Year,Innsats\n3421,Trysil,2019,900\n"
    desk.upload(sheet(*seasons("3421,Trysil", range(2015, 2020)), "7,Ås,2019,1,1,1,,,,,"))
    desk.pick("3421").upload(("effort.csv", guessed)).type(2020, shot_calf="?")
    desk.adopt(LINK, date(2020, 5, 4))
    area = with_form_text(with_form_text(desk.area, 2020, "effort", "5"), 2020, "licences", "?")
    desk.library = desk.library.with_areas({"area:3421": area})
    desk.add_up(["area:3421", "area:7"], "Both")
    desk.end_change()
    desk.carried = Carried(LINK, LINK.changed(max_fertility=1))
    assert area.disagreements and area.refused_cells and desk.area.notes
    return desk


def test_all_comes_back_from_the_browser_with_the_way_back(busy):
    assert Packer().stored(Packer().texts(busy.stored)) == busy.stored


def test_a_change_sends_its_own_area_and_no_uploaded_bytes():
    name, content = NEIGHBOURS
    padded = b"\n".join(line + b"," + b"x" * 5000 for line in content.splitlines())
    desk, packer = Desk((name, padded)).pick("3007").pick("3421"), Packer()
    before = packer.texts(desk.stored)
    after = packer.texts(desk.type(2019, shot_calf="41").stored)
    assert len([name for name in after if after[name] != before.get(name)]) == 2
    assert sum(map(len, after.values())) < len(padded) / 10


def test_an_area_that_would_not_come_back_is_not_written(busy):
    busy.revise(lambda records: replace(records, size_km2=-1))
    with pytest.raises(InputError, match="size must be above 0"):
        Packer().texts(busy.stored)


@pytest.mark.parametrize("junk", [None, "", "AAAA", "{}", 7])
def test_a_damaged_text_is_refused(busy, junk):
    texts = Packer().texts(Stored(busy.library))
    for name in texts:
        with pytest.raises(InputError):
            Packer().stored(texts | {name: junk})


def test_a_newer_format_is_named(busy):
    texts = Packer().texts(busy.stored)
    with pytest.raises(InputError, match="newer format"):
        Packer().stored(texts | {INDEX: json.dumps(json.loads(texts[INDEX]) | {"format": 4})})
    with pytest.raises(InputError, match="newer format"):
        open_saved_work(save_library(busy.library).replace(b'"format":1', b'"format":2', 1))


def places(document, depth):
    if isinstance(document, dict | list) and depth:
        for key in list(document) if isinstance(document, dict) else range(len(document))[:4]:
            yield document, key
            # What is inside a plan is checked as a saved plan is.
            yield from places(document[key], 0 if key in ("plan", "adoptions") else depth - 1)


@pytest.fixture(scope="module")
def _each_area_read_once():
    """Junk in one area leaves the others as they were, and reading those again shows nothing."""
    read = cache(lambda text: area_from_json(json.loads(text)))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(library_file, "area_from_json", lambda area: read(json.dumps(area)))
        yield


@pytest.mark.usefixtures("_each_area_read_once")
@pytest.mark.parametrize("junk", [None, [[]], {"a": 1}, -1.5, float("nan"), "{x.y}", True, 10**30])
def test_junk_anywhere_in_an_export_is_refused_or_gives_a_usable_library(busy, junk):
    document, refused = json.loads(save_library(busy.library)), 0
    for part, key in list(places(document, 6)):
        part[key], kept = junk, part[key]
        try:
            desk = Desk()
            desk.intake.open_saved("areas.json", json.dumps(document).encode())
        except InputError:
            refused += 1
        else:
            for area in desk.library.areas.values():
                assert views.summary(area) and all(map(say, area.notes))
            assert open_saved_work(save_library(desk.library)) == desk.library
        part[key] = kept
    assert refused > 100
