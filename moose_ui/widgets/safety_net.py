"""A message in place of whatever could not be drawn."""

import logging
from collections.abc import Callable

from moose_core.messages import BusyError, MooseError
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display
from moose_ui.widgets.session import session


def safely(draw: Callable[[], object]) -> None:
    try:
        draw()
    except MooseError as error:
        display.error(say(error.message))
        if isinstance(error, BusyError):
            display.try_again()
    except Exception:
        logging.getLogger(__name__).exception("The page %s failed", session().page)
        display.error(_("This view could not be drawn. Your settings are kept: try another value."))
