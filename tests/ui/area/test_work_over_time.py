"""Whatever is done in whatever order, the library can be stored, and no adoption is lost."""

import random
from contextlib import suppress
from datetime import date

import pytest

from moose_core.messages import InputError, Message
from moose_core.records import Correction
from moose_ui.area.library import summaries as views
from moose_ui.area.library.library_file import open_saved_work, save_library
from moose_ui.area.library.merging import with_choices
from moose_ui.area.library.stored import Packer
from moose_ui.link import DEFAULTS
from tests.ui.area.sheets import FLOWN, NEIGHBOURS, RUNNING, Desk, seasons, sheet

FILES = [
    NEIGHBOURS,
    RUNNING,
    FLOWN,
    sheet(*seasons("3305,Ringerike", [2019, 2020]), "3421,Trysil,2019,1,2,3,,,,,"),
    ("hours.csv", b"Year,Hunter-hours,Winter survey count\n2019,6000,400\n"),
    ("strange.csv", b"Aa,Bb\n2019,7\n2020,9\n"),
]


def moves(desk, chance, saved):
    keys, area = [*desk.library.areas], desk.library.area

    def choose_numbers(own):
        return with_choices(own, own.disagreements[:2], takes_other=chance.random() < 0.7)

    def reopen():
        desk.intake.open_saved("saved.json", chance.choice(saved))
        desk.intake.settle_clash(keeps_both=chance.random() < 0.5)

    yield from [lambda: desk.upload(chance.choice(FILES))] * 2
    yield from (desk.use_example, desk.choose_typed_herd, lambda: desk.add_blank_area(2020))
    yield lambda: desk.change(years=chance.randint(1, 2))
    yield lambda: desk.change_start(name=chance.choice(["", "Trysil", "Ours"]))
    yield lambda: saved.append(save_library(desk.library))
    yield lambda: desk.update_area(Message("Records"), choose_numbers)
    if saved:
        yield reopen
    if upload := desk.intake.upload:
        yield lambda: desk.correct(
            Correction(0, chance.randint(0, 1), chance.choice(["year", None]))
        )
        yield lambda: (desk.intake.remove_file(upload.files[0][0]), desk.read())
    if keys:
        yield from [lambda: desk.choose(chance.choice(keys))] * 2
    if (
        len(
            parts := [k for k in keys if (a := desk.library.areas[k]).records.years and not a.parts]
        )
        > 1
    ):
        yield lambda: desk.add_up(chance.sample(parts, 2))
    if area and not area.is_typed_herd:
        yield lambda: desk.type(chance.randint(2018, 2021), shot_calf=chance.choice(["", "9", "?"]))
        yield lambda: desk.adopt(DEFAULTS["herd"], date(2020, 5, chance.randint(1, 9)))


def adoptions(library):
    return {plan.adopted for area in library.areas.values() for plan in area.adoptions}


@pytest.mark.parametrize("seed", range(12))
def test_any_order_of_work_keeps_the_library_whole(seed):
    chance, desk, saved = random.Random(seed), Desk(), []
    for _ in range(30):
        before = desk.library
        with suppress(InputError):
            chance.choice([*moves(desk, chance, saved)])()
        desk.end_change()
        assert adoptions(desk.library) >= adoptions(before)
        assert all(views.loss(desk.library, key) for key in desk.library.opened)
    assert Packer().stored(Packer().texts(desk.stored)) == desk.stored
    assert open_saved_work(save_library(desk.library)) == desk.library
