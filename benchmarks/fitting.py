"""Time lifeaudit's fits beside its peers, on one thread, and print a Markdown table.

Usage: python -m uv run --locked --group benchmark python benchmarks/fitting.py
All data are synthetic. A peer's time counts only if its estimate agrees with lifeaudit's.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MPLBACKEND="agg")

import json
import platform
import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import lifelines
import numpy as np
import pandas as pd
import surpyval
from numpy.typing import NDArray
from reliability.Fitters import Fit_Weibull_2P
from scipy import stats

import lifeaudit

Array = NDArray[Any]
REPLICATES = 999


def timed(work: Callable[[], Any], budget: float = 1.5) -> tuple[float, Any]:
    """The least CPU time of as many runs as the budget allows, and the result."""
    seconds: list[float] = []
    while sum(seconds) < budget:
        start = time.process_time()
        result = work()
        seconds.append(time.process_time() - start)
    return min(seconds), result


def censored_sample(n: int) -> tuple[Array, Array]:
    """Weibull lives, each with its own censoring time; 30% are suspended on average."""
    rng = np.random.default_rng(n)
    life, stop = 100 * rng.weibull(1.5, (2, n))
    stop *= (7 / 3) ** (1 / 1.5)
    return np.minimum(life, stop), life <= stop


def with_lifeaudit(times: Array, failed: Array) -> float:
    data = lifeaudit.LifeData.from_arrays(times, np.where(failed, "F", "S"))
    return lifeaudit.fit(data, "weibull").params["shape"]


def with_scipy(times: Array, failed: Array) -> float:
    return stats.weibull_min.fit(stats.CensoredData.right_censored(times, ~failed), floc=0)[0]


def with_surpyval(times: Array, failed: Array) -> float:
    return surpyval.Weibull.fit(times, c=(~failed).astype(int)).beta


def with_lifelines(times: Array, failed: Array) -> float:
    return lifelines.WeibullFitter().fit(times, failed).rho_


def with_reliability(times: Array, failed: Array) -> float:
    quiet = {"show_probability_plot": False, "print_results": False}
    return Fit_Weibull_2P(times[failed], times[~failed], **quiet).beta


PEERS = {
    "scipy": with_scipy,
    "surpyval": with_surpyval,
    "lifelines": with_lifelines,
    "reliability": with_reliability,
}


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def row(work: str, ours: str, peers: str, result: str, target: str, is_met: bool) -> None:
    verdict = "met" if is_met else "**missed**"
    print(f"| {work} | {ours} | {peers} | {result} | {target} | {verdict} |", flush=True)


def weibull_fit(n: int) -> None:
    sample = censored_sample(n)
    ours, shape = timed(partial(with_lifeaudit, *sample))
    fastest, shown = np.inf, []
    for name, fitter in PEERS.items():
        seconds, theirs = timed(partial(fitter, *sample))
        if abs(theirs / shape - 1) > 1e-2:
            shown.append(f"{name} disagrees (shape {theirs:.4g}, not {shape:.4g})")
        else:
            shown.append(f"{name} {duration(seconds)}")
            fastest = min(fastest, seconds)
    work, ratio = f"Weibull fit with standard errors, 30% censored, n = {n:,}", fastest / ours
    row(work, duration(ours), ", ".join(shown), f"{ratio:.0f}x", "5x", 5 <= ratio < np.inf)


def bootstrap(work: str, times: Array, family: Any, peer: Any, known: dict[str, float]) -> None:
    ours, test = timed(lambda: lifeaudit.fit(times, family).goodness_of_fit(REPLICATES))
    theirs, other = timed(
        lambda: stats.goodness_of_fit(
            peer, times, known_params=known, statistic="ad", n_mc_samples=REPLICATES, rng=1
        )
    )
    row(
        f"{work}, n = {len(times)}, {REPLICATES} replicates",
        f"{duration(ours)} (p = {test.p_values['ad']:.2f})",
        f"scipy {duration(theirs)} (p = {other.pvalue:.2f})",
        f"{theirs / ours:.0f}x",
        "50x",
        theirs / ours >= 50,
    )


# VmHWM is this program's own peak; ru_maxrss would include that of the process that started it.
READ_AND_FIT = """
import json, re, sys, time
from pathlib import Path
from lifeaudit import fit, read
seconds = []
for _ in range(5):
    start = time.process_time()
    fit(read(sys.argv[1]), "weibull")
    seconds.append(time.process_time() - start)
peak = re.search(r"VmHWM:\\s*(\\d+)", Path("/proc/self/status").read_text())
print(json.dumps([min(seconds), int(peak[1]) * 1024 / 1e6]))
"""


def read_and_fit(n: int, folder: Path) -> tuple[float, float]:
    """CPU seconds without the imports, and the whole process's peak memory in MB."""
    times, failed = censored_sample(n)
    path = folder / f"{n}.csv"
    pd.DataFrame({"time": times, "state": np.where(failed, "F", "S")}).to_csv(path, index=False)
    command = [sys.executable, "-c", READ_AND_FIT, str(path)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def large_file() -> None:
    with tempfile.TemporaryDirectory() as folder:
        small, _ = read_and_fit(10**5, Path(folder))
        large, memory = read_and_fit(10**6, Path(folder))
    work, ratio = "reading and fitting 1,000,000 rows", large / small
    row(f"{work}: memory", f"{memory:.0f} MB", "", "", "under 500 MB", memory < 500)
    ours = f"{duration(large)} ({duration(small)} for 100,000)"
    row(f"{work}: time", ours, "", f"{ratio:.1f}x", "at most 12x", ratio <= 12)


def main() -> None:
    warnings.simplefilter("ignore")
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", *PEERS))
    print(f"CPU time on one thread. Python {platform.python_version()}, {packages}.\n")
    print("| work | lifeaudit | peers | ratio | target | |\n" + "| --- " * 6 + "|")
    for n in (23, 1000, 10**6):
        weibull_fit(n)
    rng = np.random.default_rng(1)
    times = 100 * rng.weibull(0.9, 188)
    bootstrap("bootstrap test, Weibull", times, "weibull", stats.weibull_min, {"loc": 0})
    times = stats.exponweib(2, 1, scale=100).rvs(50, random_state=rng)
    family = lifeaudit.formula_family("(1 - exp(-lam * x)) ** alpha")
    work = "bootstrap test, exponentiated exponential as a formula"
    bootstrap(work, times, family, stats.exponweib, {"loc": 0, "c": 1})
    large_file()


if __name__ == "__main__":
    main()
