"""The first page against an otherwise empty Streamlit app, lessons and maps, in Chromium."""

import statistics
import time

from playwright.sync_api import sync_playwright

from benchmarks.sliders import CHART, EMPTY
from benchmarks.timing import show
from moose_ui.views.lesson_file import lessons
from tests.browser.harness import MOOSE, Server, Visitor, launch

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
        with Server() as ours:
            lesson_frames(browser, ours)
            maps(browser, ours)
        runs = [[first_page(browser, command) for command in (MOOSE, EMPTY)] for _ in range(5)]
        for index, start in enumerate(("first request", "starting the process")):
            medians = (statistics.median(run[app][index] for run in runs) for app in (0, 1))
            show(f"First page, from {start}", *medians, at_most=1.5)
        browser.close()


if __name__ == "__main__":
    main()
