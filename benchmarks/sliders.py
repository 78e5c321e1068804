"""Sliders in Chromium: a key press against an otherwise empty Streamlit app, and a drag."""

import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import sync_playwright

from benchmarks.timing import show
from tests.browser.area_moves import go_to
from tests.browser.area_moves import show as show_chart
from tests.browser.harness import Server, Visitor, launch

# Run from the checkout, the empty app has the dashboard's settings.
EMPTY = [sys.executable, "-m", "streamlit", "run", "benchmarks/empty/empty_app.py"]
EMPTY += ["--server.port", "{port}"]
CHART = ".js-plotly-plot .cartesianlayer .trace"
WATCH = Path(__file__).with_name("watch.js").read_text(encoding="utf-8")
MOVES, DRAG_SECONDS, LEAST_UPDATES = 25, 2, 10
MOST_TIMES_THE_EMPTY_APP, MOST_SECONDS_ON_YOUR_AREA = 1.5, 0.5


def _price_in_the_plan(visitor):
    go_to(visitor.click("Try the simulated example"), "4 Plan")
    show_chart(visitor, "Lasting surplus").click("Prices")


def _goal_of_the_plan(visitor):
    go_to(visitor.click("Try the simulated example"), "3 Goal").click("My own plan")
    visitor.step("Change in the winter herd", -5)


class Case(NamedTuple):
    route: str
    slider: str
    key: str = "ArrowLeft"
    moves: int = MOVES
    prepare: Callable = lambda visitor: None
    moves_chart: bool = True
    # A short slider is moved back after its moves, and another makes all its plans new ones.
    rounds: int = 1
    step: str = ""


def _in_the_sidebar(fold, slider, key, moves, step="4 Plan", **more):
    def prepare(visitor):
        go_to(visitor.click("Try the simulated example"), step)
        visitor.page.get_by_test_id("stSidebar").get_by_text(fold, exact=True).click()
        visitor.settle()

    return Case("area", slider, key, moves, prepare, moves_chart=False, step=step, **more)


DRAGGED = (
    Case("", "Meat price"),
    Case("equilibrium", "Bulls: share shot"),
    Case("path", "Cows: starting herd"),
    Case("trophy", "Price drop per licence"),
    Case("migration", "Migration rate", key="ArrowRight"),
)
PRESSED = (
    *DRAGGED,
    Case("sensitivity", "Traffic cost"),
    Case("area", "Meat price", prepare=_price_in_the_plan),
    Case("area", "Change in the winter herd", "ArrowRight", 9, _goal_of_the_plan, False),
    _in_the_sidebar("Prices", "Traffic cost", "ArrowLeft", MOVES),
    _in_the_sidebar("Chances", "Close enough", "ArrowRight", 6),
    # These plan all the quotas anew, and most of the floor's steps have the risk hold them back.
    _in_the_sidebar("Limits", "Length of the plan", "ArrowLeft", 4, rounds=6),
    _in_the_sidebar("Limits", "Floor, as a share", "ArrowRight", 9, rounds=3),
    _in_the_sidebar("Limits", "Largest yearly change", "ArrowRight", 16),
    _in_the_sidebar("Limits", "Drift allowed up to", "ArrowRight", 20),
    # The Goal step makes three plans for each move.
    _in_the_sidebar("Limits", "Length of the plan", "ArrowLeft", 4, "3 Goal", rounds=6),
)


def opened(browser, server, route=""):
    visitor = Visitor(browser, server.url).open(route)
    visitor.page.evaluate(WATCH)
    return visitor


def press_seconds(visitor, label, key, moves_chart=True):
    visitor.page.bring_to_front()
    visitor.slider(label).focus()
    visitor.page.evaluate("moves => mooseWatch.nextPress(moves)", moves_chart)
    visitor.page.keyboard.press(key)
    milliseconds = visitor.page.evaluate("mooseWatch.finished")
    visitor.settle().page.wait_for_timeout(300)  # so that one app's move never overlaps another's
    return milliseconds / 1000


def _begin_again(visitor, case):
    visitor.page.bring_to_front()
    visitor.step(case.slider, case.moves if case.key == "ArrowLeft" else -case.moves)
    visitor.step("Largest yearly change in the mix", 1).settle()


def key_presses(browser, ours, empty):
    for case in PRESSED:
        dashboard, baseline = opened(browser, ours, case.route), opened(browser, empty)
        case.prepare(dashboard)
        windows = [
            (dashboard, case.slider, case.key, case.moves_chart),
            (baseline, "Value", "ArrowLeft"),
        ]
        for visitor, *_ in windows:
            visitor.page.wait_for_selector(CHART, state="attached")
        # In turns, so that both see the same machine. Every move is to a value not yet solved.
        times = []
        for rounds_done in range(case.rounds):
            if rounds_done:
                _begin_again(dashboard, case)
            times += [[press_seconds(*window) for window in windows] for _ in range(case.moves)]
        seconds, empty_seconds = map(statistics.median, zip(*times, strict=True))
        place = f"/{case.route} {case.step}".strip()
        on_your_area = MOST_SECONDS_ON_YOUR_AREA / empty_seconds
        at_most = MOST_TIMES_THE_EMPTY_APP if case in DRAGGED else on_your_area
        show(f"Key press, {place}, {case.slider}"[:43], seconds, empty_seconds, at_most=at_most)
        for visitor, *_ in windows:
            visitor.context.close()


def updates_a_second(visitor, label):
    """Along most of the slider, in one steady stroke."""
    track = visitor.page.get_by_test_id("stSlider").filter(has_text=label).first.bounding_box()
    thumb, mouse = visitor.slider(label).bounding_box(), visitor.page.mouse
    height = thumb["y"] + thumb["height"] / 2
    mouse.move(track["x"] + 0.25 * track["width"], height)
    mouse.down()
    visitor.page.evaluate("void mooseWatch.countUpdates()")
    started = time.perf_counter()
    while (share := (time.perf_counter() - started) / DRAG_SECONDS) < 1:
        mouse.move(track["x"] + (0.25 + 0.7 * share) * track["width"], height)
        time.sleep(0.008)
    updates = visitor.page.evaluate("mooseWatch.updates")
    seconds = time.perf_counter() - started
    mouse.up()
    return updates / seconds


def drags(browser):
    # On a server of its own, so that nothing is solved already.
    with Server() as server:
        for case in DRAGGED:
            visitor = opened(browser, server, case.route)
            visitor.page.wait_for_selector(CHART, state="attached")
            rate = updates_a_second(visitor.settle(), case.slider)
            verdict = "met" if rate >= LEAST_UPDATES else "MISSED"
            print(f"Drag, /{case.route}: {rate:.1f} updates a second ({LEAST_UPDATES})  {verdict}")
            visitor.context.close()


def main():
    with sync_playwright() as playwright:
        browser = launch(playwright)
        drags(browser)
        with Server() as ours, Server(EMPTY) as empty:
            key_presses(browser, ours, empty)
        browser.close()


if __name__ == "__main__":
    main()
