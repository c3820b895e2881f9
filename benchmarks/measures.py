"""The units and summaries that several benchmarks share."""

import statistics
import time
from collections.abc import Sequence

KIB_A_MIB = 1024
BYTES_A_MIB = 2**20


def milliseconds_since(started: float) -> float:
    """Give the time since a reading of `time.perf_counter`."""
    return (time.perf_counter() - started) * 1000


def median_and_p95(milliseconds: Sequence[float]) -> str:
    """Describe some times by their median and their 95th percentile."""
    twentieths = statistics.quantiles(milliseconds, n=20)
    return f"median {statistics.median(milliseconds):.0f} ms, p95 {twentieths[-1]:.0f} ms"
