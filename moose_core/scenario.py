"""A scenario: a model, a preset, a regime, and the few values that differ from the preset."""

import difflib
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, Self

from moose_core.herd.parameters import HERD
from moose_core.jsonfile import check_format, load_json
from moose_core.messages import InputError, Message, excerpt
from moose_core.migration.parameters import MIGRATION
from moose_core.parameters import ModelDefinition, Value

FORMAT = 1
MAX_NAME_LENGTH = 200
MODELS = {"herd": HERD, "migration": MIGRATION}
_FIELDS = ("format", "name", "model", "preset", "regime", "parameters")


@dataclass(frozen=True)
class Scenario:
    """What to solve. Make one with `Scenario.parse`, which checks it; it never changes.

    Scenarios that differ only in name are equal, so one serves as a cache key.

    Attributes:
        model: `herd` or `migration`.
        preset: The name of the starting values, such as `norway`.
        regime: Who decides and what they count, such as `OM`.
        overrides: The names and values of the parameters that differ from the preset.
        name: The user's own name for it.
    """

    model: str
    preset: str
    regime: str
    overrides: tuple[tuple[str, Value], ...] = ()
    name: str = field(default="", compare=False)

    @classmethod
    def parse(cls, document: object) -> Self:
        """From a dict as `to_dict` gives it, in which every key is optional.

        Raises `InputError` for an unknown name or a value out of its limits.
        """
        if isinstance(document, cls):
            return document
        if not isinstance(document, Mapping):
            raise InputError("A scenario must be a JSON object with a model and its parameters.")
        check_format(document, FORMAT)
        if document.get("kind") == "plan":
            raise InputError("This file is a quota plan. Open it on the page “Your area”.")
        for key in document:
            known(key, _FIELDS, Message("field"))
        model = known(document.get("model", "herd"), MODELS, Message("model"))
        definition = MODELS[model]
        preset = document.get("preset", next(iter(definition.presets)))
        regime = document.get("regime", definition.default_regime)
        parameters = document.get("parameters", {})
        if not isinstance(parameters, Mapping):
            raise InputError("parameters must be an object of names and values.")
        scenario = cls(
            model,
            known(preset, definition.presets, Message("preset")),
            known(regime, definition.regimes, Message("regime")),
        )
        return scenario.named(document.get("name", ""))._with(parameters)

    @classmethod
    def from_json(cls, content: bytes) -> Self:
        """From the bytes of a saved scenario. Raises `InputError` if they are not one."""
        return cls.parse(load_json(content))

    @property
    def definition(self) -> ModelDefinition:
        """Its model's parameters, presets and regimes."""
        return MODELS[self.model]

    @property
    def defaults(self) -> Mapping[str, Value]:
        """The preset's value of every parameter."""
        return self.definition.presets[self.preset]

    @cached_property
    def values(self) -> Mapping[str, Any]:
        """Every parameter's value, in the unit that its `Parameter` gives."""
        return MappingProxyType({**self.defaults, **dict(self.overrides)})

    def changed(self, /, **parameters: object) -> Self:
        """A copy with these parameters set and checked, as in `changed(meat_price=90)`."""
        return self._with(parameters)

    def under(self, regime: str) -> Self:
        """A copy under another regime."""
        return replace(self, regime=known(regime, self.definition.regimes, Message("regime")))

    def named(self, name: object) -> Self:
        """A copy with this name, of at most 200 characters."""
        if not isinstance(name, str) or len(name) > MAX_NAME_LENGTH:
            raise InputError(
                "name must be a text of at most {length} characters.", length=MAX_NAME_LENGTH
            )
        return replace(self, name="".join(char if char.isprintable() else " " for char in name))

    def to_dict(self) -> dict[str, object]:
        """As it is saved in a JSON file."""
        return {
            "format": FORMAT,
            "name": self.name,
            "model": self.model,
            "preset": self.preset,
            "regime": self.regime,
            "parameters": dict(self.overrides),
        }

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.model, self.preset, self.regime, self.overrides, self.name)

    def _with(self, parameters: Mapping[Any, object]) -> Self:
        declared, defaults = self.definition.parameters, self.defaults
        merged = dict(self.overrides)
        for key, value in parameters.items():
            name = known(key, declared, Message("parameter"))
            merged[name] = declared[name].checked(value)
        differing = [item for item in merged.items() if item[1] != defaults[item[0]]]
        return replace(self, overrides=tuple(sorted(differing)))


def known(name: object, names: Collection[str], kind: Message) -> str:
    """`name` if it is one of `names`; else an InputError that offers the nearest."""
    if isinstance(name, str) and name in names:
        return name
    shown = excerpt(name) if isinstance(name, str | float | None) else type(name).__name__
    by_lower_case = {candidate.lower(): candidate for candidate in names}
    nearest = by_lower_case[difflib.get_close_matches(shown.lower(), by_lower_case, 1, 0)[0]]
    if len(names) > len(_FIELDS):
        raise InputError(
            "Unknown {kind} “{name}”. Did you mean “{nearest}”?",
            kind=kind,
            name=shown,
            nearest=nearest,
        )
    raise InputError(
        "Unknown {kind} “{name}”. Did you mean “{nearest}”? The choices are: {choices}.",
        kind=kind,
        name=shown,
        nearest=nearest,
        choices=", ".join(names),
    )
