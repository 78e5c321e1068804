"""Describes the Python interface as plain data. Run as a script, it prints that for a release."""

import dataclasses
import inspect
import json
from functools import cache, reduce

import moose_core
from moose_core import planning, records

PACKAGES = {package.__name__: package for package in (moose_core, planning, records)}
_PLAIN = (str, int, float, bool, type(None))


@cache
def results():
    """One of each kind of result."""
    plan = planning.Plan(planning.TypedHerd((220, 160, 330, 90)), years=1)
    return {
        "solve(herd)": moose_core.solve({}),
        "solve(migration)": moose_core.solve({"model": "migration"}),
        "optimal_path()": moose_core.optimal_path({}),
        "make_plan()": planning.make_plan(plan),
        "PLAN_PARAMETERS[years]": planning.PLAN_PARAMETERS["years"],
    }


def described(path):
    """An export's arguments and attributes, or the attributes of a part of a result."""
    package, _, name = path.rpartition(".")
    if package in PACKAGES:
        assert name in PACKAGES[package].__all__
        return _describe(getattr(PACKAGES[package], name))
    result, *names = path.split(".")
    return _shape(reduce(getattr, names, results()[result]))


def _describe(thing):
    if inspect.isclass(thing) and issubclass(thing, Exception):
        return {"attributes": [base.__name__ for base in thing.__mro__]}
    if inspect.isclass(thing):
        return {"arguments": _arguments(thing), **_shape(thing)}
    if inspect.isfunction(inspect.unwrap(thing)):
        return {"arguments": _arguments(thing)}
    members = getattr(thing, "__args__", thing)
    return {"attributes": list(members) if isinstance(members, dict | tuple) else []}


def _arguments(function):
    """As they are written in a signature, less the annotations."""
    written = []
    for each in inspect.signature(function).parameters.values():
        star = "*" if each.kind is each.KEYWORD_ONLY else ""
        if each.default is each.empty:
            written.append(f"{star}{each.name}")
        else:
            default = repr(each.default) if isinstance(each.default, _PLAIN) else "..."
            written.append(f"{star}{each.name}={default}")
    return written


def _shape(thing):
    kind = thing if inspect.isclass(thing) else type(thing)
    fields = dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()
    names = {*(field.name for field in fields), *dir(thing)} - {*dir(tuple)}
    shape = {"attributes": sorted(name for name in names if not name.startswith("_"))}
    return shape | ({"unpacks_to": list(kind._fields)} if issubclass(kind, tuple) else {})


def _walk(path, thing, found):
    if not type(thing).__module__.startswith("moose_core"):
        return
    shape = _shape(thing)
    if shape not in found.values():
        found[path] = shape
        for name in shape["attributes"]:
            _walk(f"{path}.{name}", getattr(thing, name), found)


if __name__ == "__main__":
    paths = [f"{package.__name__}.{n}" for package in PACKAGES.values() for n in package.__all__]
    parts = {}
    for path, result in results().items():
        _walk(path, result, parts)
    lines = [f" {json.dumps(path)}: {json.dumps(described(path))}" for path in [*paths, *parts]]
    print("{\n" + ",\n".join(lines) + "\n}")
