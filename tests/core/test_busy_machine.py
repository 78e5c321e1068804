"""The clock may refuse an answer, and never changes one."""

import signal
import subprocess
import sys
import time

import pytest

from moose_core import BusyError, SolverError, deadline, optimal_path, solve
from moose_core.herd.solvers import local_optimum, nlp
from moose_core.messages import blaming
from moose_core.records import read_records
from moose_core.scenario import Scenario
from moose_core.sensitivity import sweeps
from moose_core.sensitivity.policy_map import map_row
from tests.core.records.builders import ROWS, xlsx

BARELY_PAYS = {"regime": "OM", "parameters": {"meat_price": 44, "discount_rate": 0.02}}
PULSES = {"regime": "LOF", "parameters": {"effort_cost": 50}}
HERD = Scenario.parse(BARELY_PAYS)


def pause_in_every_solve(monkeypatch, seconds):
    paused, clock, run = [0.0], time.monotonic, nlp.Program.solve

    def pausing(*arguments):
        paused[0] += seconds
        return run(*arguments)

    monkeypatch.setattr(time, "monotonic", lambda: clock() + paused[0])
    monkeypatch.setattr(nlp.Program, "solve", pausing)


def test_pauses_do_not_turn_a_herd_extinct(monkeypatch):
    idle = solve(BARELY_PAYS)
    pause_in_every_solve(monkeypatch, 1.6)
    assert solve(BARELY_PAYS) == idle
    assert sum(idle.stock) == pytest.approx(86_529, abs=1)


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGSTOP")
@pytest.mark.slow
def test_a_path_is_the_same_in_a_process_that_is_starved():
    """IPOPT has a clock of its own, so this process really is stopped."""
    code = f"""if True:
        from moose_core import optimal_path
        first = optimal_path({PULSES})
        print("compiled", flush=True)
        assert optimal_path({PULSES}) == first
        print(first.present_value())"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout.readline() == "compiled\n"
        for _ in range(2):
            time.sleep(0.06)
            child.send_signal(signal.SIGSTOP)
            time.sleep(2.1)
            child.send_signal(signal.SIGCONT)
        assert float(child.stdout.read()) == optimal_path(PULSES).present_value()


def test_a_search_that_runs_out_of_steps_is_no_proof_of_extinction(monkeypatch):
    monkeypatch.setattr(local_optimum, "_MOST_ANCHORS", 1)
    with pytest.raises(SolverError, match="passed the solver's checks"):
        solve(BARELY_PAYS)


@pytest.mark.parametrize(
    "work",
    [
        lambda: solve(BARELY_PAYS),
        lambda: optimal_path(PULSES),
        lambda: sweeps.sweep(HERD, "meat_price", (44, 60)),
        lambda: sweeps.swings(HERD, 0.1),
        lambda: sweeps.keeping_policy(HERD, "meat_price", (44, 60)),
        lambda: map_row(HERD, "meat_price", (44, 60), "discount_rate", 0.02),
    ],
)
def test_a_time_out_is_an_error_and_never_a_gap(monkeypatch, work):
    pause_in_every_solve(monkeypatch, deadline.DEADLINE_SECONDS + 1)
    with pytest.raises(BusyError, match="too busy"), blaming("my scenario"):
        work()


def test_one_deadline_covers_a_whole_sweep(monkeypatch):
    pause_in_every_solve(monkeypatch, deadline.DEADLINE_SECONDS / 20)
    assert solve({}).status == "optimal"
    with pytest.raises(BusyError):
        sweeps.solve_along(Scenario.parse({}), "meat_price", range(60, 100))


def test_waiting_for_another_visitors_solve_ends_at_the_deadline(monkeypatch):
    monkeypatch.setattr(deadline, "DEADLINE_SECONDS", 0.2)
    with nlp._IPOPT_LOCK, pytest.raises(BusyError):
        optimal_path({})


def test_a_slow_workbook_is_not_called_damaged(monkeypatch):
    monkeypatch.setattr(deadline, "DEADLINE_SECONDS", 0.005)
    with pytest.raises(BusyError):
        read_records([("shot.xlsx", xlsx({"Shot": ROWS}))])
