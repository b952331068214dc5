"""The search of a region for the one point, and one set of conventions, that serve most cells.

Each round picks the largest set of cells that their tangents can serve at once, and moves there.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from lifeaudit.base.seeds import stream
from lifeaudit.inference.sample import Array
from lifeaudit.judging.basis import Basis
from lifeaudit.judging.numbers.recomputing import Value
from lifeaudit.judging.numbers.rows.cells import (
    Choice,
    Conventions,
    RowCell,
    consistent_choices,
    share_served,
)
from lifeaudit.judging.numbers.rows.region import Region
from lifeaudit.judging.numbers.rows.tangents import STEP, Tangents

_ROUNDS = 9
_VARIANTS = 6  # of a cell, the nearest
_CHOICES = 2
_RESTARTS = 3
_DRAWS = 8
_REACH = 5.0  # radii; a tangent understates what a curved cell can reach


@dataclass(frozen=True)
class Service:
    """The cells that one point gives, with their values there."""

    basis: Basis
    fall: float = 0.0
    served: dict[RowCell, Value] = field(default_factory=dict)


def served_at(cells: Sequence[RowCell], basis: Basis) -> dict[RowCell, Value]:
    own = {cell: cell.at(basis, {}) for cell in cells}
    if all(cell.printed.could_be(value.number) for cell, value in own.items()):
        return own
    costs = {
        cell: [
            (1e-6 * rank + 1e-3 * (not cell.printed.could_be(value.number)), value.conventions)
            for rank, value in enumerate(cell.variants(basis))
            if not cell.miss(value.number)
        ]
        for cell in cells
    }
    return {cell: cell.at(basis, each) for cell, each in consistent_choices(costs)[0].items()}


def spreads_in(region: Region, cells: Sequence[RowCell]) -> dict[RowCell, tuple[Value, float]]:
    """Each cell's nearest value at the top, and its spread over the region's unroundings."""
    draws = stream(0, "draws").standard_normal((_DRAWS, region.size))
    draws[:, : len(region.top)] = 0
    top, *bases = map(region.basis, [np.zeros(region.size), *draws]) if cells else [Basis()]
    found = {}
    for cell in cells:
        if variants := cell.variants(top):
            own = min(variants, key=lambda value: cell.miss(value.number))
            moved = np.array([cell.at(each, own.conventions).number for each in bases])
            if np.isfinite(deviation := np.sqrt(np.mean((moved - own.number) ** 2))):
                found[cell] = own, float(deviation)
    return found


def serve(
    region: Region, cells: Sequence[RowCell], needed: int = 1, starts: Sequence[Array] = ()
) -> Service:
    """The best that is found from the region's top, and from any further points of it.

    No point is sought that would serve fewer cells than are `needed`.
    """
    moves = [np.zeros(region.size), *map(region.move_to, starts)]
    slope = region.fall(moves[0])[1]
    if np.isfinite(region.depth) and np.linalg.norm(slope) > region.depth / 10:
        # On an edge a statistic can be infinite, and has no tangent; just inside it has.
        moves.append(slope / (slope @ slope) * region.depth / 100)
    best = Service(region.basis(moves[0]))
    # The K-S distance has kinks, beyond which a tangent cannot see.
    restarts = 0.5 * stream(0, "restarts").standard_normal((_RESTARTS, region.size))
    restarts[:, : len(region.top)] /= np.sqrt(len(region.top) or 1)
    hopeful = False
    for number, move in enumerate([*moves, *restarts]):
        if len(best.served) == len(cells) or (number >= len(moves) and not hopeful):
            break
        basis = region.basis(move)
        if region.holds(move) and len(served := served_at(cells, basis)) > len(best.served):
            best = Service(basis, region.fall(move)[0], served)
        if len(best.served) < len(cells) and region.size:
            for choice in _reachable(region, cells, move, basis)[:_CHOICES]:
                least = max(needed, len(best.served) + 1)
                if len(choice) >= least and share_served(cells, choice) >= region.least_share:
                    best = _pursue(region, choice, move, least) or best
                left = choice.keys() - best.served.keys()
                hopeful = bool(left) and all(cell.kin == "ks" for cell in left)
    return best


def _reachable(region: Region, cells: Sequence[RowCell], move: Array, basis: Basis) -> list[Choice]:
    _, slope, bend = region.fall(move)
    nudged = [region.basis(move + step) for step in STEP * np.eye(region.size)]
    drop = min(region.depth, _REACH * np.abs(slope).sum() + _REACH**2 * np.abs(bend).sum())
    costs: dict[RowCell, list[tuple[float, Conventions]]] = {cell: [] for cell in cells}
    for cell in cells:
        variants = [value for value in cell.variants(basis) if np.isfinite(value.number)]
        nearest = sorted(variants, key=lambda value: cell.miss(value.number))[:_VARIANTS]
        reach = None
        for value in nearest:
            # The kinds of information move alike, and only the first is cheap.
            if reach is None or not cell.from_hessian:
                first = variants[0] if cell.from_hessian else value
                changes = [
                    cell.at(each, first.conventions).number - first.number for each in nudged
                ]
                reach = _REACH * float(np.linalg.norm(np.nan_to_num(changes))) / STEP
                reach += abs(cell.per_loglik(first.conventions)) * drop
            if (miss := cell.miss(value.number)) <= reach:
                rank = 0.01 * miss / (reach or 1) + 1e-9 * len(costs[cell])
                costs[cell].append((rank, value.conventions))
    return consistent_choices(costs)


def _pursue(region: Region, choice: Choice, move: Array, least: int) -> Service | None:
    """A point that serves at least so many of the cells, under these conventions."""
    cells, best = list(choice), None
    per_loglik = np.array([cell.per_loglik(choice[cell]) for cell in cells])

    def values(at: Array) -> Array:
        basis = region.basis(at)
        return np.array([cell.at(basis, choice[cell]).number for cell in cells])

    here = values(move)
    for _ in range(_ROUNDS):
        tangents = np.array([values(move + step) - here for step in STEP * np.eye(region.size)])
        model = Tangents(region, cells, move, here, np.nan_to_num(tangents.T / STEP), per_loglik)
        step, count = model.most_served(least)
        if not count:
            break
        for share in (1.0, 0.3, 0.1):
            if np.isfinite(here := values(move + share * step)).all():
                break
        move = move + share * step
        hits = list(compress(cells, (model.low <= here) & (here <= model.high)))
        if len(hits) >= least and region.holds(move):
            basis, least = region.basis(move), len(hits) + 1
            served = {cell: cell.at(basis, choice[cell]) for cell in hits}
            best = Service(basis, region.fall(move)[0], served)
        if least > count or not np.isfinite(here).all():
            break
    return best
