import json
from dataclasses import replace
from datetime import date

import pytest

from moose_core.messages import InputError
from moose_core.records import ROW_FIELDS, Correction
from moose_core.scenario import Scenario
from moose_ui.area import stored_draft
from moose_ui.area.carried_scenario import Carried
from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan
from moose_ui.area.record_edits import with_cell
from moose_ui.area.stored_draft import draft_text, files_text, restored

SHOT = "shot.csv", b"Area,Year,Calves shot,Cows shot,Bulls shot,Xyz\nA,2020,5,3,4,2\nB,2020,1,1,1,1"
STRANGE = "strange.csv", b"Aa,Bb\n2019,7\n2020,9\n"
PRICES = Scenario.parse({"name": "Dearer", "parameters": {"meat_price": 90}})


def texts_of(draft):
    return {"draft": draft_text(draft, PRICES), "files": files_text(draft)}


@pytest.fixture
def draft():
    return Draft(example_plan(date(2026, 1, 1)))


@pytest.fixture
def busy(draft):
    """A draft with something in every part."""
    draft.change(years=3)
    draft.add_files([SHOT])
    draft.correct(Correction(0, 5, "shot_yearling"))
    for area, calves in (("B", 15), ("A", 16)):
        draft.choose_area(area)
        draft.edit([with_cell(draft.rows()[0], "shot_calf", calves)])
    draft.edit([with_cell(draft.rows()[0], "shot_yearling_male", 99)])
    draft.add_up(["A", "B"], "Both")
    draft.add_files([STRANGE])
    draft.carried = Carried(PRICES, PRICES.changed(max_fertility=1))
    assert draft.pending and draft.refused_rows
    return draft


def test_every_part_of_a_draft_comes_back(busy):
    assert restored(texts_of(busy)) == (busy, PRICES, None)


def test_edits_to_records_without_a_file_can_still_be_undone(draft):
    draft.use_example()
    original = draft.records
    draft.edit([with_cell(row, "shot_calf", 1) for row in draft.rows()])
    back = restored(texts_of(draft)).draft
    assert back == draft
    back.undo_edits()
    assert back.records == original


def test_plans_outlive_files_that_no_longer_read(busy):
    files = json.dumps([[SHOT[0], ""], [STRANGE[0], ""]])
    back = restored(texts_of(busy) | {"files": files})
    assert (back.draft.plans, back.draft.area) == (busy.plans, "A")
    assert SHOT[0] in str(back.file_problem)


def test_a_waiting_file_is_left_out_before_the_message_grows_too_large(busy, monkeypatch):
    monkeypatch.setattr(stored_draft, "MOST_BYTES", len(SHOT[1]))
    assert restored(texts_of(busy)).draft == replace(busy, pending=None)


def test_a_newer_format_is_named(busy):
    texts = texts_of(busy)
    with pytest.raises(InputError, match="newer format"):
        restored(texts | {"draft": json.dumps(json.loads(texts["draft"]) | {"format": 3})})


def places(document):
    if isinstance(document, dict | list):
        for key in list(document) if isinstance(document, dict) else range(len(document)):
            yield document, key
            yield from places(document[key])


@pytest.mark.parametrize("junk", [None, [[]], {"a": 1}, -1.5, float("nan"), "x", True, 10**30])
def test_junk_anywhere_is_refused_or_gives_a_usable_draft(busy, junk):
    texts, refused = texts_of(busy), 0
    for name in texts:
        document = json.loads(texts[name])
        for part, key in list(places(document)):
            part[key], kept = junk, part[key]
            try:
                back = restored(texts | {name: json.dumps(document)})
            except InputError:
                refused += 1
            else:
                back.draft.priced(back.prices)
                assert restored(texts_of(back.draft)).draft.plans == back.draft.plans
            part[key] = kept
        with pytest.raises(InputError):
            restored(texts | {name: junk})
    assert refused > 20


def test_format_1_gets_the_new_fields_from_its_files(draft):
    draft.add_files([("a.csv", b"Year,Calves shot,Cows shot,Bulls shot,Xyz\n2020,5,3,4,14")])
    draft.correct(Correction(0, 4, "licences"))
    draft.edit([draft.rows()[0] | {"shot_yearling": 1, "shot_yearling_male": 3}])
    document = json.loads(draft_text(draft, PRICES)) | {"format": 1}
    plan = json.loads(document["plans"][0])
    del document["sums"], plan["records"]["years"][0]["licences"]
    document["plans"] = [json.dumps(plan)]
    for field in ROW_FIELDS[ROW_FIELDS.index("incomplete") + 1 :]:
        del document["refused_rows"][""][0][field]
    assert draft.records.years[0].licences == 14
    assert restored(texts_of(draft) | {"draft": json.dumps(document)}).draft == draft
