"""Recognising a list with one row for each animal, collision or hunting day."""

import re
from collections.abc import Callable, Collection, Iterator
from datetime import timedelta
from itertools import islice, pairwise

from moose_core.records.cells.dates import date_readings
from moose_core.records.cells.meanings import meaning_of
from moose_core.records.cells.numerals import is_missing, is_number, readings
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.cells.vocabulary import Tags, fold, is_known, tags_of
from moose_core.records.columns import headings
from moose_core.records.columns.headings import AGES, SEXES, TOPICS, column_tags, plain_field
from moose_core.records.columns.supplements import supplementary_field
from moose_core.records.columns.topics import surroundings
from moose_core.records.fields import CLASS_FIELDS

_SAMPLE = 200
# When the row was entered or the animal born, and not when the event took place.
_OTHER_DATES = re.compile(
    r"regist|endre|andra|oppdat|uppdat|updat|creat|edit|e[kx]s?port|fod|birth"
)
_ONE_DAY = re.compile(r"(?:jakt|hunting )?(?:dag|day|dato|datum)(?: ?(?:nr|no)\.?)?")
_PLAIN_COUNT = frozenset({"count", "moose", "shot", "total", "collision"})
_TRAFFIC = frozenset({"collision", "found_dead"})
_NO_COUNTS = frozenset({"code", "road", "hours", "week"})
_FEW_A_DAY, _MOST_MOOSE = 5, 100_000


def sample(column: Column) -> list[str]:
    """The column's first cells that hold something."""
    filled = (as_text(cell) for cell in column.cells if not is_missing(cell))
    return list(islice(filled, _SAMPLE))


def mostly(column: Column, fits: Callable[[str], object]) -> bool:
    """Whether more than half of the column's sample passes the test."""
    texts = sample(column)
    return 2 * sum(bool(fits(text)) for text in texts) > len(texts)


def time_columns(table: SourceTable) -> dict[str, int]:
    """The positions of the `date`, or else of the `month` and the `day` or week."""
    found: dict[str, int] = {}
    dates = []
    for index, column in enumerate(table.columns):
        tags = tags_of(column.heading)
        if _holds_dates(column):
            is_other = bool(_OTHER_DATES.search(fold(column.heading)))
            dates.append((is_other, not is_known(column.heading), "date" not in tags, index))
        elif tags == {"month"}:
            found.setdefault("month", index)
        elif is_headed_day(column) and mostly(column, _is_day_number):
            found["day"] = index
    weeks = [i for i, c in enumerate(table.columns) if tags_of(c.heading) - {"code"} == {"week"}]
    if dates and not (found and min(dates)[0]):
        return {"date": min(dates)[-1]}
    return found or ({"day": weeks[0]} if weeks else {})


def is_headed_day(column: Column) -> bool:
    """Whether the heading asks which day, as opposed to how many days."""
    return bool(_ONE_DAY.fullmatch(fold(column.heading)))


def _holds_dates(column: Column) -> bool:
    is_headed = "date" in tags_of(column.heading)
    return mostly(column, lambda text: date_readings(text, numbers_too=is_headed))


def _is_day_number(text: str) -> bool:
    return text.rstrip(".").isdecimal() and len(text) <= 3


def event_columns(table: SourceTable) -> dict[str, int] | None:
    """By field, the columns of a list with one row for each animal. None for any other table."""
    found: dict[str, int] = {}
    for field, index in _descriptions(table):
        found.setdefault(field, index)
    numeric = {
        index: column_tags(column)
        for index, column in enumerate(table.columns)
        if index not in found.values() and mostly(column, is_number)
    }
    counts = {
        i: t for i, t in numeric.items() if headings.is_about_animals(t) or supplementary_field(t)
    }
    totals = [index for index, tags in counts.items() if tags <= _PLAIN_COUNT]
    times = time_columns(table)
    is_dated = bool(times) and _has_several_days(table, times)
    has_class = not found.keys().isdisjoint(CLASS_FIELDS)
    is_tallied = any("seen" in t or ("shot" in t and t & (AGES | SEXES)) for t in counts.values())
    if is_tallied or len(totals) > 1:
        return None
    if has_class and "carcass_weight" in found:
        is_list = is_dated or not totals
    elif len(counts) - len(totals) > has_class:  # a cow's calves may stand beside her
        is_list = False
    elif found.keys() & {"cause", "outcome"}:
        causes = sample(table.columns[found["cause"]]) if "cause" in found else []
        is_hit = "collision" in (meaning_of("cause", cause) for cause in causes)
        is_list = is_dated or (is_hit if counts else not possible_counts(table, found.values()))
    elif has_class:
        is_list = is_dated or (not counts and (bool(times) or _has_no_amounts(table, numeric)))
    else:
        says = subject(table)
        is_about_each = says & _TRAFFIC or (
            is_dated and ("shot" in says or "carcass_weight" in found)
        )
        if counts:
            is_list = is_dated and bool(says & _TRAFFIC)
        else:
            is_list = bool(is_about_each) and has_row_for_each_animal(table, found.values())
    if not is_list or not _may_be_moose(table, found):
        return None
    return found | times | ({"animals": totals[0]} if totals else {})


def has_row_for_each_animal(table: SourceTable, described: Collection[int] = ()) -> bool:
    """Whether the cells alone show this, in a table that tells no animal's age, sex or fate.

    Its rows must have days of their own or repeat each other, and none may hold a number of moose.
    `described` are the columns that are known to hold something else.
    """
    if possible_counts(table, described):
        return False
    if (times := time_columns(table)) and _has_several_days(table, times):
        return True
    keys = [c.cells for c in table.columns if plain_field(column_tags(c)) and _is_no_id(c)]
    return len(set(zip(*keys, strict=True))) < len(keys[0]) if keys else False


def _is_no_id(column: Column) -> bool:
    return tags_of(column.heading) not in ({"code"}, {"name"})


def possible_counts(table: SourceTable, described: Collection[int]) -> list[Column]:
    """The unknown columns of whole numbers that may be moose. On one day those are few."""
    times = time_columns(table)
    texts = sample(table.columns[times["date"]]) if "date" in times else []
    days = [day for text in texts for day in date_readings(text, numbers_too=True).values()]
    # A month's or a year's figure is dated on the same day each time, or on the month's last.
    is_daily = len({day.day for day in days if (day + timedelta(1)).day > 1}) > 1
    possible = []
    for index, column in enumerate(table.columns):
        tags = column_tags(column)
        if index in (*described, *times.values()) or plain_field(tags) or tags & _NO_COUNTS:
            continue
        cells = sample(column)
        numbers = [max(found.values()) for found in map(readings, cells) if found]
        if 2 * len(numbers) <= len(cells) or any(number % 1 for number in numbers):
            continue
        is_serial = len(numbers) > 2 and all(b - a == 1 for a, b in pairwise(numbers))
        fewest = _FEW_A_DAY if is_daily else _MOST_MOOSE
        if not is_serial and 1 < max(numbers) < _MOST_MOOSE and min(numbers) <= fewest:
            possible.append(column)
    return possible


def subject(table: SourceTable, *, by_name: bool = True) -> Tags:
    """What a list's headings, or else its surroundings, say that it lists.

    Without `by_name`, the file's name has no say.
    """
    words = " ".join(c.heading for c in table.columns if not mostly(c, is_number))
    around = surroundings(table) if by_name else (table.title, table.sheet)
    said = (tags_of(text) & (TOPICS | _TRAFFIC) for text in (words, *around))
    return next(filter(None, said), frozenset())


def _descriptions(table: SourceTable) -> Iterator[tuple[str, int]]:
    """Headed columns come first, and then those that only their cells give away."""
    filled = [(index, column) for index, column in enumerate(table.columns) if sample(column)]
    headed = {index: field for index, column in filled if (field := _by_heading(column))}
    # Of two columns of classes, the one with more of them says more.
    for index in sorted(headed, key=lambda index: -len(set(sample(table.columns[index])))):
        yield headed[index], index
    for index, column in filled:
        if index not in headed and not plain_field(column_tags(column)):
            yield from ((field, index) for field in _by_cells(column))


def _by_heading(column: Column) -> str | None:
    tags = column_tags(column) - {"moose", "shot", "code"}
    if tags in ({"species"}, {"species", "name"}):
        return "species"
    if tags in ({"age"}, {"age", "year"}, {"age", "dimension"}, {"sex"}):
        return "sex" if "sex" in tags else "age"
    if tags and tags <= headings.DIMENSIONS:
        is_coded = mostly(column, lambda text: is_number(text) or len(text) < 3)
        return "animal_class" if is_coded or mostly(column, _names_a_class) else None
    if tags - {"weighed"} == {"weight"}:
        return "carcass_weight"
    if "cause" in tags and tags <= {"cause", "dead", "collision"}:
        return "cause"
    is_yes_or_no = tags == {"dead"} and all(t in "01" or not is_number(t) for t in sample(column))
    return "outcome" if tags == {"outcome"} or is_yes_or_no else None


def _by_cells(column: Column) -> Iterator[str]:
    if mostly(column, is_number):
        return
    texts = set(sample(column))
    known = [tags_of(text) for text in texts if is_known(text)]
    if mostly(column, _names_a_class):
        yield "animal_class"
    elif any(tags - {"count"} == {"moose"} for tags in known):
        yield "species"
    elif mostly(column, lambda text: is_known(text) and meaning_of("cause", text) == "collision"):
        yield "cause"
    elif any(tags == {"dead"} for tags in known) and len(texts) < 12:
        yield "outcome"


def _names_a_class(text: str) -> bool:
    return bool(tags_of(text) & (AGES | SEXES)) and len(text) < 30 and not is_number(text)


def _has_several_days(table: SourceTable, times: dict[str, int]) -> bool:
    """A spreadsheet stores a bare year as 1 January."""
    if "date" not in times:
        return "month" in times
    days = (date_readings(t, numbers_too=True) for t in sample(table.columns[times["date"]]))
    return any((day.month, day.day) != (1, 1) for found in days for day in found.values())


def _has_no_amounts(table: SourceTable, numeric: dict[int, Tags]) -> bool:
    """Numbers under an unknown heading may be counts, unless the other cells repeat."""
    unknown = {i for i, tags in numeric.items() if not plain_field(tags) and "code" not in tags}
    keys = list(
        zip(*(c.cells for i, c in enumerate(table.columns) if i not in unknown), strict=True)
    )
    return not unknown or len(set(keys)) < len(keys)


def _may_be_moose(table: SourceTable, found: dict[str, int]) -> bool:
    """People have an age, a sex and a weight too."""
    if found.keys() & {"species", "animal_class"} or subject(table):
        return True
    texts = [*surroundings(table), *(column.heading for column in table.columns)]
    texts += [text for index in found.values() for text in set(sample(table.columns[index]))]
    signs = (headings.CLASSES - SEXES - {"adult", "unknown", "total"}) | {
        "moose",
        "collision",
        "ground",
    }
    return any(tags_of(text) & signs or re.search("slakt|carcass", fold(text)) for text in texts)
