"""Check by simulation that 5% tests reject 5% of true models and 95% intervals cover 95%.

Usage: python -m uv run --locked python benchmarks/calibration.py [SAMPLES]
Prints a Markdown table. The synthetic data are drawn by scipy, from fixed seeds.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

import argparse
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import stats

import lifeaudit
from lifeaudit import Fit, LifeData

Array = NDArray[np.float64]
REPLICATES = 99  # (99 + 1) * 5% is whole, so an exact test has exactly its level
TESTS = {"ks": "K-S", "ad": "A²", "cvm": "W²", "pearson": "Pearson"}


def complete(lives: Array, _: Array) -> LifeData:
    return LifeData.from_arrays(lives)


def suspended(lives: Array, others: Array) -> LifeData:
    stops = 1.7 * others
    return LifeData.from_arrays(np.minimum(lives, stops), np.where(lives < stops, "F", "S"))


def stopped(lives: Array, _: Array) -> LifeData:
    return LifeData.from_arrays(np.minimum(lives, 12), np.where(lives < 12, "F", "S"))


def inspected(lives: Array, _: Array) -> LifeData:
    edges = np.array([0, 3, 6, 9, 12, 16, np.inf])
    counts = np.histogram(lives, edges)[0]
    columns = edges[:-1], np.array([*"IIIII", "S"]), counts, np.r_[edges[1:-1], np.nan]
    return LifeData.from_arrays(*(column[counts > 0] for column in columns))


@dataclass(frozen=True)
class Setting:
    label: str
    family: str
    truth: Any  # a frozen scipy distribution
    shape: tuple[str, float]
    n: int
    observe: Callable[[Array, Array], LifeData]


WEIBULL = "weibull", stats.weibull_min(1.5, scale=10), ("shape", 1.5)
LOGNORMAL = "lognormal", stats.lognorm(0.8, scale=8), ("sigma", 0.8)
GAMMA = "gamma", stats.gamma(2, scale=5), ("shape", 2)
SETTINGS = [
    Setting("Weibull, complete", *WEIBULL, 50, complete),
    Setting("Weibull, 31% suspended at random", *WEIBULL, 60, suspended),
    Setting("lognormal, test stopped at a set time", *LOGNORMAL, 60, stopped),
    Setting("gamma, complete", *GAMMA, 50, complete),
    Setting("Weibull, 5 inspections", *WEIBULL, 100, inspected),
]


def trial(setting: Setting, result: Fit, seed: int) -> Iterator[tuple[str, float, bool]]:
    """Each check's name, its nominal rate, and whether the event happened."""
    for name, p_value in result.goodness_of_fit(REPLICATES, seed).p_values.items():
        yield TESTS[name], 0.05, p_value <= 0.05
    name, value = setting.shape
    for label, target, truth in (
        (name, name, value),
        ("B10", ("quantile", 0.1), setting.truth.ppf(0.1)),
    ):
        low, high = result.interval(target)
        yield label, 0.95, low <= truth <= high


def calibrate(index: int, setting: Setting, samples: int) -> str:
    rng = np.random.default_rng([1, index])
    events, without_estimate = defaultdict(list), 0
    for seed in range(samples):
        data = setting.observe(*setting.truth.rvs((2, setting.n), random_state=rng))
        result = lifeaudit.fit(data, setting.family)
        if result.params is None:
            without_estimate += 1
            continue
        for name, nominal, happened in trial(setting, result, index * samples + seed):
            events[name, nominal].append(happened)
    cells = defaultdict(list)
    for (name, nominal), happened in events.items():
        is_off = stats.binomtest(int(sum(happened)), len(happened), nominal).pvalue < 0.01
        rate = f"{np.mean(happened):.1%}"
        cells[nominal].append(f"{name} {f'**{rate}**' if is_off else rate}")
    rejected, covered = (", ".join(cells[nominal]) for nominal in (0.05, 0.95))
    return f"| {setting.label} | {setting.n} | {rejected} | {covered} | {without_estimate} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("samples", nargs="?", type=int, default=500, help="for each setting")
    samples = parser.parse_args().samples
    error = np.sqrt(0.05 * 0.95 / samples)
    print(f"{samples} samples a row: a rate's standard error is {error:.1%}.")
    print("A rate in bold is outside the central 99% of its Monte Carlo distribution.\n")
    print("| true model and data | n | 5% test rejects | 95% profile interval covers | no fit |")
    print("| --- " * 5 + "|")
    for index, setting in enumerate(SETTINGS):
        print(calibrate(index, setting, samples), flush=True)


if __name__ == "__main__":
    main()
