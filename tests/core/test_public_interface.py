"""Everything that a user of the three public packages meets is exported and explained."""

import dataclasses
import inspect
import re
import typing
from functools import cached_property

import pytest

from moose_core.herd.model import HerdModel
from tests.released.interface import PACKAGES

EXPORTS = {name: getattr(p, name) for p in PACKAGES.values() for name in p.__all__}
DEFINED = {
    name: thing
    for name, thing in EXPORTS.items()
    if inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing))
}


def methods(thing):
    """A function itself, or a class's own public methods and properties."""
    if not inspect.isclass(thing):
        return [inspect.unwrap(thing)]
    found = []
    for name, member in vars(thing).items():
        if isinstance(member, property | cached_property):
            found.append(member.fget if isinstance(member, property) else member.func)
        elif not name.startswith("_") and inspect.isroutine(member) and hasattr(member, "__name__"):
            found.append(inspect.unwrap(member))
    return found


def classes_in(hint):
    inner = [kind for part in typing.get_args(hint) for kind in classes_in(part)]
    return [*inner, typing.get_origin(hint) or hint]


@pytest.mark.parametrize("name", DEFINED)
def test_the_types_that_it_takes_and_returns_are_exported(name):
    thing = DEFINED[name]
    hints = [h for each in (thing, *methods(thing)) for h in typing.get_type_hints(each).values()]
    ours = {
        kind
        for hint in hints
        for kind in classes_in(hint)
        if inspect.isclass(kind) and kind.__module__.startswith("moose_core")
    }
    # Only `Year.of` takes a model, and that is for the solvers.
    assert ours - {HerdModel} <= set(DEFINED.values())


@pytest.mark.parametrize("name", DEFINED)
def test_it_has_a_docstring_that_explains_every_attribute(name):
    thing = DEFINED[name]
    assert [each.__name__ for each in methods(thing) if not each.__doc__] == []
    assert thing.__doc__ and not thing.__doc__.startswith(f"{name}(")
    fields = getattr(thing, "_fields", ())
    if dataclasses.is_dataclass(thing):
        fields = inspect.get_annotations(thing)
    assert set(fields) <= set(re.findall(r"^ +(\w+): ", thing.__doc__, re.M))


@pytest.mark.parametrize("package", PACKAGES.values(), ids=PACKAGES)
def test_constants_are_explained_by_their_package(package):
    constants = set(package.__all__) - DEFINED.keys()
    assert [name for name in constants if not re.search(rf"{name}[:`]", package.__doc__)] == []
