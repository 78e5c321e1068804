"""Names of any length, the user's too, as labels of a few short lines."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from os.path import commonprefix


@lru_cache(maxsize=1024)
def label(text: str, width: int) -> str:
    """The text in at most four lines of about `width` letters."""
    return textwrap.fill(text, width, max_lines=4, placeholder="…", break_long_words=len(text) > 30)


def distinct_labels(texts: Sequence[str], width: int) -> list[str]:
    """A label for each text, no two alike."""
    cut = [label(text, width) for text in texts]
    labels = []
    for text, own in zip(texts, cut, strict=True):
        twins = [other for other, theirs in zip(texts, cut, strict=True) if theirs == own]
        labels.append(own if len(twins) == 1 else _telling_label(text, twins, width))
    if len(set(labels)) < len(labels):
        return [f"{position}. {each}" for position, each in enumerate(labels, start=1)]
    return labels


def _telling_label(text: str, twins: Sequence[str], width: int) -> str:
    """The text's beginning, then the words where it parts from its twins."""
    shared = commonprefix(twins)  # noqa: RUF071 (these are not paths)
    # From the word before, as "alternativ A" says more than "A".
    word = shared.rfind(" ", 0, max(shared.rfind(" "), 0)) + 1
    start = max(word, len(shared) - width)
    return f"{text[: width - 1].strip()}…\n{label(text[start:], width)}"
