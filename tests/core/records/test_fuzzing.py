"""Whatever the bytes, the reader gives records that survive export, or an InputError."""

import random

import pytest

from moose_core.messages import InputError
from moose_core.records import to_csv
from tests.core.records import builders
from tests.core.records.builders import ods, pack, read, unpack, xlsx

TEXTS = [
    builders.REGISTER_SHOT,
    builders.REGISTER_SEEN,
    builders.text(separator=","),
    "Year;Shot;;;Seen;;;Effort\n;Calf;Cow;Bull;Calf;Cow;Bull;hours\n2013;4;2;3;7;8;9;10\n;4;2;3",
    "region;alder;kjønn;Felte elg 2018;Felte elg 2019\n3421 By;Eldre;Hanndyr;1;2\n;;Hunndyr;3;..",
    "region;alder;år;art;Felte\n3421 By;Kalv;2018;Elg;1\n;Okse;2018;Elg;2\n;Ku;2019;Hjort;3",
    "Dag;Mnd;År;Vald;Kjønn;Alder;Slaktevekt\n5;10;2022;Lia;Hun;5.5;171\n6;1;2023;Lia;Hann;0.5;63",
    "Dato;Kommune;Art;Årsak;Utfall;Antall\n15.01.2024;9901 By;Elg;Påkjørt av tog;Dødt;1\n"
    "03/04/2024;9901 By;Elg;Jakt;Ukjent;2\n2024-05-01;;Rev;Sykdom;Dødt;1",
    "Dato;Jegere;Timmar;Sett okse;Felt ku;Påkjørt\n25.09.2022;5;8;1;1;0\n26.09.2022;4;6;;1;1",
    "År;Vintertelling;95% KI;CV;Vekt kukalv;Kvote;Sett per dag;Dager\n2020;400;3–5;9;60;5;0,5;8",
]
PIECES = [
    *";,\t\"\n\r -.:0/='²٣\0",
    *["1,234", "1.234", "1e400", "9" * 400, "2013", "Sum", "År", "Art", "Kalv", "ha", ";;", "\n\n"],
]


def mutated_text(generator):
    text = generator.choice(TEXTS)
    for _ in range(generator.randint(1, 5)):
        start = generator.randrange(len(text) + 1)
        end = start + generator.choice([0, 0, 1, 3, 12, 60])
        text = text[:start] + generator.choice(["", *PIECES]) + text[end:]
    return text.encode(generator.choice(["utf-8", "utf-8", "cp1252", "utf-16"]), "replace")


def mutated_bytes(generator, content):
    damaged = bytearray(content)
    for _ in range(generator.randint(1, 6)):
        damaged[generator.randrange(len(damaged))] = generator.choice(b'\0\xff\x7f19A<"')
    return bytes(damaged)


def mutated_archive(generator, content):
    if generator.random() < 0.5:
        return mutated_bytes(generator, content)
    parts = unpack(content)
    name = generator.choice(sorted(parts))
    return pack(parts | {name: mutated_bytes(generator, parts[name])})


def is_accepted(content):
    try:
        areas = read(content).areas
    except InputError:
        return False
    assert read(to_csv(areas)).areas == areas
    return True


def test_damaged_text():
    generator = random.Random(1)
    assert {is_accepted(mutated_text(generator)) for _ in range(800)} == {True, False}


@pytest.mark.parametrize("content", [xlsx({"Data": builders.ROWS}), ods()], ids=["xlsx", "ods"])
def test_damaged_archives(content):
    generator = random.Random(2)
    assert False in {is_accepted(mutated_archive(generator, content)) for _ in range(20)}


def test_damaged_xls(shared_dir):
    content = (shared_dir / "data" / "old_site_tildelt_og_felt.xls").read_bytes()
    generator = random.Random(3)
    assert {is_accepted(mutated_bytes(generator, content)) for _ in range(20)} == {True, False}


def test_a_year_with_only_unidentified_animals_beside_a_zero_total():
    assert is_accepted("År;Sett okse;Sett ukjent;Sett totalt\n2013;0;5;0")


def test_zero_days_do_not_hide_the_hours():
    (area,) = read("År;Sett okse;Mantimmar;Jegerdager\n2013;3;8;0").areas
    assert (area.years[0].effort, area.effort_unit) == (8, "hours")
