"""Independent pieces of work, on several cores where that pays, with their progress."""

import os
import time
from collections.abc import Callable, Sequence
from typing import TypeVar

Result = TypeVar("Result")
Progress = Callable[[str, int, int], None]  # what, done, total

_WORTH_SHARING = 1.0  # seconds of work, after which starting other processes is a small cost


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def run_all(
    work: Sequence[Callable[[], Result]],
    what: str,
    progress: Progress | None,
    cores: int = 1,
    slow: bool = False,
) -> list[Result]:
    """The results in order. For more than one core, each piece must be picklable.

    Work that is not known to be `slow` begins in this process, in case it is soon done.
    """
    results: list[Result] = []
    started, cores = time.perf_counter(), min(cores, usable_cores())

    def report(done: int) -> None:
        if progress and work:
            progress(what, done, len(work))

    report(0)
    for piece in work:
        rest = work[len(results) :]
        slow |= time.perf_counter() - started > _WORTH_SHARING
        if cores > 1 and len(rest) > 1 and slow:
            from concurrent.futures import ProcessPoolExecutor, as_completed

            with ProcessPoolExecutor(min(cores, len(rest))) as pool:
                futures = [pool.submit(each) for each in rest]
                for done, _ in enumerate(as_completed(futures), len(results) + 1):
                    report(done)
                return results + [future.result() for future in futures]
        results.append(piece())
        report(len(results))
    return results
