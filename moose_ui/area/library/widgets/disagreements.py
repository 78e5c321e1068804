"""Where a file and the records differ: both versions, and the choice between them."""

from collections.abc import Collection
from typing import Literal

import streamlit as st

from moose_core.messages import Message
from moose_ui.area.library import summaries as views
from moose_ui.area.library.disagreements import Disagreement
from moose_ui.area.library.merging import with_choices
from moose_ui.area.library.model import Area, Library
from moose_ui.area.widgets.session_work import show_view, workspace
from moose_ui.locale.wording import _
from moose_ui.widgets import confirming, display
from moose_ui.widgets.refusals import refusing

_WHAT = Message("Choosing between numbers")
_MOST_SHOWN = 8


def reminder() -> None:
    """For the steps that rest on the records."""
    if (area := workspace().area) and area.disagreements:
        with st.container(horizontal=True, vertical_alignment="center"):
            display.warning(_("Some records have two versions, and wait for your choice."))
            st.button(_("Compare them"), on_click=show_view, args=("records",))


def choices(area: Area) -> None:
    """Nothing if all agree. The first few are shown, and the next follow as those are settled."""
    if (differing := area.disagreements) and area.other_numbers:
        source, other = area.other_numbers
        with st.container(border=True, key="disagreements"):
            display.subheading(_("Which numbers are right?"))
            display.paragraph(
                _(
                    "The records in use differ from {source}. They stay in use until you choose. "
                    "Differences: {count}.",
                    source=source,
                    count=len(differing),
                ),
                "caption",
            )
            for each in differing[:_MOST_SHOWN]:
                name, used, offered = st.columns([2, 5, 5], vertical_alignment="center")
                name.markdown(f"**{display.plain(views.subject_name(each, area.records))}**")
                with used:
                    text = _("Keep: {numbers}", numbers=views.side(each, area.records, other))
                    _choice(text, [each], takes_other=False)
                with offered:
                    text = _("Change to: {numbers}", numbers=views.side(each, other, area.records))
                    _choice(text, [each], takes_other=True)
            if len(differing) > 1:
                with st.container(horizontal=True):
                    _choice(
                        _("Keep all {count}", count=len(differing)), differing, takes_other=False
                    )
                    _choice(
                        _("Change all {count}", count=len(differing)), differing, takes_other=True
                    )
    _other_areas(workspace().library)


def _choice(label: str, settled: Collection[Disagreement], *, takes_other: bool) -> None:
    def chosen() -> None:
        with refusing("files"):
            workspace().update_area(
                _WHAT, lambda area: with_choices(area, settled, takes_other=takes_other)
            )

    is_one = len(settled) == 1
    key = f"area:choice:{takes_other}:{[*settled] if is_one else 'all'}"
    width: Literal["stretch", "content"] = "stretch" if is_one else "content"
    st.button(display.plain(label), key=key, on_click=chosen, width=width, wrap=True)


def _other_areas(library: Library) -> None:
    keys = [k for k, area in library.areas.items() if area.other_numbers and k != library.chosen]
    if not (keys := [key for key in keys if library.areas[key].disagreements]):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        text = _("Other areas whose records have two versions: {count}.", count=len(keys))
        st.markdown(display.plain(text), width="content")
        confirming.asking_button("all_numbers", _("Use the new numbers in them"))
    confirming.question(
        "all_numbers",
        lambda: _(
            "Replace the differing numbers in {areas}, typed ones too? To compare them first, "
            "choose each area.",
            areas=views.named(library, keys),
        ),
        _("Yes, replace them"),
        lambda: _take_all(keys),
    )


def _take_all(keys: Collection[str]) -> None:
    def changed(library: Library) -> Library:
        areas = {key: library.areas[key] for key in keys if key in library.areas}
        return library.with_areas(
            {k: with_choices(a, a.disagreements, takes_other=True) for k, a in areas.items()}
        )

    with refusing("files"):
        workspace().update(_WHAT, changed)
