"""A lecture hall on one server: waiting times, errors, isolation and memory."""

import argparse
import asyncio
import random
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import NamedTuple

import psutil
from websockets.exceptions import WebSocketException

from benchmarks.audience import PAGES, Part
from benchmarks.dragger import drag
from benchmarks.tally import Tally, report
from benchmarks.visitor import MissingControlError, Visitor
from moose_core.records import to_csv
from tests.browser.harness import Server
from tools.herd_simulator import simulate_area

SECONDS, PAUSE_SECONDS = 180, 5
MOVES_ALONE, HEAVY_ROUNDS_ALONE, MOST_HEAVY_ROUNDS = 6, 2, 2000
# How long an overloaded server may run over before the remaining moves count as errors.
GRACE_SECONDS = 60


async def move_sliders(visitor, tally, part, moves, pause):
    def note(action, value, screen):
        tally.add(action, screen)
        if not screen.errors:
            tally.seen.append((part, value, screen.address, screen.answer))

    started = time.monotonic()
    note("First page", None, await visitor.open(part.page.route, part.query))
    for move, value in enumerate(part.values(moves), start=1):
        await asyncio.sleep(started + move * pause - time.monotonic())
        note("Slider", value, await visitor.slide(part.page.slider, part.label(value)))


async def draw_maps(visitor, tally, rounds):
    # A cost of its own keeps the maps apart from those of the baseline.
    query = f"view=map&traffic_cost_male={2101 + rounds[0]}"
    tally.add("Policy map", await visitor.open("sensitivity", query))
    costs, sizes = (visitor.control("slider", key) for key in ("traffic_cost", "herd_size"))
    other_costs = [label for label in costs.options if label not in costs.raw_value]
    random.Random(0).shuffle(other_costs)
    # When the costs run out, another herd size makes them all new again.
    moves = [
        move
        for size in sizes.options
        if size not in sizes.raw_value
        for move in (*(("traffic_cost", cost) for cost in other_costs), ("herd_size", size))
    ]
    for move in moves[: len(rounds) - 1]:
        tally.add("Policy map", await visitor.slide(*move))


async def fit_areas(visitor, tally, rounds):
    await visitor.open("area", "view=records")
    for seed in rounds:
        # New records in each round, so that no fit comes from a cache.
        records = to_csv([simulate_area(100 + seed).records]).encode()
        uploaded = await visitor.upload([("area.csv", records)])
        tally.add("Area upload", uploaded, has_chart=False)
        tally.add("Area fit", await visitor.pick("area:step", "2 Herd"))
        tally.add("Area's three plans", await visitor.pick("area:step", "3 Goal"))
        tally.add("Area quotas", await visitor.pick("area:step", "4 Plan"))
        await visitor.pick("area:step", "1 Records")
        # The next file would otherwise wait beside these records, which would stay in use.
        await visitor.press("area:undo")


async def visit(url, tally, activity, *arguments, delay=0):
    """A dropped connection or an endless wait is counted, and ends only this visit."""
    await asyncio.sleep(delay)
    try:
        async with Visitor(url) as visitor:
            await activity(visitor, tally, *arguments)
    except (OSError, WebSocketException, MissingControlError) as error:
        tally.errors.append(f"{activity.__name__}: {type(error).__name__} {error}")


def megabytes(server):
    """Resident memory with the workers'. Libraries they share count once for each process."""
    parent, total = psutil.Process(server.process.pid), 0
    for process in (parent, *parent.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


async def watch_memory(server, tally, seconds):
    for _ in range(seconds + GRACE_SECONDS):
        tally.megabytes.append(megabytes(server))
        await asyncio.sleep(1)


async def alone(server, heavy_work):
    tally = Tally()
    for number in range(len(PAGES)):
        await visit(server.url, tally, move_sliders, Part(number), MOVES_ALONE, 0.3)
    for activity in heavy_work:
        await visit(server.url, tally, activity, range(HEAVY_ROUNDS_ALONE))
    tally.megabytes.append(megabytes(server))
    return tally


async def together(server, tally, heavy_work, visitors, seconds):
    moves = seconds // PAUSE_SECONDS
    parts = [Part(len(PAGES) + number) for number in range(visitors)]
    rounds = range(HEAVY_ROUNDS_ALONE, MOST_HEAVY_ROUNDS)
    beside = [asyncio.create_task(visit(server.url, tally, each, rounds)) for each in heavy_work]
    beside.append(asyncio.create_task(watch_memory(server, tally, seconds)))
    hall = [
        visit(
            server.url, tally, move_sliders, part, moves, PAUSE_SECONDS,
            delay=PAUSE_SECONDS * seat / visitors,
        )
        for seat, part in enumerate(parts)
    ]  # fmt: skip
    try:
        await asyncio.wait_for(asyncio.gather(*hall), seconds + GRACE_SECONDS)
    except TimeoutError:
        tally.errors.append("The visitors did not get through their moves in time")
    for task in beside:
        if not task.cancel():
            task.result()
            tally.errors.append("Work beside the hall ended before the hall did")
    await asyncio.wait(beside)


def measure(hall, seconds):
    with Server() as server:
        baseline = asyncio.run(alone(server, hall.heavy_work))
        baseline.errors += ["Traceback in the log"] * server.log.count("Traceback")
        logged = len(server.log)
        tally, seats = Tally(), range(100, 100 + hall.draggers)
        with ThreadPoolExecutor(max(1, hall.draggers)) as threads:
            drags = [
                threads.submit(drag, server.port, tally, each, seconds + PAUSE_SECONDS)
                for each in seats
            ]
            asyncio.run(together(server, tally, hall.heavy_work, hall.visitors, seconds))
        tally.errors += [f"drag: {error!r}" for each in drags if (error := each.exception())]
        tally.errors += ["Traceback in the log"] * server.log[logged:].count("Traceback")
    return baseline, tally


class Hall(NamedTuple):
    visitors: int
    target_seconds: float
    heavy_work: tuple = ()
    draggers: int = 0
    beside: str = ""


HALLS = {
    "sliders": Hall(200, 2),
    "dragging": Hall(30, 1, draggers=10, beside=", while 10 more drag without pause"),
    "heavy": Hall(
        40, 4, (draw_maps, fit_areas), beside=", while one more draws maps and another fits areas"
    ),
}


def main(seconds=SECONDS, names=tuple(HALLS), visitors=None):
    for name in names:
        hall = HALLS[name]._replace(visitors=visitors or HALLS[name].visitors)
        moving = f"each moving a slider every {PAUSE_SECONDS} s for {seconds} s"
        print(f"{hall.visitors} visitors, {moving}{hall.beside}", flush=True)
        report(*measure(hall, seconds), hall.target_seconds, memory_targets=name == "sliders")


def _options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, help="default: each run's own")
    parser.add_argument("--seconds", type=int, default=SECONDS, help="default: %(default)s")
    parser.add_argument("--only", choices=HALLS, help="default: all runs")
    options = parser.parse_args()
    is_count_sound = options.visitors is None or 1 <= options.visitors <= 400
    if not (is_count_sound and PAUSE_SECONDS <= options.seconds <= 3600):
        parser.error(f"choose 1 to 400 visitors and {PAUSE_SECONDS} to 3600 seconds")
    return options.seconds, [options.only] if options.only else list(HALLS), options.visitors


if __name__ == "__main__":
    main(*_options())
