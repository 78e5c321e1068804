"""A typed number on its way in: what its field shows, and why it was refused."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from moose_core.messages import InputError
from moose_core.parameters import Parameter, Value
from moose_ui.locale.currency import is_converted
from moose_ui.locale.typed_numbers import as_typed, read_typed
from moose_ui.locale.wording import _, say, setting
from moose_ui.widgets.refusals import refusing
from moose_ui.widgets.session import session


class NumberEntry(NamedTuple):
    """`value` is the one in use, and `on_change` is given the next."""

    name: str
    parameter: Parameter
    value: Value
    on_change: Callable[[Any], None]

    def take(self, entered: str) -> None:
        """Hand on the number in this text, or keep the text and the reason why not."""
        session().typed[self.name] = entered
        with refusing(self.name):
            read = read_typed(self.parameter, entered, self.value)
            with naming_nok(self.parameter):
                self.on_change(read)

    @property
    def text(self) -> str:
        """For the field. What was refused stays there."""
        current, shown = session(), as_typed(self.parameter, self.value)
        return current.typed.get(self.name, shown) if self.name in current.refusals else shown

    @property
    def problem(self) -> str:
        """Empty unless the last text was refused."""
        if not (refusal := session().refusals.get(self.name)):
            return ""
        used = _("Not set") if self.value is None else setting(self.parameter, self.value)
        return f"{say(refusal)} {_('The results still use {value}.', value=used)}"


@contextmanager
def naming_nok(parameter: Parameter) -> Iterator[None]:
    """A model refuses a price in NOK, whichever currency it was entered in."""
    try:
        yield
    except InputError as error:
        if not is_converted(parameter.unit):
            raise
        raise InputError("{problem} Those amounts are in NOK.", problem=error.message) from error
