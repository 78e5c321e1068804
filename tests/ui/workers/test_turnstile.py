from types import SimpleNamespace

import pytest

from moose_ui.workers import turnstile
from moose_ui.workers.turnstile import Turnstile


@pytest.mark.parametrize(("busy_gaps", "waited"), [(0, 1), (2, 3), (1000, 5)])
def test_the_next_goes_on_when_the_server_is_calm_but_never_waits_for_ever(
    monkeypatch, busy_gaps, waited
):
    events = []
    clock = SimpleNamespace(
        sleep=lambda _: events.append("gap"),
        process_time=lambda: min(events.count("gap"), busy_gaps),
    )
    monkeypatch.setattr(turnstile, "time", clock)
    line = Turnstile()
    line.add(SimpleNamespace(set=lambda: events.append("first")))
    line.add(SimpleNamespace(set=iter(()).__next__))  # ends the serving
    with pytest.raises(StopIteration):
        line.serve()
    assert events == ["first", *["gap"] * waited]
