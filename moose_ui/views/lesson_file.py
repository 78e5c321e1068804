"""The guided lessons, read from assets/lessons.toml."""

import tomllib
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from moose_core.levers import levers
from moose_core.policies import current_practice
from moose_core.scenario import Scenario
from moose_ui.app_files import ASSETS


@dataclass(frozen=True)
class LessonStep:
    """A question, an answer with results named in braces, and the scenario that gives them."""

    question: str
    answer: str
    scenario: Scenario


@dataclass(frozen=True)
class Lesson:
    """`chart` is a kind of chart, which is animated by moving `lever` over the `frames`."""

    title: str
    caption: str
    scenario: Scenario
    steps: tuple[LessonStep, ...]
    chart: str
    lever: str
    frames: tuple[float, ...]


@cache
def lessons() -> dict[str, Lesson]:
    """By their keys in links, in the order in which they are taught."""
    written = tomllib.loads((ASSETS / "lessons.toml").read_text(encoding="utf-8"))
    return {key: _lesson(entry) for key, entry in written.items()}


def _lesson(entry: dict[str, Any]) -> Lesson:
    scenario, chart = Scenario.parse(entry["scenario"]), entry["chart"]
    if entry.get("current_practice"):
        scenario = current_practice(scenario)
    frames = np.linspace(chart["from"], chart["to"], chart["frames"]).round(12)
    steps = tuple(_step(scenario, step) for step in entry["steps"])
    return Lesson(
        entry["title"],
        entry["caption"],
        scenario,
        steps,
        chart["kind"],
        chart["lever"],
        tuple(frames.tolist()),
    )


def _step(scenario: Scenario, entry: dict[str, Any]) -> LessonStep:
    scenario = scenario.under(entry.get("regime", scenario.regime))
    for name, value in entry.get("levers", {}).items():
        scenario = levers(scenario.model)[name].moved(scenario, value)
    return LessonStep(entry["question"], entry["answer"], scenario)
