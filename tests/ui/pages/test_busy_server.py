"""Time-outs, dying workers and Ctrl+C."""

import asyncio
import multiprocessing
import os
import signal
import sys

import psutil
import pytest

from benchmarks.visitor import Visitor
from moose_core import BusyError, deadline
from moose_core.scenario import Scenario
from moose_core.sensitivity.policy_map import map_row
from moose_ui.workers import map_workers
from tests.browser.harness import Server, run_in_own_loop
from tests.ui.driver import (
    alerts,
    assert_sound,
    figures_of,
    new_workspace,
    opened,
    text_of,
)


def request(price):
    rates = tuple(step / 100 for step in range(12))
    return map_workers.MapRequest(
        Scenario.parse({}), "meat_price", (price,), "discount_rate", rates
    )


def at_the_optimum():
    """The one goal that asks the solver anew for each price."""
    work = new_workspace()
    work.change(choice="own", goal="optimum")
    return work


def kill_workers():
    for worker in multiprocessing.active_children():
        worker.kill()
        worker.join()


@pytest.mark.parametrize(
    ("route", "query"),
    [
        ("regimes", {"meat_price": "71.5"}),
        ("path", {"meat_price": "70.5"}),
        # Not the meat price: its sweep is the same, and so cached, wherever its slider stands.
        ("sensitivity", {"discount_rate": "0.0125"}),
        ("sensitivity", {"model": "migration", "view": "map", "migration_rate": "0.123"}),
        ("compare", {"compare": ["model=herd&meat_price=73.5"]}),
        ("area", {"view": "goal", "workspace": at_the_optimum(), "meat_price": "76.5"}),
        ("area", {"view": "plan", "workspace": at_the_optimum(), "meat_price": "74.5"}),
    ],
)
def test_a_time_out_says_so_and_is_not_remembered(monkeypatch, route, query):
    with monkeypatch.context() as overloaded:
        overloaded.setattr(deadline, "DEADLINE_SECONDS", 1e-9)
        app = opened(route, unfold={"files"}, **query)
    assert "The server is too busy" in " ".join([*alerts(app), text_of(app)])
    assert not app.exception and not figures_of(app)
    assert not [each for each in app.caption if "no answer" in each.value]
    assert_sound(app.button("try-again").click().run())
    assert (alerts(app), len(figures_of(app))) == ([], 1)


def test_a_worker_that_dies_is_replaced_and_the_map_is_whole():
    asked, progress = request(81.5), []

    def die_once(share):
        progress.append(share)
        if len(progress) == 1:
            kill_workers()

    assert map_workers.policy_map(asked, die_once) == [
        map_row(*asked[:4], rate) for rate in asked.rows
    ]
    assert progress == sorted(set(progress))


def test_workers_that_keep_dying_do_not_blame_the_settings(monkeypatch):
    monkeypatch.setattr(map_workers, "_ATTEMPTS", 1)
    with pytest.raises(BusyError, match="Nothing is wrong with your settings"):
        map_workers.policy_map(request(82.5), lambda _share: kill_workers())


@pytest.mark.skipif(sys.platform == "win32", reason="needs process signals")
@pytest.mark.parametrize("is_finished", [True, False], ids=["after", "as it starts"])
@pytest.mark.slow
def test_ctrl_c_around_a_policy_map_prints_no_traceback(is_finished):
    async def draw_and_interrupt(server):
        async with Visitor(server.url) as visitor:
            family = psutil.Process(server.process.pid)
            drawing = asyncio.create_task(visitor.open("sensitivity", "model=migration&view=map"))
            if is_finished:
                assert (await drawing).charts == 1
            while len(family.children()) < 3:  # two workers, and the keeper of their locks
                await asyncio.sleep(0.02)
            await asyncio.sleep(0.1)
            # A terminal sends it to every process of the group.
            for process in (*family.children(), family):
                os.kill(process.pid, signal.SIGINT)
            drawing.cancel()

    with Server() as server:
        run_in_own_loop(draw_and_interrupt(server))
        assert server.process.wait(60) == 0
        assert "Traceback" not in server.log
