"""The simulate stage: bootstraps and simulation studies, in blocks that any shard can compute."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeaudit.base.errors import InputError
from lifeaudit.base.seeds import stream
from lifeaudit.computing.fitting import Progress, restore_fits
from lifeaudit.computing.plan import Plan
from lifeaudit.inference import Fit, bootstrap_block, simulate_block
from lifeaudit.paper.setup.scenarios import Scenario

Arrays = dict[str, NDArray[np.float64]]

# Each block has its own random stream, so changing this changes every simulated value.
BLOCK = 2500


@dataclass(frozen=True)
class _Task:
    key: str
    stream_name: str
    replicates: int
    draw: Callable[[np.random.Generator, int], Arrays]


def bootstrap_key(fit: str) -> str:
    return f"bootstrap.{fit}"


def simulation_key(name: str, scenario: int) -> str:
    return f"simulation.{name}.{scenario}"


def run_simulations(
    plan: Plan,
    fits: dict[str, Any],
    shard: int = 0,
    shards: int = 1,
    progress: Progress | None = None,
) -> Arrays:
    blocks = [
        (task, start // BLOCK, min(BLOCK, task.replicates - start))
        for task in _tasks(plan, restore_fits(plan, fits))
        for start in range(0, task.replicates, BLOCK)
    ][shard::shards]
    arrays: Arrays = {}
    for done, (task, block, size) in enumerate(blocks, 1):
        rng = stream(plan.settings.seed, plan.paper, task.stream_name, block)
        for field, values in task.draw(rng, size).items():
            arrays[f"{task.key}.{field}.{block:04d}"] = values
        if progress:
            progress("simulating", done, len(blocks))
    return arrays


def join_blocks(arrays: Mapping[str, NDArray[np.float64]]) -> Arrays:
    """All replicates of each task's field, by "<key>.<field>"."""
    blocks: dict[str, list[NDArray[np.float64]]] = {}
    for name in sorted(arrays):
        blocks.setdefault(name.rpartition(".")[0], []).append(arrays[name])
    return {name: np.concatenate(parts) for name, parts in blocks.items()}


def _tasks(plan: Plan, fits: dict[str, Fit]) -> Iterator[_Task]:
    for name in plan.tested:
        if name in fits and fits[name].by_likelihood and fits[name].status != "none":
            key, draw = bootstrap_key(name), partial(_bootstrap, fits[name])
            yield _Task(key, key, plan.settings.bootstrap_replicates, draw)
    for name, scenarios in plan.scenarios.items():
        for index, scenario in enumerate(scenarios):
            # Named by its values, so that adding a value to `each` changes no other scenario.
            stream_name = f"simulation.{name}.{sorted(scenario.variables.items())}"
            key, draw = simulation_key(name, index), partial(_simulate, scenario)
            yield _Task(key, stream_name, plan.settings.simulation_replicates, draw)


def _bootstrap(fit: Fit, rng: np.random.Generator, size: int) -> Arrays:
    try:
        block = bootstrap_block(fit, rng, size)
    except InputError:
        return {}  # the review says that these data allow no bootstrap test
    return {name: values for name, values in block.items() if name != "params"}


def _simulate(scenario: Scenario, rng: np.random.Generator, size: int) -> Arrays:
    truth, design = scenario.truth, scenario.design
    return {"params": simulate_block(truth, design, truth.family, rng, size, fixed=scenario.fixed)}
