"""The list of the visitor's areas, with their adopted plans, and the library as a file."""

from collections.abc import Callable
from datetime import date
from functools import partial

import streamlit as st

from moose_core.messages import Message
from moose_core.planning import Plan
from moose_ui.area.herd.widgets import starting_point
from moose_ui.area.library import summaries as views
from moose_ui.area.library.library_file import save_library
from moose_ui.area.library.model import Area, Library, is_known_whole
from moose_ui.area.plan import adoption
from moose_ui.area.plan.widgets import plan_files
from moose_ui.area.records.overview import area_choices
from moose_ui.area.records.widgets import records_step, uploading
from moose_ui.area.widgets.session_work import choose_area, forget_entries, show_view, workspace
from moose_ui.locale.wording import _
from moose_ui.widgets import confirming, display
from moose_ui.widgets.refusals import refusing


def library_view() -> None:
    library = workspace().library
    display.answer(_("Your areas"), views.answer(library))
    with st.container(horizontal=True):
        st.button(_("New area"), on_click=records_step.start_blank_area, icon=":material/add:")
        st.button(_("New typed herd"), on_click=_new_herd, icon=":material/add:")
        if library.areas:
            name = _("Moose areas {date}", date=date.today().isoformat())
            display.download(
                _("Export all as one file"), lambda: save_library(library), name, "json"
            )
    help = _("Its areas join those that are here. You are asked before any plan is replaced.")
    uploading.uploader("library_file", _("Import an exported file, or open a saved plan"), help)
    for key, label in area_choices(library).items():
        if library.areas[key].plan:
            _area(library, key, label)
    _unopened(library)


def _area(library: Library, key: str, label: str) -> None:
    area = library.areas[key]
    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            badge = f" :green-badge[{_('in use')}]" if key == library.chosen else ""
            st.markdown(
                f"**{display.plain(label)}**{badge}  \n{display.plain(views.summary(area))}",
                width=430,
            )
            st.space("stretch")
            st.button(_("Open"), key=f"area:open:{key}", on_click=_open, args=(key,))
            if area.adoptions:
                text = _("Adopted plans ({count})", count=len(area.adoptions))
                is_open = confirming.is_asked(f"adopted:{key}")
                st.button(
                    text,
                    key=f"area:adopted:{key}",
                    on_click=confirming.ask,
                    args=(None if is_open else f"adopted:{key}",),
                )
            confirming.asking_button(f"rename:{key}", _("Rename"))
            confirming.asking_button(f"delete:{key}", _("Delete"))
        if confirming.is_asked(f"rename:{key}"):
            starting_point.name_field(f"area:rename:{key}", area.start, partial(_rename, key))
        what = Message("Deleting {area}", area=label)
        confirming.question(
            f"delete:{key}",
            lambda: views.loss(library, key),
            _("Yes, delete"),
            lambda: _delete(what, [key]),
        )
        if confirming.is_asked(f"adopted:{key}"):
            for number, adopted in reversed([*enumerate(area.adoptions)]):
                _adopted_plan(key, number, adopted)
            replaces = _(
                "Working from an adopted plan replaces the working plan's goal, quotas and prices. "
                "The records stay."
            )
            display.paragraph(replaces, "caption")


def _adopted_plan(key: str, number: int, plan: Plan) -> None:
    if plan.adopted is None:
        return
    display.bare_table(adoption.quota_table(plan.adopted))
    if not is_known_whole(plan):
        text = _("This came with a draft. Open the adopted plan's own file to get its documents.")
        display.paragraph(text, "caption")
        return
    with st.container(horizontal=True):
        plan_files.document_buttons(plan, f"{key}:{number}")
        plan_files.save_button(plan, f"{key}:{number}")
        st.button(
            _("Work from this plan"),
            key=f"area:work_from:{key}:{number}",
            on_click=_work_from,
            args=(key, plan),
        )


def _unopened(library: Library) -> None:
    if not (keys := [key for key, area in library.areas.items() if not area.plan]):
        return
    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            label = _("Areas in your files that you have not opened: {count}", count=len(keys))
            records_step.area_list("unopened", label, keys, _open)
            confirming.asking_button("unopened", _("Delete these"))
        confirming.question(
            "unopened",
            lambda: _("Delete the records of {areas}?", areas=views.named(library, keys)),
            _("Yes, delete"),
            lambda: _delete(Message("Deleting the areas that were not opened"), keys),
        )


def _open(key: str) -> None:
    is_ready = key in workspace().library.opened
    choose_area(key)
    show_view("plan" if is_ready else "records")


def _new_herd() -> None:
    workspace().choose_typed_herd(is_new=True)
    forget_entries()
    show_view("fit")


def _rename(key: str, name: str) -> None:
    _change(key, Message("Name"), lambda area: area.named(" ".join(name.split())))
    confirming.ask(None)


def _work_from(key: str, plan: Plan) -> None:
    _change(key, Message("Going back to an adopted plan"), lambda area: area.back_to(plan))
    _open(key)


def _change(key: str, what: Message, change: Callable[[Area], Area]) -> None:
    with refusing("files"):
        if key in workspace().library.areas:
            workspace().update(what, lambda own: own.with_areas({key: change(own.areas[key])}))


def _delete(what: Message, keys: list[str]) -> None:
    workspace().update(what, lambda library: library.without(keys))
    forget_entries()
