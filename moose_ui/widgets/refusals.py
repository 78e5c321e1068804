"""Input that a callback could not use, kept until the control that took it is drawn again."""

from collections.abc import Iterator
from contextlib import contextmanager

from moose_core.messages import MooseError
from moose_ui.locale.wording import say
from moose_ui.widgets import display
from moose_ui.widgets.session import session


@contextmanager
def refusing(name: str) -> Iterator[None]:
    """Keeps an error for `show_refusal`, in place of the last one."""
    refusals = session().refusals
    refusals.pop(name, None)
    try:
        yield
    except MooseError as error:
        refusals[name] = error.message


def show_refusal(name: str) -> None:
    """Show the error that `refusing` kept under this name, if there is one."""
    if message := session().refusals.get(name):
        display.error(say(message))


def forget_refusals(prefix: str = "") -> None:
    """Drop the kept errors whose names begin so."""
    refusals = session().refusals
    for name in [name for name in refusals if name.startswith(prefix)]:
        del refusals[name]
