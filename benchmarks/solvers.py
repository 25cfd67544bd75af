"""CPU time of every solver on 10,000 distinct points: `python -m benchmarks.solvers`."""

import time
import timeit
from functools import partial

from tests.solvers.examples import SOLVERS, scattered_arguments

POINTS = 10_000
TARGET_MS = 20


def main() -> None:
    timings = []
    for solver in SOLVERS:
        run = partial(solver.evaluate, *scattered_arguments(solver, POINTS))
        seconds = min(timeit.repeat(run, timer=time.process_time, number=1, repeat=3))
        timings.append((seconds * 1e3, solver.name))
    timings.sort(reverse=True)
    for milliseconds, name in timings[:8]:
        print(f"{name:40} {milliseconds:6.1f} ms (target {TARGET_MS})")
    print(f"{f'median of {len(timings)} solvers':40} {timings[len(timings) // 2][0]:6.1f} ms")


if __name__ == "__main__":
    main()
