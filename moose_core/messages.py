"""Sentences for users, kept apart from their values so that they can be translated."""

import reprlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self


def translatable(text: str) -> str:
    """Mark a text for the catalogue; whoever shows it translates it."""
    return text


@dataclass(frozen=True, init=False)
class Message:
    """A sentence for users, kept apart from its values so that it can be translated.

    `str(message)` gives it in English.

    Attributes:
        template: The English text, with `str.format` fields.
        values: The name and value of each field. A value that is a Message is translated too.
    """

    template: str
    values: tuple[tuple[str, object], ...]

    def __init__(self, template: str, /, **values: object) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", tuple(values.items()))

    def render(self, translate: Callable[[str], str], show: Callable[[object], str]) -> str:
        """The sentence, with `translate` applied to each template and `show` to each value."""
        shown = {
            name: value.render(translate, show) if isinstance(value, Message) else show(value)
            for name, value in self.values
        }
        return translate(self.template).format(**shown)

    def __str__(self) -> str:
        return self.render(str, _plain)


def _plain(value: object) -> str:
    return f"{value:,.10g}" if isinstance(value, float) else str(value)


def excerpt(value: object, length: int = 40) -> str:
    """Users' text cut to one short printable line, for quoting in a message."""
    # A list from a file may be nested too deeply for `str`.
    written = reprlib.repr(value) if isinstance(value, list | dict) else str(value)
    text = "".join(char if char.isprintable() else " " for char in written[: length + 1])
    return text if len(text) <= length else text[:length] + "…"


class MooseError(Exception):
    """The base of all our errors. `message` is a `Message` that is fit to show to a user."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.message = Message(template, **values)
        super().__init__(str(self.message))

    @classmethod
    def of(cls, message: Message) -> Self:
        """The error with this message."""
        return cls(message.template, **dict(message.values))

    def __reduce__(self) -> tuple[object, ...]:
        return self.of, (self.message,)


class InputError(MooseError, ValueError):
    """The input cannot be used; the message names the cause."""


class SolverError(MooseError, RuntimeError):
    """No answer passed its checks."""

    @classmethod
    def failed_checks(cls) -> "SolverError":
        """The error for an answer that did not converge, or broke a rule."""
        return SolverError(
            "No answer for these settings passed the solver's checks. "
            "Try a slightly different value."
        )


class BusyError(SolverError):
    """The machine did not finish the work. That says nothing about the input: try again.

    Whoever turns errors into gaps or notes must let this one pass, or a cache would keep them.
    """

    @classmethod
    def timed_out(cls) -> "BusyError":
        """The error for work that passed its deadline."""
        return BusyError("The server is too busy to finish this now. Try again in a moment.")

    @classmethod
    def interrupted(cls) -> "BusyError":
        """The error for work whose process was stopped."""
        return BusyError(
            "The server was interrupted in this work. Nothing is wrong with your settings: "
            "try again in a moment."
        )


@contextmanager
def blaming(source: str) -> Iterator[None]:
    """Start any error's message with the name of the file or scenario that caused it."""
    try:
        yield
    except BusyError:
        raise
    except MooseError as error:
        raise InputError("{file}: {problem}", file=excerpt(source), problem=error.message) from None
