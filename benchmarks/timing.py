"""Timing, and printing a figure beside its baseline."""

import statistics
import time


def median_seconds(work, repeats):
    work()  # compiles and imports, which is not what is measured
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def show(what, ours, baseline, *, faster=None, at_most=None):
    """The target is either so many times `faster`, or `at_most` so many times the baseline."""
    if faster:
        verdict, met = (
            f"{baseline / ours:6.1f}× faster (target {faster})",
            baseline / ours >= faster,
        )
    else:
        verdict, met = (
            f"{ours / baseline:6.2f}× (at most {at_most:.3g})",
            ours / baseline <= at_most,
        )
    times = f"{1000 * ours:8.1f} ms against {1000 * baseline:8.1f} ms"
    print(f"{what:44}{times} {verdict}  {'met' if met else 'MISSED'}", flush=True)
