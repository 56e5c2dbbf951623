from collections.abc import Callable
from statistics import median
from time import perf_counter


def median_ms(
    work: Callable[..., object], *args: object, runs: int = 30, clock: Callable[[], float] = perf_counter
) -> float:
    """After one run to warm up."""
    work(*args)
    times = []
    for _ in range(runs):
        start = clock()
        work(*args)
        times.append(clock() - start)
    return median(times) * 1000
