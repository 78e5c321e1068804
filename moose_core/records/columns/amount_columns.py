"""The columns of numbers whose meaning depends on the rest of their table."""

from collections import Counter
from collections.abc import Mapping, Sequence

from moose_core.records.cells.tables import Column, SourceTable
from moose_core.records.cells.vocabulary import Tags, share_words, tags_of
from moose_core.records.columns import headings
from moose_core.records.columns.headings import AGES, COW_GROUPS, OTHER_TOPICS, SEXES, TOPICS
from moose_core.records.columns.supplements import error_field, supplementary_field
from moose_core.records.columns.topics import implied_topic, surroundings
from moose_core.records.fields import SUPPLEMENTARY_FIELDS

# By column, the field and whether it is a guess.
_Found = dict[int, tuple[str, bool]]


def tags_in_context(columns: Sequence[Column]) -> list[Tags]:
    """What each heading says, with what its neighbours add."""
    tags = _with_ages_from_the_left([headings.column_tags(column) for column in columns])
    weighed = {c.group for c in columns if c.group and "weight" in tags_of(c.heading)}
    young = "yearling" if any("calf" in each for each in tags) else "calf"
    for index, column in enumerate(columns):
        if "young" in tags[index]:
            tags[index] |= {young}
        # The "Number" beside a class's mean weight is the number weighed.
        is_number = tags_of(column.heading) == {"count"} and not tags[index] & TOPICS
        if is_number and column.group in weighed:
            tags[index] |= {"weighed"}
    return tags


def _with_ages_from_the_left(tags: list[Tags]) -> list[Tags]:
    """In "Vuxen, Handjur, Hondjur, Kalv, Handjur, Hondjur" the last two are calves."""
    result = []
    age: Tags = frozenset()
    for index, each in enumerate(tags):
        is_sex_only = bool(each & SEXES) and not each & (AGES | COW_GROUPS)
        if not is_sex_only:
            age = frozenset() if each & SEXES else each & AGES
        after_adults = (each - SEXES) | {"adult"} in tags[:index]
        result.append(each | age if is_sex_only and after_adults and each in tags[:index] else each)
    return result


def amount_columns(table: SourceTable, tags: Sequence[Tags], plain: Mapping[int, str]) -> _Found:
    """Animals shot and seen, weights, collisions, licences and the error of a survey count."""
    topic, guessed = implied_topic(table, tags)
    said = frozenset().union(*map(tags_of, surroundings(table)))
    found: _Found = {}
    for index, each in enumerate(tags):
        if index in plain:
            continue
        stated, field = headings.stated_topic(each), supplementary_field(each - {"young"})
        is_guess = "young" in each
        if headings.is_about_animals(each):
            is_guess |= guessed and not stated
            if (chosen := stated or topic) in TOPICS:
                field = headings.animal_field(each, chosen)
            elif chosen in OTHER_TOPICS:
                traffic = said & {"dead", "shot"} if chosen == "collision" else frozenset()
                field = supplementary_field(each | traffic | {chosen})
        if each - {"count", "moose"} == {"dead"} and any("collision" in other for other in tags):
            field, is_guess = "traffic_deaths", True  # "of which dead"
        if field:
            found[index] = field, is_guess
    return _without_doubles(_with_whole_quotas(found), table.columns, tags) | _errors(
        table, tags, plain
    )


def _with_whole_quotas(found: _Found) -> _Found:
    """Licences by class count only if they cover the herd once, and no total is given."""
    fields = {field for field, _ in found.values()}
    sexes = {"licences_female", "licences_male"}
    covers = "licences_calf" in fields and ("licences_adult" in fields or sexes <= fields)
    if "licences" in fields or not covers:
        return {i: each for i, each in found.items() if not each[0].startswith("licences_")}
    unwanted = sexes if "licences_adult" in fields else set()
    return {index: each for index, each in found.items() if each[0] not in unwanted}


def _without_doubles(found: _Found, columns: Sequence[Column], tags: Sequence[Tags]) -> _Found:
    """A total beats its parts. Other doubles are left out, so as not to stop the harvest."""
    for whole, part in (("collisions", "rail_collisions"), ("traffic_deaths", "rail_deaths")):
        ways = {i: tags[i] & {"road", "rail"} for i, (field, _) in found.items() if field == whole}
        if totals := [index for index, way in ways.items() if way != {"road"}]:
            parts = [i for i, each in found.items() if each[0] in (whole, part) and i not in totals]
            found = {index: each for index, each in found.items() if index not in parts}
    times = Counter(field for field, _ in found.values())
    return {
        index: (field, is_guess)
        for index, (field, is_guess) in found.items()
        if times[field] == 1
        or field not in SUPPLEMENTARY_FIELDS
        or tags[index] & {"total", "mean"}
        or share_words(columns[index].full_heading)
    }


def _errors(table: SourceTable, tags: Sequence[Tags], plain: Mapping[int, str]) -> _Found:
    """A bare "SE" belongs to the count if it follows it, and otherwise only as a guess."""
    counts = [index for index, field in plain.items() if field == "survey_count"]
    found: _Found = {}
    follows_count = False
    for index, column in enumerate(table.columns):
        field = None if index in plain else error_field(column.full_heading)
        is_named = bool(tags[index] & {"survey", "count"})
        follows_estimate = index > 0 and bool(tags[index - 1] & {"weight", "derived", "mean"})
        is_free = all(field != each for each, _ in found.values())
        if field and is_free and (is_named or follows_count or (counts and not follows_estimate)):
            found[index] = field, not (is_named or follows_count)
        follows_count = index in counts or (follows_count and field is not None)
    return found
