"""A model page's results as a frame, which the browser draws while or after a slider moves."""

from collections.abc import Mapping, Sequence

from moose_core.messages import InputError, Message, MooseError, excerpt
from moose_core.scenario import known
from moose_ui import markup
from moose_ui.charts.to_plotly import to_plotly
from moose_ui.exports.csv_and_html import table_html
from moose_ui.link import read_link
from moose_ui.locale.currency import currency_of, use_currency
from moose_ui.locale.language import LANGUAGES, language, use_language
from moose_ui.locale.slider_steps import labelled_steps
from moose_ui.locale.wording import _, say
from moose_ui.model_pages.base import ModelPage, Words
from moose_ui.model_pages.herd import EquilibriumPage, PathPage, RegimesPage
from moose_ui.model_pages.migration import MigrationPage
from moose_ui.model_pages.pinned import pinned_sentence, shown_with_ghost
from moose_ui.model_pages.trophy import TrophyPage
from moose_ui.view_types import Chart, Figure, Frame

MODEL_PAGES: dict[str, type[ModelPage]] = {
    "regimes": RegimesPage,
    "equilibrium": EquilibriumPage,
    "path": PathPage,
    "trophy": TrophyPage,
    "migration": MigrationPage,
}


def answer_parts(page: ModelPage) -> dict[str, str]:
    """The HTML above the views."""
    return {
        "answer": markup.answer(page.heading(), page.answer()) + markup.notes(page.notes()),
        "warning": markup.notes(filter(None, [page.warning()])),
    }


def content_parts(page: ModelPage, content: Chart | Words) -> dict[str, str]:
    """The HTML above and below a view's chart."""
    if isinstance(content, Chart):
        above = markup.paragraph(content.caption, "caption")
    else:
        above = "".join(map(markup.paragraph, content.sentences))
        above += table_html(content.table) if content.table else ""
    pinned = pinned_sentence(page)
    return {"content": above, "pinned": markup.paragraph(pinned, "pinned") if pinned else ""}


def frame_of(page: ModelPage, like: Figure | None = None) -> Frame:
    """All of the page's results. `like` is a figure whose axes they will be drawn on."""
    parts, content = answer_parts(page), shown_with_ghost(page, like)
    parts |= content_parts(page, content)
    if isinstance(content, Words):
        return Frame(parts=parts, figure=None, description="")
    figure = to_plotly(content.figure, projector=page.link.options.get("projector") == "true")
    return Frame(parts=parts, figure=figure, description=content.caption)


def dragged_frame(
    route: str, query: Mapping[str, Sequence[str]], slider: str, step: str
) -> tuple[Frame, list[Message]]:
    """The page at this link with the slider at the step so labelled, and the link's problems.

    Raises `InputError` if there is no such page, slider or step. Sets this thread's language
    and currency to the link's.
    """
    asked = query.get("lang", ["en"])[-1]
    use_language(asked if asked in LANGUAGES else "en")
    kind = MODEL_PAGES[known(route, MODEL_PAGES, Message("page"))]
    link, problems = read_link(query, kind.subject)
    use_currency(currency_of(link.options, language()))
    page = kind(link)
    parameter, value = page.slider(slider)
    if parameter.kind == "switch" or step not in (steps := labelled_steps(parameter, value)):
        raise InputError(
            "“{label}” has no step “{step}”.", label=parameter.label, step=excerpt(step)
        )
    try:
        like = _figure_before(page)
        page.move(slider, steps[step])
        frame = frame_of(page, like)
    except MooseError as error:
        refusal = markup.answer(page.heading(), say(error.message))
        return Frame(parts={"answer": refusal}, figure=None, description=""), problems
    frame["parts"]["overflow"] = markup.paragraph(_("Let go to fit the axes."), "overflow")
    return frame, problems


def _figure_before(page: ModelPage) -> Figure | None:
    """What is on the screen as the drag begins. Its solves are in the cache."""
    try:
        content = shown_with_ghost(page)
    except MooseError:
        return None
    return content.figure if isinstance(content, Chart) else None
