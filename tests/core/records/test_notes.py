import pickle

from moose_core.records import Reading
from tests.core.records.builders import notes, read

SHEET = (
    "Area;Year;Bulls;Total shot;Calf weight;Remarks\n"
    "North;2020;10;10;60;a\nNorth;2021;12;9;635;b\n"
    "South;2020;8;8;61;c\n;2021;7,5;8;62;d\nWest;2020;5;5;60;e\n;2021;4;4;61;f\n"
)


def on(reading, code):
    return "\n".join(map(str, reading.notes_on(code)))


def test_an_area_gets_the_notes_on_the_files_and_its_own():
    reading = read(SHEET)
    (guess,) = reading.notes_on("North")
    assert "“Bulls” was taken to mean “Bulls shot”" in str(guess)
    assert "line 5 names no area and was taken to be South" in on(reading, "South")
    assert "“7,5” under “Bulls”" in on(reading, "South")
    west = on(reading, "West")
    assert (
        "line 7 names no area and was taken to be West, like the row above (such rows: 1)" in west
    )
    assert "South" not in west and "7,5" not in west and str(guess) in west
    assert "taken to be South, like the row above (such rows: 2)" in notes(reading)


def test_unused_columns_stand_apart():
    reading = read(SHEET)
    (unused,) = reading.unused_columns
    assert str(unused).endswith("not used: Remarks.")
    assert unused in reading.notes and unused not in reading.notes_on("North")


def test_notes_follow_an_area_from_its_name_or_old_number_to_its_code():
    reading = read(
        "Kommunenr;Kommune;År;Felt\n3025;Asker;2019;5\n3203;Asker;2024;6\n3421;Trysil;2024;9",
        "Dato;Kommunenr;Alder;Kjønn;Slaktevekt\n2021-10-01;3025;Kalv;Hann;900",
        "Dato;Kommune;Alder;Kjønn;Slaktevekt\n2022-10-01;trysil;Kalv;Hann;800",
    )
    asker, trysil = on(reading, "3203"), on(reading, "3421")
    assert "900 kg" in asker and "old number 3025" in asker and "800" not in asker
    assert "800 kg" in trysil and "3025" not in trysil and "900" not in trysil


def test_a_reading_can_be_pickled_and_made_of_three_parts():
    reading = read(SHEET)
    copy = pickle.loads(pickle.dumps(reading))
    assert (copy, hash(copy)) == (reading, hash(reading))
    assert copy.notes_on("South") == reading.notes_on("South")
    assert Reading(reading.areas, (), reading.tables).notes_on("South") == ()
