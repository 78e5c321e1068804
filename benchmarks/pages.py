"""Page speed in Chromium, against an otherwise empty Streamlit app with as many charts."""

import statistics
import sys
import time

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks.timing import show
from moose_ui.lesson_file import lessons
from tests.browser.harness import MOOSE, Server, Visitor, launch

# Run from the checkout, the empty app has the dashboard's theme and its tuned garbage collection.
TUNED_EMPTY = [sys.executable, "-m", "streamlit", "run", "benchmarks/empty/empty_app.py"]
TUNED_EMPTY += ["--server.port", "{port}"]
EMPTY = [*TUNED_EMPTY, "--runner.postScriptGC", "true"]  # as Streamlit comes
SLIDERS = {
    "": "Meat price",
    "equilibrium": "Bulls: share shot",
    "path": "Cows: starting herd",
    "trophy": "Price drop per licence",
    "migration": "Migration rate",
}
MOVES = 25
CHART = ".js-plotly-plot .cartesianlayer .trace"

# Resolves with the milliseconds from the next key press until a chart with other data is painted,
# and until the run has ended too.
WATCH = """() => {
    const chart = () => document.querySelector('.js-plotly-plot');
    const before = JSON.stringify(chart().data);
    window.redrawn = new Promise((done, fail) => addEventListener('keydown', ({timeStamp}) => {
        setTimeout(() => fail(new Error('The chart did not change in 30 s')), 30000);
        const since = () => performance.now() - timeStamp;
        const finish = painted => document.querySelector('[data-test-script-state=notRunning]')
            ? done([painted, since()])
            : requestAnimationFrame(() => finish(painted));
        const look = () => chart()?.querySelector('.cartesianlayer .trace')
            && JSON.stringify(chart().data) !== before
            ? requestAnimationFrame(() => finish(since()))
            : requestAnimationFrame(look);
        look();
    }, {once: true, capture: true}));
}"""
SCRUB = """async () => {
    const chart = document.querySelector('.js-plotly-plot'), times = [];
    for (const step of chart.layout.sliders[0].steps) {
        const started = performance.now();
        await Plotly.animate(chart, ...step.args);
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - started);
    }
    return times;
}"""


def redraw_seconds(visitor, label):
    visitor.page.bring_to_front()
    visitor.page.evaluate(WATCH)
    # Down from the start would run this one off its end.
    visitor.slider(label).press("ArrowRight" if label == SLIDERS["migration"] else "ArrowLeft")
    seconds = [milliseconds / 1000 for milliseconds in visitor.page.evaluate("window.redrawn")]
    visitor.settle().page.wait_for_timeout(400)  # so that one app's move never overlaps another's
    return seconds


def sliders(browser, ours, *empty_apps):
    for route, label in SLIDERS.items():
        windows = [(Visitor(browser, ours.url).open(route), label)]
        windows += [(Visitor(browser, app.url).open(), "Value") for app in empty_apps]
        for visitor, _ in windows:
            visitor.page.wait_for_selector(CHART, state="attached")
        # In turns, so that all see the same machine. Every move is to a value not yet solved.
        times = [[redraw_seconds(*each) for each in windows] for _ in range(MOVES)]
        (dashboard, finished), (empty, _), (tuned, _) = np.median(times, axis=0)
        show(f"Slider to chart, /{route}", dashboard, empty, at_most=1.25)
        print(f"  empty app, tuned like ours: {1000 * tuned:.1f} ms, {dashboard / tuned:.2f}×")
        print(f"  our sidebar and address too: {1000 * finished:.1f} ms, {finished / empty:.2f}×")
        for visitor, _ in windows:
            visitor.context.close()


def first_page(browser, command):
    """Seconds to the first chart: from the first request, and from starting the process."""
    launched = time.perf_counter()
    with Server(command) as server:
        ready = time.perf_counter()
        visitor = Visitor(browser, server.url)
        asked = time.perf_counter()
        visitor.page.goto(server.url)
        visitor.page.wait_for_selector(CHART, state="attached")
        seconds = time.perf_counter() - asked
        visitor.context.close()
    return seconds, seconds + ready - launched


def lesson_frames(browser, server):
    visitor = Visitor(browser, server.url)
    for key in lessons():
        visitor.open(f"lessons?lesson={key}").page.wait_for_selector(CHART, state="attached")
        times = visitor.page.evaluate(SCRUB)
        figures = f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"
        print(
            f"Lesson frame, {key}: {figures} (under 100)  {'met' if max(times) < 100 else 'MISSED'}"
        )
    visitor.context.close()


def maps(browser, server):
    visitor = Visitor(browser, server.url)
    for name, query in {
        "herd, workers not yet started": "",
        "herd, discounted": "&discount_rate=0.05",
        "herd, effort costs": "&effort_cost=50&regime=LOF",
        "trophy": "&model=trophy",
        "migration, winter hunt": "&model=migration&regime=winter",
    }.items():
        visitor.open(f"sensitivity?view=tornado{query}")
        started = time.perf_counter()
        visitor.page.get_by_text("Policy map", exact=True).click()
        visitor.page.wait_for_selector(".heatmaplayer image", state="attached", timeout=70_000)
        seconds = time.perf_counter() - started
        print(
            f"Policy map, {name}: {seconds:.1f} s (within 5)  {'met' if seconds < 5 else 'MISSED'}"
        )
    visitor.context.close()


def main():
    with sync_playwright() as playwright:
        browser = launch(playwright)
        with Server() as ours, Server(EMPTY) as empty, Server(TUNED_EMPTY) as tuned:
            sliders(browser, ours, empty, tuned)
            lesson_frames(browser, ours)
            maps(browser, ours)
        runs = [[first_page(browser, command) for command in (MOOSE, EMPTY)] for _ in range(5)]
        for index, start in enumerate(("first request", "starting the process")):
            medians = (statistics.median(run[app][index] for run in runs) for app in (0, 1))
            show(f"First page, from {start}", *medians, at_most=1.5)
        browser.close()


if __name__ == "__main__":
    main()
