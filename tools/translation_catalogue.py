"""Finds every sentence meant for users. `make translations` runs this to update the .po files."""

import ast
from collections.abc import Mapping
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from moose_ui.app_files import APP_ROOT, PACKAGE
from moose_ui.locale.language import LANGUAGES
from moose_ui.views.lesson_file import lessons

MARKERS = {"_", "translatable", "Message", "InputError", "SolverError", "BusyError"}
_METHODS = {"remark"}  # of the records' `Notes`
TRANSLATED = [code for code in LANGUAGES if code != "en"]
_HEADER = "# Moose Policy Explorer, model-translated. Corrections from the field are welcome."


def _marked_texts(path: Path) -> list[str]:
    # Babel's own extractor misses calls inside f-strings on Python 3.11.
    texts = [
        node.args[0]
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
        if getattr(node.func, "id", "") in MARKERS or getattr(node.func, "attr", "") in _METHODS
    ]
    assert not any(isinstance(text, ast.JoinedStr | ast.BinOp) for text in texts), path
    texts.sort(key=lambda text: (text.lineno, text.col_offset))
    return [str(text.value) for text in texts if isinstance(text, ast.Constant)]


def source_texts() -> dict[str, str]:
    """Each text, with the file where it is first found."""
    found: dict[str, str] = {}
    for folder in ("moose_core", "moose_ui", "pages"):
        for path in sorted((APP_ROOT / folder).rglob("*.py")):
            for text in _marked_texts(path):
                found.setdefault(text, path.relative_to(APP_ROOT).as_posix())
    for lesson in lessons().values():
        steps = (text for step in lesson.steps for text in (step.question, step.answer))
        for text in (lesson.title, lesson.caption, *steps):
            found.setdefault(text, "assets/lessons.toml")
    return found


def catalogue_path(code: str) -> Path:
    """The .po file of this language."""
    return PACKAGE / "locale" / code / "LC_MESSAGES" / "messages.po"


def translations(code: str) -> dict[str, str]:
    """Each English text in the language's catalogue, with its translation or ""."""
    if not catalogue_path(code).exists():
        return {}
    with catalogue_path(code).open("rb") as file:
        entries = [each for each in read_po(file) if each.id and not each.fuzzy]
    return {str(each.id): str(each.string) for each in entries}


def write_catalogue(code: str, known: Mapping[str, str]) -> None:
    """Write today's texts with their `known` translations, and drop those no longer used."""
    catalogue = Catalog(code, header_comment=_HEADER, fuzzy=False)
    for text, source in source_texts().items():
        catalogue.add(text, known.get(text, ""), [(source, 0)]).flags.clear()
    with catalogue_path(code).open("wb") as file:
        # Babel's own header is mostly placeholders for people and dates.
        file.write(f'{_HEADER}\nmsgid ""\nmsgstr ""\n"Language: {code}\\n"\n'.encode())
        file.write(b'"Content-Type: text/plain; charset=utf-8\\n"\n\n')
        write_po(file, catalogue, width=100, omit_header=True)


if __name__ == "__main__":
    for language in TRANSLATED:
        write_catalogue(language, translations(language))
        for english, translated in translations(language).items():
            if not translated:
                print(
                    f"To translate in {catalogue_path(language).relative_to(APP_ROOT)}: {english}"
                )
