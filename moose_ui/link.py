"""Everything the address bar holds, and how it is written there.

The page's own scenario uses bare names (`meat_price=90`). The others carry their subject
(`trophy.meat_price=60`), so that a reload loses nothing.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from urllib.parse import parse_qsl, urlencode

from moose_core.messages import InputError, Message
from moose_core.parameters import Value
from moose_core.scenario import Scenario, known

DEFAULTS = {
    "herd": Scenario.parse({}),
    "trophy": Scenario.parse(
        {"preset": "district", "regime": "LO", "parameters": {"trophy_market": True}}
    ),
    "migration": Scenario.parse({"model": "migration"}),
}
MOST_COMPARED = 6

# The Equilibrium page's own harvest rates, which leave the scenario free to be optimised.
POLICY_OPTIONS = ("policy", "rate_calf", "rate_yearling", "rate_female", "rate_male")
# Choices of what to look at. The control that owns each one checks its value.
OPTIONS = (
    *("lang", "currency", "nok_per_sek", "nok_per_eur"),
    *("projector", "exact", "view", "model", "show", "stage", "baseline"),
    *POLICY_OPTIONS,
    *("x", "y", "from", "to", "result", "colour", "swing", "lesson", "step", "table"),
)
# What social media, search engines and newsletters add to the links that pass through them.
_TRACKING = re.compile(
    r"(utm|mtm|pk|mc|ml|hsa|oly|vero|gad|fb|bsft)_\w*|\w*clid|_\w+|[gw]braid|igsh(id)?|mibextid"
    r"|mkt_tok|srsltid|li_fat_id|trk|ref(_src|_url)?|s_cid|ck_subscriber_id|hsCtaTracking",
    re.IGNORECASE,
)
_WORDS: dict[str, Value] = {"true": True, "false": False, "null": None}


class Pin(NamedTuple):
    """The settings of a pinned result: a scenario, and any of `POLICY_OPTIONS`."""

    scenario: Scenario
    policy: tuple[tuple[str, str], ...] = ()


@dataclass
class Link:
    """A visitor's settings: each subject's scenario and pin, the options, and those compared."""

    scenarios: dict[str, Scenario] = field(default_factory=DEFAULTS.copy)
    options: dict[str, str] = field(default_factory=dict)
    compared: list[Scenario] = field(default_factory=list)
    pins: dict[str, Pin] = field(default_factory=dict)

    def pin(self, subject: str) -> None:
        """Keep this subject's present settings, in place of any that were pinned before."""
        policy = _policy(self.options) if subject == "herd" else ()
        self.pins[subject] = Pin(self.scenarios[subject], policy)

    def subject(self, page_subject: str | None) -> str:
        """The page's own subject, or on a page that serves them all, the chosen one."""
        chosen = self.options.get("model", "")
        return page_subject or (chosen if chosen in DEFAULTS else "herd")


def write_link(link: Link, page_subject: str | None) -> dict[str, list[str]]:
    """The address's query on a page about this subject. It holds only what is not the default."""
    query = {}
    for subject, scenario in link.scenarios.items():
        prefix = "" if subject == link.subject(page_subject) else f"{subject}."
        for key, text in _differences(scenario, DEFAULTS[subject]):
            query[prefix + key] = [text]
    query |= {key: [text] for key, text in link.options.items()}
    if link.compared:
        query["compare"] = [
            urlencode([("model", each.model), *_differences(each, DEFAULTS[each.model])])
            for each in link.compared
        ]
    if link.pins:
        query["pin"] = [
            urlencode([("model", subject), *_differences(scenario, DEFAULTS[subject]), *policy])
            for subject, (scenario, policy) in link.pins.items()
        ]
    return query


def read_link(
    query: Mapping[str, Sequence[str]], page_subject: str | None
) -> tuple[Link, list[Message]]:
    """The link with every usable value, and a message for each one that is not."""
    link = Link(options={key: query[key][-1] for key in OPTIONS if query.get(key)})
    problems: list[Message] = []
    given: dict[str, dict[str, str]] = {subject: {} for subject in DEFAULTS}
    for key, texts in query.items():
        if texts and key not in (*OPTIONS, "compare", "pin") and not _TRACKING.fullmatch(key):
            prefix, _, name = key.partition(".")
            if prefix in DEFAULTS and name:
                given[prefix][name] = texts[-1]
            else:
                given[link.subject(page_subject)][key] = texts[-1]
    for subject, texts_by_name in given.items():
        link.scenarios[subject] = _applied(DEFAULTS[subject], texts_by_name, problems)
    entries = query.get("compare", ())
    for entry in entries[:MOST_COMPARED]:
        fields = dict(parse_qsl(entry))
        model = fields.pop("model", "herd")
        if model not in ("herd", "migration") or any(model != old.model for old in link.compared):
            problems.append(Message("Compared scenarios must all use the same model."))
        else:
            link.compared.append(_applied(DEFAULTS[model], fields, problems))
    if len(entries) > MOST_COMPARED:
        problems.append(Message("At most six scenarios can be compared."))
    for entry in query.get("pin", ())[-len(DEFAULTS) :]:
        link.pins |= _read_pin(dict(parse_qsl(entry)), problems)
    return link, problems


def _read_pin(fields: dict[str, str], problems: list[Message]) -> dict[str, Pin]:
    try:
        subject = known(fields.pop("model", "herd"), DEFAULTS, Message("model"))
    except InputError as error:
        problems.append(error.message)
        return {}
    values = {key: text for key, text in fields.items() if key not in POLICY_OPTIONS}
    return {subject: Pin(_applied(DEFAULTS[subject], values, problems), _policy(fields))}


def _policy(options: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    return tuple((key, options[key]) for key in POLICY_OPTIONS if key in options)


def write_value(value: Value) -> str:
    """A parameter's value as `read_value` reads it."""
    if value is None or isinstance(value, bool):
        return next(word for word, meaning in _WORDS.items() if meaning is value)
    return repr(float(value)).removesuffix(".0")


def read_value(text: str) -> object:
    """A number or a JSON word; anything else stays text, for the parameter's check to refuse."""
    try:
        return float(text)
    except ValueError:
        return _WORDS.get(text.lower(), text)


def on_preset(base: Scenario, preset: str) -> Scenario:
    """The same regime and changed values, laid over another preset."""
    return Scenario.parse(base.to_dict() | {"preset": preset})


def _differences(scenario: Scenario, default: Scenario) -> Iterable[tuple[str, str]]:
    for key in ("name", "preset", "regime"):
        if getattr(scenario, key) != getattr(default, key):
            yield key, getattr(scenario, key)
    usual = replace(default, preset=scenario.preset).values
    for name, value in scenario.values.items():
        if value != usual[name]:
            yield name, write_value(value)


def _applied(scenario: Scenario, texts: Mapping[str, str], problems: list[Message]) -> Scenario:
    # The preset goes first: the other values are changes to it.
    for key in sorted(texts, key=lambda key: key != "preset"):
        try:
            if key == "preset":
                scenario = on_preset(scenario, texts[key])
            elif key == "regime":
                scenario = scenario.under(texts[key])
            elif key == "name":
                scenario = scenario.named(texts[key])
            else:
                names = [*scenario.values, *OPTIONS, "preset", "regime", "name"]
                name = known(key, names, Message("parameter"))
                scenario = scenario.changed(**{name: read_value(texts[key])})
        except InputError as error:
            problems.append(error.message)
    return scenario
