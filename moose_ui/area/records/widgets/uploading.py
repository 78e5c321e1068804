"""Taking files in: the uploader, the wait for the reading, and what came of it."""

from collections.abc import Sequence

import streamlit as st

from moose_core.messages import InputError
from moose_core.records import MAX_FILE_BYTES, MAX_ROWS
from moose_core.records.limits import MEGABYTE
from moose_ui.area.library import summaries as views
from moose_ui.area.library.merging import clashes
from moose_ui.area.uploads import File
from moose_ui.area.widgets.session_work import forget_entries, intake, show_view, workspace
from moose_ui.locale.wording import _, say
from moose_ui.widgets import display
from moose_ui.widgets.refusals import refusing, show_refusal

_SECONDS_BETWEEN_LOOKS = 0.5
_IS_PASTED = "area:is_pasted"


def uploader(name: str, label: str, help: str) -> None:
    """It takes record files, a saved plan or an exported library, whatever its label asks for."""
    # A fresh one after each upload, so that the same file can be given again.
    key = f"area:{name}:{st.session_state.setdefault('area:uploads', 0)}"

    def uploaded() -> None:
        if files := [(file.name, file.getvalue()) for file in st.session_state.get(key) or ()]:
            st.session_state["area:uploads"] += 1
            forget_entries()
            # In one order, so that a class's uploads are the same and are read once.
            add_files(sorted(files))

    st.file_uploader(label, accept_multiple_files=True, key=key, on_change=uploaded, help=help)


def record_uploader() -> None:
    help = _(
        "One file or several, each of at most {size} MB and {rows} rows. They are joined by "
        "area and year, and no other visitor can see them.",
        size=MAX_FILE_BYTES // MEGABYTE,
        rows=float(MAX_ROWS),
    )
    uploader(
        "record_files", _("Add record files (CSV, xls, xlsx or ods), or open a saved plan"), help
    )


def add_files(files: Sequence[File], *, is_pasted: bool = False) -> None:
    """Call in a callback."""
    st.session_state[_IS_PASTED] = is_pasted
    with refusing("files"):
        if not any(map(_is_saved_work, files)):
            intake().add_files(files)
            show_view("records")
        elif len(files) > 1:
            raise InputError("Open a saved plan or a library by itself, and then add other files.")
        else:
            count = intake().open_saved(*files[0])
            if not intake().clashing:
                show_view("plan" if count == 1 else "library")


def _is_saved_work(file: File) -> bool:
    """Mail programs may change a file's ending."""
    name, content = file
    return name.lower().endswith(".json") or b'"kind":' in content[:100]


def wait_for_reading() -> None:
    """If files are queued, show their progress until they are in, and run the page again."""
    if (queued := intake().queued) is None:
        return
    with st.container(key="reading"):
        progress = st.empty()
        st.button(_("Cancel"), key="area:stop_reading", on_click=_stop_reading)
    job, most_ahead, seconds = queued.job, 0, 0.0
    while job and not job.wait(seconds):
        most_ahead, seconds = max(ahead := job.ahead, most_ahead), _SECONDS_BETWEEN_LOOKS
        text = _("Reading {files}…", files=queued.upload.names)
        if ahead:
            text = _("Waiting to read your files. Uploads before yours: {count}.", count=ahead)
        progress.progress((most_ahead + 1 - ahead) / (most_ahead + 2), display.plain(text))
    with refusing("files"):
        intake().take_queued()
    st.rerun()


def outcome() -> None:
    """Above any step: a refused file, a question before one replaces work, or what it added."""
    show_refusal("files")
    if saved := intake().clashing:
        library = workspace().library
        with st.container(border=True, key="clash"):
            display.paragraph(
                _(
                    "{file} has another working plan for {areas} than the one here. Adopted plans "
                    "and records are kept either way.",
                    file=saved.file,
                    areas=views.named(library, clashes(library, saved.library)),
                )
            )
            with st.container(horizontal=True):
                st.button(_("Use the file's plan"), on_click=_settle, args=(False,), type="primary")
                st.button(_("Keep both"), on_click=_settle, args=(True,))
                st.button(_("Cancel"), key="area:no_clash", on_click=_drop_clash)
    if news := workspace().news:
        st.info(display.plain(" ".join(map(say, news))))


def paste_outcome() -> None:
    """Under the table, since `outcome` is then out of sight: why a pasted file is not in it."""
    if st.session_state.get(_IS_PASTED):
        show_refusal("files")
        if (area := workspace().area) and area.disagreements:
            display.warning(
                _("Some pasted numbers differ from those here. Choose between them above.")
            )


def _stop_reading() -> None:
    intake().queued = None


def _drop_clash() -> None:
    intake().clashing = None


def _settle(keeps_both: bool) -> None:
    with refusing("files"):
        if saved := intake().clashing:
            intake().settle_clash(keeps_both=keeps_both)
            show_view("plan" if len(saved.library.areas) == 1 else "library")
