"""What a table is about, where its headings alone do not say."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from moose_core.messages import Message, excerpt
from moose_core.records.cells.numerals import readings
from moose_core.records.cells.tables import Column, SourceTable, as_text
from moose_core.records.cells.vocabulary import Tags, tags_of
from moose_core.records.columns import headings
from moose_core.records.columns.headings import AGES, COW_GROUPS, OTHER_SPECIES, SEXES, TOPICS

_SIGNS_OF_MOOSE = TOPICS | COW_GROUPS | {"moose", "calf", "yearling"}
UNCLEAR = "unclear"


def surroundings(table: SourceTable) -> tuple[str, str, str]:
    """The table's title, its sheet's name and its file's name: most telling first."""
    return table.title, table.sheet, PurePath(table.file).stem


def _word_for(text: str, tags: Tags) -> str:
    words = re.findall(r"[^\W_]+", text[:300])
    return next((word for word in words if tags_of(word) & tags), text)


def other_species(table: SourceTable) -> Message | None:
    """Why the whole table seems to be about another animal, if it does."""
    tags = [headings.column_tags(column) for column in table.columns]
    if any("moose" in each or each == {"species"} for each in tags):
        return None
    for text in surroundings(table):
        if "moose" in tags_of(text):
            break
        if "other_species" in tags_of(text):
            return not_moose(table, _word_for(text, OTHER_SPECIES))
    columns = list(zip(table.columns, tags, strict=True))
    classes = [
        column
        for column, each in columns
        if headings.is_about_animals(each) and each & headings.CLASSES
    ]
    in_classes = sum(map(_sum, classes))
    for column, each in columns:
        # A column of deer beside the moose is harmless, unless it is the total of the rest.
        covers_all = "other_species" in each and (not classes or 0 < in_classes == _sum(column))
        if "other_class" in each or covers_all:
            return not_moose(table, _word_for(column.full_heading, OTHER_SPECIES))
    return None


def not_moose(table: SourceTable, word: str) -> Message:
    """The reason for leaving out a table in which this word names another species."""
    return Message(
        "{place} is about another species (“{word}”). Only moose records can be used.",
        place=table.place,
        word=excerpt(word),
    )


def implied_topic(table: SourceTable, tags: Sequence[Tags]) -> tuple[str | None, bool]:
    """What a bare "Bull" tells, and whether that is a guess.

    The topic is `shot`, `seen`, one of `OTHER_TOPICS`, `UNCLEAR` for moose that may as well be the
    herd, or None where nothing suggests moose.
    """
    animals = [
        (c, t) for c, t in zip(table.columns, tags, strict=True) if headings.is_about_animals(t)
    ]
    bare = [(column, each) for column, each in animals if not headings.stated_topic(each)]
    stated = {
        headings.animal_field(each, topic): column
        for column, each in animals
        if (topic := headings.stated_topic(each))
    }
    for taken, other in (("seen", "shot"), ("shot", "seen")):
        fields = {headings.animal_field(each, taken) for _, each in bare if each & (AGES | SEXES)}
        if (fields - {None}) & stated.keys():
            return other, True
    if any(each & COW_GROUPS for _, each in animals):
        return "seen", False
    parts = sum(_sum(column) for column, each in bare if each & (AGES | SEXES | {"unknown"}))
    for topic in ("shot", "seen"):
        if parts and (total := stated.get(f"{topic}_total")):
            share = parts / max(_sum(total), 1)
            if 0.7 <= share <= 1.0:
                return topic, share < 1
            if topic == "seen" and share < 0.7:
                return "shot", True
    if said := _topic_said(table, tags):
        return said
    around = frozenset().union(*map(tags_of, surroundings(table)))
    if not any(each & _SIGNS_OF_MOOSE for each in (*tags, around)):
        return None, False
    has_classes = any(each & (AGES | SEXES | {"young"}) for _, each in animals)
    is_about_herd = around & {"herd", "survey"} and not around & TOPICS and not stated
    return ("shot", True) if has_classes and not is_about_herd else (UNCLEAR, False)


def _topic_said(table: SourceTable, tags: Sequence[Tags]) -> tuple[str | None, bool] | None:
    for text in surroundings(table):
        words = tags_of(text)
        topics, others = words & TOPICS, words & headings.OTHER_TOPICS
        if words & {"road", "rail"} and words & {"dead", "shot"}:  # "killed by car"
            others |= {"collision"}
        if "collision" in others:
            return "collision", True
        has_own_column = any(each & others for each in tags)
        if others == {"weight"} and text == table.title and not has_own_column:
            return "weight", True
        if others and not topics:
            return ("".join(others), True) if len(others) == 1 else (None, False)
        if len(topics) == 1:
            return "".join(topics), text != table.title or bool(others)
        if topics:
            break
    return None


def _sum(column: Column) -> float:
    return sum(max(readings(as_text(cell)).values(), default=0) for cell in column.cells[:200])
