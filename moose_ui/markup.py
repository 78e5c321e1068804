"""Answers, paragraphs and notes as HTML, with all text kept as text."""

from collections.abc import Iterable
from html import escape
from typing import Literal

Style = Literal[
    "text", "revealed", "caption", "waiting", "pinned", "overflow", "welcome", "assumptions"
]


def answer(heading: str, sentence: str) -> str:
    """The page's heading, and the sentence that answers it."""
    return (
        f'<h1 class="moose-heading">{escape(heading)}</h1>'
        f'<p class="moose-answer">{escape(sentence)}</p>'
    )


def paragraph(text: str, style: Style = "text") -> str:
    return f'<p class="moose-{style}">{escape(text)}</p>'


def notes(texts: Iterable[str]) -> str:
    """Things the reader should know about the answer. Empty if there are none."""
    items = "".join(f"<li>{escape(text)}</li>" for text in texts)
    return items and f'<ul class="moose-notes">{items}</ul>'
