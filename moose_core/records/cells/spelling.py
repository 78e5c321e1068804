"""Headings with a slip of the pen."""

from collections.abc import Iterator
from functools import lru_cache
from string import ascii_lowercase

from moose_core.records.cells.vocabulary import word_parts, word_tags, words_of

# Shorter words are one letter away from too many others.
_SHORTEST, _LONGEST = 5, 25
_MOST_WORDS = 6


def respelt(heading: str) -> str:
    """The heading, with each unknown word that is one slip from a known one put right."""
    words = words_of(heading)
    if len(words) > _MOST_WORDS:
        return heading
    mended = [_mended(word) for word in words]
    return heading if mended == words else " ".join(mended)


@lru_cache(maxsize=1024)
def _mended(word: str) -> str:
    is_unknown = word_tags(word) == ("foreign",)
    if not (is_unknown and word.isalpha() and _SHORTEST <= len(word) <= _LONGEST):
        return word
    meanings = {tags: near for near in _near(word) if (tags := word_tags(near)) != ("foreign",)}
    # Short words glue together into anything, so a compound counts only in a long word.
    simple = [near for tags, near in meanings.items() if len(tags) == 1]
    compounds = [near for near in meanings.values() if _has_long_parts(near)]
    found = simple or (compounds if len(word) >= _SHORTEST + 2 else [])
    return found[0] if len(found) == 1 else word


def _has_long_parts(word: str) -> bool:
    """Or else "vinterbest" would be a winter count, as "vinter" and "st"."""
    return all(len(part) > 2 for part in word_parts(word))


def _near(word: str) -> Iterator[str]:
    """With one letter dropped, swapped, added or changed, but never the first."""
    for cut in range(1, len(word) + 1):
        start, end = word[:cut], word[cut:]
        yield start + end[1:]
        yield start + end[1:2] + end[:1] + end[2:]
        for letter in ascii_lowercase:
            yield start + letter + end
            yield start + letter + end[1:]
