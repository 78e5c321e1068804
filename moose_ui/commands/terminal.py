"""The commands' files, output and progress."""

import json
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from moose_core.messages import InputError, Message, excerpt
from moose_core.records import MAX_FILE_BYTES

Item = TypeVar("Item")


def read_file(name: str) -> bytes:
    """At most one byte over the readers' limit, which is enough for them to refuse it."""
    try:
        with sys.stdin.buffer if name == "-" else Path(name).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise InputError(
            "Cannot read {file}: {reason}.", file=excerpt(name, 200), reason=error.strerror
        ) from None


def write_file(name: str, content: bytes) -> None:
    """Raises `InputError` with the system's reason if that fails."""
    try:
        Path(name).write_bytes(content)
    except OSError as error:
        raise InputError(
            "Cannot write {file}: {reason}.", file=excerpt(name, 200), reason=error.strerror
        ) from None


def print_json(document: object, notes: Sequence[Message] = ()) -> None:
    """As `print_text`, for a document without NaN."""
    print_text(json.dumps(document, indent=2, allow_nan=False) + "\n", notes)


def print_text(text: str, notes: Sequence[Message] = ()) -> None:
    """The text on standard output, and the notes on standard error."""
    for note in notes:
        print(note, file=sys.stderr)
    # UTF-8 whatever the terminal's code page, so that place names survive a redirect.
    sys.stdout.buffer.write(text.encode())
    sys.stdout.buffer.flush()


def with_progress(areas: Sequence[Item]) -> Iterator[Item]:
    """Counts them on one line of standard error if that is a terminal, and then wipes the line."""
    if not sys.stderr.isatty():
        yield from areas
        return
    line = ""
    try:
        for number, area in enumerate(areas, 1):
            line = str(Message("Planning area {number} of {all}", number=number, all=len(areas)))
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
            yield area
    finally:
        print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)
