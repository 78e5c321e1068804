"""Translation, in the language of whoever this thread is serving."""

import gettext
import io
import re
from contextvars import ContextVar
from functools import cache

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

from moose_ui.app_files import PACKAGE

LANGUAGES = {"en": "English", "nb": "Norsk bokmål", "sv": "Svenska"}
_READ_AS = {"no": "nb", "nn": "nb"}

_language = ContextVar("language", default="en")


def preferred_language(tags: str) -> str:
    """The first of these language tags, as in `sv-SE,en;q=0.8`, that is in `LANGUAGES`."""
    codes = (re.split("[-_;]", tag.strip().lower())[0] for tag in tags.split(","))
    spoken = (_READ_AS.get(code, code) for code in codes)
    return next((code for code in spoken if code in LANGUAGES), "en")


def language() -> str:
    """The present language's code."""
    return _language.get()


def use_language(code: str) -> None:
    """Set the language for this thread's further work."""
    _language.set(code)


def translate(text: str) -> str:
    """The English text in the present language. `wording._` also fills in values."""
    return catalogue(language()).gettext(text) if text else ""


@cache
def catalogue(code: str) -> gettext.NullTranslations:
    """Compiled in memory, so that the only copy to keep up to date is the .po file."""
    source = PACKAGE / "locale" / code / "LC_MESSAGES" / "messages.po"
    if not source.is_file():
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with source.open("rb") as file:
        write_mo(compiled, read_po(file))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
