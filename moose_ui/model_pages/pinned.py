"""A pinned result, shown as a ghost behind the present one."""

from collections.abc import Iterator
from dataclasses import replace

from moose_core.levers import levers
from moose_core.messages import BusyError, MooseError
from moose_core.parameters import SHARE
from moose_ui.charts.building_blocks import holding_money_axis
from moose_ui.charts.spec import Figure
from moose_ui.link import POLICY_OPTIONS
from moose_ui.locale.currency import is_converted
from moose_ui.locale.labels import preset_name, regime_name
from moose_ui.locale.wording import _, listed, say, setting
from moose_ui.model_pages.base import ModelPage, Words
from moose_ui.model_pages.herd import EquilibriumPage
from moose_ui.view_types import Chart

_MOST_NAMED = 4


def pinned_page(page: ModelPage) -> ModelPage | None:
    """The same page and view at the pinned settings, if there are any."""
    if (pin := page.link.pins.get(page.subject)) is None:
        return None
    looks = {key: text for key, text in page.link.options.items() if key not in POLICY_OPTIONS}
    scenarios = {page.subject: pin.scenario}
    options = looks | dict(pin.policy)
    return type(page)(replace(page.link, scenarios=scenarios, options=options, pins={}))


def shown_with_ghost(page: ModelPage, like: Figure | None = None) -> Chart | Words:
    """The page's content. `like` is a figure whose money unit and reach it must keep."""
    with holding_money_axis(like):
        content = page.shown(like)
    before = pinned_page(page)
    if before is None or isinstance(content, Words) or not _differences(before, page):
        return content
    try:
        with holding_money_axis(content.figure):
            ghost = before.shown(like)
    except BusyError:
        raise
    except MooseError:
        return content  # `pinned_sentence` gives the reason
    if isinstance(ghost, Words):
        return content
    return Chart(content.figure.with_ghost(ghost.figure), content.caption)


def pinned_sentence(page: ModelPage) -> str | None:
    """What was pinned, and what the answer was then."""
    if (before := pinned_page(page)) is None:
        return None
    if not (differences := _differences(before, page)):
        return _("This result is pinned. Change a setting to see it as a ghost behind the next.")
    if len(differences) > _MOST_NAMED:
        others = len(differences) - _MOST_NAMED + 1
        differences[_MOST_NAMED - 1 :] = [_("{count} more differences", count=others)]
    try:
        answer = before.answer()
    except BusyError:
        raise
    except MooseError as error:
        answer = say(error.message)
    return _("Pinned, with {settings}: {answer}", settings=listed(differences), answer=answer)


def _differences(before: ModelPage, now: ModelPage) -> list[str]:
    """The pinned settings that are no longer in use, in words."""
    old, new, found = before.scenario, now.scenario, []
    if old.preset != new.preset:
        found.append(_("“{name}”", name=preset_name(old.preset)))
        new = replace(new, preset=old.preset)
    if old.regime != new.regime:
        found.append(_("“{name}”", name=regime_name(old.regime)))
    # A slider that moves several parameters is named in place of them all.
    for name, lever in levers(old.model).items() if old.values != new.values else ():
        if (value := lever.read(old)) != lever.read(new):
            found.append(_named(before, name))
            new = lever.moved(new, value)
    return [*found, *_other_rates(before, now)]


def _other_rates(before: ModelPage, now: ModelPage) -> Iterator[str]:
    if isinstance(before, EquilibriumPage):
        for name in before.RATES:
            if before.slider(name)[1] != now.slider(name)[1]:
                yield _named(before, name)


def _named(page: ModelPage, slider: str) -> str:
    parameter, value = page.slider(slider)
    is_worked_out = parameter.unit == SHARE or is_converted(parameter.unit)
    shown = setting(parameter, value, 3 if is_worked_out else 6)
    return _("“{label}” at {value}", label=say(parameter.label), value=shown)
