from datetime import date
from pathlib import Path

from moose_core.records import Correction
from moose_ui.area.draft import Draft
from moose_ui.area.examples import example_plan
from moose_ui.area.stored_draft import draft_text, files_text, restored

CODED = Path(__file__).parents[2] / "cases" / "one_row_per_animal_coded.csv"


def kept_in_a_browser(draft):
    texts = {"draft": draft_text(draft, draft.typed.scenario), "files": files_text(draft)}
    return restored(texts).draft


def test_the_meanings_of_codes_add_up_and_are_kept():
    draft = Draft(example_plan(date(2026, 5, 1)))
    draft.add_files([(CODED.name, CODED.read_bytes())])
    for column, code, meaning in [(5, "1", "moose"), (1, "11", "bull"), (1, "11", "calf")]:
        draft.correct(Correction.of_code(0, column, code, meaning))
    draft = kept_in_a_browser(draft)
    assert "KategoriSkutt: 21, 32" in str(draft.pending.problem)
    for code in ("21", "32"):
        draft.correct(Correction.of_code(0, 1, code, "calf"))
    upload = kept_in_a_browser(draft).upload
    assert [area.years[0].shot_calf for area in upload.areas] == [2, 1]
    assert len(upload.corrections) == 4
