"""A visitor who drags a slider without pause, asking for results as the browser does."""

import itertools
import json
import time
from http.client import HTTPConnection
from urllib.parse import urlencode

from benchmarks.audience import Part
from benchmarks.visitor import TIME_LIMIT_SECONDS, Screen, answer_in


def drag(port, tally, seat, seconds):
    """Each stroke starts from a link of its own, so that no frame comes from a cache."""
    connection = HTTPConnection("127.0.0.1", port, timeout=TIME_LIMIT_SECONDS)
    end = time.monotonic() + seconds
    for stroke in itertools.count(1):
        part = Part(seat, variant=stroke)
        for value in sorted(part.steps):
            if time.monotonic() > end:
                connection.close()
                return
            tally.add("Dragged frame", _frame(connection, part, value))


def _frame(connection, part, value):
    started, page = time.perf_counter(), part.page
    slider = page.slider.removeprefix("fixed_")
    step = urlencode({"at": part.label(value)})
    connection.request("GET", f"/frame/{page.route or 'regimes'}/{slider}?{part.query}&{step}")
    frame = json.load(connection.getresponse())
    return Screen(
        seconds=time.perf_counter() - started,
        answer=answer_in(frame.get("parts", {}).get("answer", "")),
        charts=bool(frame.get("figure")),
        errors=frame["problems"],
    )
