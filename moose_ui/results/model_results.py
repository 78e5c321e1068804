"""A model page's result for a link, whether a run or a drag asks for it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from moose_core.messages import BusyError, InputError, Message, MooseError, excerpt
from moose_core.scenario import known
from moose_ui import markup
from moose_ui.link import read_link
from moose_ui.locale.currency import Currency, currency, currency_of, use_currency
from moose_ui.locale.language import LANGUAGES, language, use_language
from moose_ui.locale.slider_steps import labelled_steps
from moose_ui.locale.wording import _, say
from moose_ui.model_pages.base import ModelPage, Words
from moose_ui.model_pages.herd import EquilibriumPage, PathPage, RegimesPage
from moose_ui.model_pages.migration import MigrationPage
from moose_ui.model_pages.pinned import pinned_sentence, shown_with_ghost
from moose_ui.model_pages.trophy import TrophyPage
from moose_ui.results.payload import Result, ResultsPayload, payload_of
from moose_ui.view_types import Chart, Figure
from moose_ui.workers.cache import on_a_free_core

MODEL_PAGES: dict[str, type[ModelPage]] = {
    "regimes": RegimesPage,
    "equilibrium": EquilibriumPage,
    "path": PathPage,
    "trophy": TrophyPage,
    "migration": MigrationPage,
}


def answer_of(page: ModelPage) -> Result:
    """What stands above the views."""
    return Result(
        heading=page.heading(),
        sentence=page.answer(),
        notes=page.notes(),
        warning=page.warning() or "",
    )


def with_view(answer: Result, page: ModelPage, like: Figure | None = None) -> Result:
    """With the view that the link asks for. `like` is a figure whose axes it will be drawn on."""
    content = shown_with_ghost(page, like)
    result = replace(answer, pinned=pinned_sentence(page) or "")
    if isinstance(content, Words):
        return replace(result, paragraphs=content.sentences, table=content.table)
    return replace(result, chart=content)


def moved_result(page: ModelPage) -> Result:
    """The whole result. In a crowd, one trip to the spare core costs less than one a solve."""
    return on_a_free_core(_result_for_reader, page, language(), currency())


def _result_for_reader(page: ModelPage, code: str, shown_in: Currency) -> Result:
    use_language(code)
    use_currency(shown_in)
    return with_view(answer_of(page), page)


def dragged_result(
    route: str, query: Mapping[str, Sequence[str]], slider: str, step: str
) -> tuple[ResultsPayload, list[Message]]:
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
        result = with_view(answer_of(page), page, like)
    except BusyError:
        raise
    except MooseError as error:
        result = Result(heading=page.heading(), sentence=say(error.message))
    payload = payload_of(result, link.options)
    payload["parts"]["overflow"] = markup.paragraph(_("Let go to fit the axes."), "overflow")
    return payload, problems


def _figure_before(page: ModelPage) -> Figure | None:
    """What is on the screen as the drag begins. Its solves are in the cache."""
    try:
        content = shown_with_ghost(page)
    except MooseError:
        return None
    return content.figure if isinstance(content, Chart) else None
