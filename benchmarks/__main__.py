"""`make bench` runs them all; `make bench ARGS="solvers pages"` runs some."""

import subprocess
import sys

BENCHMARKS = (
    "solvers",
    "sliders",
    "pages",
    "reading",
    "backtest",
    "herd_size",
    "plans",
    "closed_loop",
    "load",
    "uploads",
)

if __name__ == "__main__":
    for name in sys.argv[1:] or BENCHMARKS:
        print(f"\n== {name}", flush=True)
        subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=True)
