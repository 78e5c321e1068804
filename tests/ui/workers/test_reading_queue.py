import threading
import time
import weakref
from datetime import date
from queue import SimpleQueue
from types import SimpleNamespace

import pytest

from moose_core import BusyError, InputError, deadline
from moose_core.records import Correction, Reading, inspect_tables, read_records
from moose_ui.workers import expiring_cache, reading_queue
from moose_ui.workers.reading_queue import ReadingQueue, submit

PATIENCE_SECONDS = 100


def files(name, shot=10):
    return [(name, f"Year,Calves shot,Cows shot,Bulls shot\n2020,{shot},5,6\n".encode())]


def eventually(condition):
    for _ in range(PATIENCE_SECONDS * 20):
        if condition():
            return True
        time.sleep(0.05)
    return False


class HeldWorkers:
    """Stands in for the processes, and reads only while the test lets it."""

    def __init__(self):
        self.go, self.stopped = threading.Event(), threading.Event()
        self.stop, self._started = self.stopped.set, SimpleQueue()
        self.read, self.failures, self.seconds_left = [], [], []

    def run(self, work, request):
        self.read.append(request.files[0][0])
        self.seconds_left.append(deadline.seconds_left())
        self._started.put(None)
        self.go.wait(PATIENCE_SECONDS)
        if self.failures:
            raise self.failures.pop()
        return work(request)

    def hold(self, queue, name="first"):
        job = queue.submit(files(name))
        self._started.get(timeout=PATIENCE_SECONDS)
        return job


@pytest.fixture
def workers(monkeypatch):
    held = HeldWorkers()
    monkeypatch.setattr(reading_queue, "Worker", lambda: held)
    monkeypatch.setattr(reading_queue, "_UNWATCHED_SECONDS", 3600)
    yield held
    held.go.set()


@pytest.fixture
def queue(workers):
    return ReadingQueue(1)


def test_a_real_worker_gives_what_the_reader_gives():
    given, corrections = files("a.csv"), [Correction(0, 1, "shot_yearling")]
    assert submit(given, corrections).outcome() == (read_records(given, corrections), None)

    unmapped = [("b.csv", b"Year,Apples\n2020,1\n")]
    with pytest.raises(InputError) as refusal:
        read_records(unmapped)
    tables = inspect_tables(unmapped)
    assert submit(unmapped).outcome() == (Reading((), (), tables), refusal.value.message)

    with pytest.raises(InputError, match=r"c\.csv is empty"):
        submit([("c.csv", b"")]).outcome()


def test_the_first_to_come_is_served_first_and_the_others_know_their_place(queue, workers):
    jobs = [workers.hold(queue), queue.submit(files("second")), queue.submit(files("third"))]
    assert [(job.ahead, job.wait(0)) for job in jobs] == [(0, False), (1, False), (2, False)]
    workers.go.set()
    assert [(job.wait(PATIENCE_SECONDS), job.ahead) for job in jobs] == [(True, 0)] * 3
    assert workers.read == ["first", "second", "third"]


def test_a_second_worker_reads_beside_a_long_reading(workers):
    queue = ReadingQueue(2)
    jobs = [workers.hold(queue), workers.hold(queue, "second"), queue.submit(files("third"))]
    assert [job.ahead for job in jobs] == [0, 0, 2]


def test_the_same_files_are_read_once_and_shared(queue, workers):
    first, meanwhile = workers.hold(queue), queue.submit(files("first"))
    workers.go.set()
    assert first.outcome() is meanwhile.outcome() is queue.submit(files("first")).outcome()
    assert workers.read == ["first"]


def test_all_that_can_change_a_reading_sets_it_apart(queue, workers, monkeypatch):
    workers.go.set()
    one, other = files("a"), files("b")
    requests = [[one], [files("a", shot=11)], [other], [one + other], [other + one]]
    for request in [*requests, [one, [Correction(0, 1, None)]]]:
        assert queue.submit(*request).outcome().reading == read_records(*request)
    in_season = date(2020, 10, 1)
    monkeypatch.setattr(reading_queue, "date", SimpleNamespace(today=lambda: in_season))
    assert queue.submit(one).outcome().reading == read_records(one, today=in_season)
    assert len(workers.read) == 7


def test_a_failure_reaches_all_who_wait_and_is_not_kept(queue, workers):
    workers.failures.append(BusyError.interrupted())
    jobs = [workers.hold(queue), queue.submit(files("first"))]
    workers.go.set()
    for job in jobs:
        with pytest.raises(BusyError, match="interrupted"):
            job.outcome()
    assert queue.submit(files("first")).outcome().reading.areas


@pytest.mark.parametrize(
    ("limit", "value"), [("_MOST_QUEUED", 2), ("_MOST_QUEUED_BYTES", 2 * len(files("")[0][1]))]
)
def test_a_full_queue_refuses_only_new_files(queue, workers, monkeypatch, limit, value):
    monkeypatch.setattr(reading_queue, limit, value)
    jobs = [workers.hold(queue), queue.submit(files("second")), queue.submit(files("second"))]
    with pytest.raises(BusyError, match="Too many files are waiting"):
        queue.submit(files("third")).outcome()
    workers.go.set()
    assert all(job.outcome().reading.areas for job in jobs)
    assert queue.submit(files("third")).outcome().reading.areas


def test_a_dropped_job_is_not_read_unless_another_waits_for_the_same(queue, workers):
    workers.hold(queue)
    queue.submit(files("dropped"))
    leaving, staying = queue.submit(files("shared")), queue.submit(files("shared"))
    del leaving
    workers.go.set()
    assert staying.outcome().reading.areas
    assert workers.read == ["first", "shared"]


def test_a_job_that_is_left_alone_loses_its_place_but_not_its_answer(queue, workers, monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr(reading_queue, "time", clock)
    workers.hold(queue)
    left, watched = queue.submit(files("left")), queue.submit(files("watched"))
    clock.now = 3601
    watched.wait(0)
    workers.go.set()
    assert watched.outcome().reading.areas and left.outcome().reading.areas
    assert workers.read == ["first", "watched", "left"]


def test_waiting_does_not_count_against_the_deadline(queue, workers, monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    monkeypatch.setattr(deadline, "time", clock)
    workers.hold(queue)
    with deadline.deadline():
        job = queue.submit(files("second"))
        clock.now = 10 * deadline.DEADLINE_SECONDS
        workers.go.set()
        assert job.outcome().reading.areas
    assert workers.seconds_left == [deadline.DEADLINE_SECONDS] * 2


def test_a_visitor_who_waits_does_not_hold_up_a_stopping_server(queue, workers, monkeypatch):
    monkeypatch.setattr(reading_queue, "is_stopping", lambda: True)
    with pytest.raises(BusyError, match="interrupted"):
        workers.hold(queue).outcome()


def test_an_idle_queue_stops_its_worker_and_forgets_the_records(queue, workers, monkeypatch):
    workers.go.set()
    reading = weakref.ref(queue.submit(files("first")).outcome().reading)
    assert reading() is not None
    later = SimpleNamespace(monotonic=lambda: time.monotonic() + 301)
    for module in (reading_queue, expiring_cache):
        monkeypatch.setattr(module, "time", later)
    assert eventually(lambda: reading() is None)
    monkeypatch.setattr(reading_queue, "_IDLE_SECONDS", 0)
    assert workers.stopped.wait(PATIENCE_SECONDS)
