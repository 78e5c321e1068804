"""Which columns say what area a row is about."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from moose_core.records.cells.dates import date_readings, month_of
from moose_core.records.cells.numerals import is_number
from moose_core.records.cells.seasons import season_of
from moose_core.records.cells.tables import Column, as_text, filled_down
from moose_core.records.cells.vocabulary import Tags, fold, is_known, tags_of, words_of
from moose_core.records.columns import headings
from moose_core.records.columns.headings import AREA_LEVELS, CLASSES, TOPICS, plain_field
from moose_core.records.columns.list_columns import mostly, sample

_NOT_AREAS = CLASSES | TOPICS | {"moose", "other_species", "other_topic", "licence", "weight"}
# Rows that these tell apart give one thing twice, or different things: neither areas nor parts.
_VERSION_WORDS = (
    "status version versjon revision source kilde kalla estimate estimat statistic measure "
    "metric variable variabel indicator scenario comment comments remark remarks note notes "
    "merknad merknader kommentar anmarkning preliminary provisional final revised corrected "
    "reported estimated actual forelopig endelig preliminar slutlig low high lower upper min "
    "max mean median quota target planned kvote tildelt tilldelning"
)
_VERSIONS = frozenset(_VERSION_WORDS.split())


def area_columns(tags: Sequence[Tags], *, is_list: bool = False) -> dict[int, str]:
    """By column, `area` or `name`. Of county, municipality and hunting ground, the smallest counts.

    A list notes the hunting ground of each event, but is about the area that holds the grounds.
    """
    fields = {i: f for i, each in enumerate(tags) if (f := plain_field(each)) in ("area", "name")}
    levels = {index: _level(tags[index]) for index in fields}
    if is_list and any(tags[index] & {"municipality", "district"} for index in fields):
        levels = {index: level for index, level in levels.items() if "ground" not in tags[index]}
    finest = max(levels.values(), default=-1)
    kept = [index for index, level in levels.items() if level == finest]
    if is_list:  # a bare "Name" or "ID" is the hunter's or the animal's
        return {index: fields[index] for index in kept if finest >= 0}
    # A bare "Nr" numbers rows, not areas.
    result = {index: fields[index] for index in kept if tags[index] != {"code"}}
    names = [index for index in levels if tags[index] == {"name"}]
    if finest >= 0 and names and len(kept) == 1 and "name" not in tags[kept[0]]:
        result |= {kept[0]: "area", names[0]: "name"}
    elif finest < 0 and names:
        result |= {index: fields[index] for index in kept}
    return result


def wider_columns(columns: Sequence[Column], fields: Mapping[int, str]) -> list[int]:
    """The columns of counties or regions that were passed over for smaller areas."""
    levels = [
        _level(tags) if plain_field(tags) else -1 for tags in map(headings.column_tags, columns)
    ]
    own = max((levels[i] for i, field in fields.items() if field in ("area", "name")), default=-1)
    return [index for index, level in enumerate(levels) if 0 <= level < own and index not in fields]


def _level(tags: Tags) -> int:
    return max((AREA_LEVELS.index(tag) for tag in tags if tag in AREA_LEVELS), default=-1)


def unit_columns(columns: Sequence[Column]) -> list[int]:
    """A bare "Unit" is a management unit, unless its cells are units of measure."""
    headed = (i for i, column in enumerate(columns) if fold(column.full_heading) == "unit")
    return [i for i in headed if (texts := sample(columns[i])) and not any(map(is_known, texts))][
        :1
    ]


def row_keys(seasons: Iterable[int | None], labels: Iterable[Column]) -> list[tuple[object, ...]]:
    """The season and the area's labels of each row that has a season."""
    rows = zip(seasons, *(filled_down(column.cells) for column in labels), strict=True)
    return [row for row in rows if row[0] is not None]


def telling_years_apart(
    columns: Sequence[Column], fields: Mapping[int, str], amounts: Collection[str]
) -> int | None:
    """Where years repeat, the column that tells them apart, whatever its heading."""
    year = next((columns[index] for index, field in fields.items() if field == "year"), None)
    if year is None:
        return None
    seasons = [season_of(cell) for cell in year.cells]
    others = [columns[index] for index, field in fields.items() if field in ("species", "split")]
    labels = [*others, *(columns[i] for i, field in fields.items() if field in ("area", "name"))]
    keys = row_keys(seasons, labels)
    if len(set(keys)) == len(keys):
        return None
    free = [
        index
        for index, column in enumerate(columns)
        if index not in fields
        or (fields[index] in amounts and not any(map(is_number, sample(column))))
    ]
    for index in sorted(free, key=lambda index: mostly(columns[index], is_number)):
        keys = row_keys(seasons, [columns[index], *others])
        if len(set(keys)) == len(keys) and may_name_areas(columns[index], keys):
            return index
    return None


def may_name_areas(column: Column, keys: list[tuple[object, ...]]) -> bool:
    """Areas come back year after year, which remarks and stray numbers do not."""
    if tags_of(column.heading) & {"derived", "mean", "month", "week", "date", "hunters"}:
        return False
    if names_versions([column.full_heading]) or all(names_versions([t]) for t in sample(column)):
        return False
    names, years = {key[1] for key in keys}, {key[0] for key in keys}
    if "" in names or any(_is_no_name(as_text(cell)) for cell in set(column.cells[:200])):
        return False
    return len(years) == 1 or 3 * len(names) <= 2 * len(keys)


def names_versions(texts: Iterable[str]) -> bool:
    """Whether any of them has a word such as Status, Final or Estimated."""
    return any(_VERSIONS.intersection(words_of(text)) for text in set(texts))


def _is_no_name(text: str) -> bool:
    is_class = is_known(text) and bool(tags_of(text) & (_NOT_AREAS - {"total"}))
    is_fraction = is_number(text) and ("," in text or "." in text)
    is_month = len(text) == 3 and not is_number(text) and month_of(text) is not None
    return is_class or is_fraction or is_month or bool(date_readings(text))
