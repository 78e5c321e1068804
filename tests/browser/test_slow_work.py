"""One visitor's slow work holds up nobody else, and work that nobody waits for is dropped."""

import asyncio
import select
import socket
import time
from contextlib import ExitStack, suppress

import psutil

from benchmarks.visitor import Visitor
from tests.browser.harness import run_in_own_loop
from tests.browser.slider_moves import Hand

# Each of these takes about ten seconds of processor time.
SLOW = "/frame/path/meat_price?effort_cost=100&discount_rate=0.15&years=120&at={price}"


def processor_seconds(server):
    """Of the server and its workers, also those that have ended."""
    parent = psutil.Process(server.process.pid)
    seconds = sum(parent.cpu_times()[:4])
    for worker in parent.children():
        with suppress(psutil.NoSuchProcess):
            seconds += sum(worker.cpu_times()[:2])
    return seconds


def seconds_until_idle(server):
    """The processor time that it uses from now until it rests."""
    at_first = before = processor_seconds(server)
    while time.sleep(0.5) or (now := processor_seconds(server)) - before > 0.02:
        before = now
    return now - at_first


def test_a_drag_passes_ten_slow_requests_which_are_dropped_when_their_visitors_leave(visit, server):
    visitor = visit("path")
    with ExitStack() as waiting:
        slow = []
        for price in range(81, 91):
            slow.append(waiting.enter_context(socket.create_connection(("127.0.0.1", server.port))))
            slow[-1].sendall(f"GET {SLOW.format(price=price)} HTTP/1.1\r\nHost: a\r\n\r\n".encode())
        Hand(visitor, "Cows: starting herd").grab().move(0.31).move(0.63).let_go()
        answered, *_ = select.select(slow, [], [], 0)
        assert len(answered) < 5
    assert seconds_until_idle(server) < 10


def test_ten_sensitivity_charts_are_dropped_when_their_visitors_leave(server):
    async def open_and_leave(cost):
        async with Visitor(server.url) as visitor:
            with suppress(TimeoutError):
                query = f"view=tornado&trophy_market=true&effort_cost={cost}"
                await asyncio.wait_for(visitor.open("sensitivity", query), 1)

    async def crowd():
        await asyncio.gather(*map(open_and_leave, range(110, 120)))

    run_in_own_loop(crowd())
    assert seconds_until_idle(server) < 5  # to finish them takes about thirty
