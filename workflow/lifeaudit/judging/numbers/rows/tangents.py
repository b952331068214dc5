"""A row near one point, with tangents for its cells and a parabola for its log-likelihood."""

import numpy as np

from lifeaudit.inference.sample import Array, Mask
from lifeaudit.judging.numbers.rows.cells import RowCell
from lifeaudit.judging.numbers.rows.region import Region

STEP = 1e-4  # of the forward differences, in a region's own scale
_MARGINS = (0.2, 0.005)  # of a half-width: the search aims well inside each range, if it can
_MENDABLE = 0.25  # standard deviations
_SUSPECTS = 6
_LONGEST = 60.0  # radii


class Tangents:
    """Each cell and each limit of the region is a quadratic in the step, to be kept in a range."""

    def __init__(
        self,
        region: Region,
        cells: list[RowCell],
        move: Array,
        values: Array,
        slopes: Array,
        per_loglik: Array,
    ) -> None:
        self._cells = len(cells)
        fall, falling, bend = region.fall(move)
        low, high, scale = np.array([(cell.low, cell.high, cell.scale) for cell in cells]).T
        # An unrounding has far more freedom than a row has cells, so a near miss can be mended.
        slack = _MENDABLE * np.linalg.norm(slopes[:, len(region.top) :], axis=1)
        self.low, self.high = low, high = low - slack, high + slack
        scale = scale + slack
        bends = np.multiply.outer(-per_loglik / scale, bend)
        # A forward difference has a share of the parabola in it.
        slopes = slopes / scale[:, None] - np.einsum("cii->ci", bends) * STEP / 2
        parts = [((low - values) / scale, (high - values) / scale, slopes, bends)]
        rows, least, most = region.walls
        parts.append(
            (least - rows @ move, most - rows @ move, rows, np.zeros((len(rows), *bend.shape)))
        )
        if np.isfinite(region.depth):
            unit = max(region.depth, 1e-6) / 100
            parts.append(
                (np.r_[-np.inf], np.r_[95 - fall / unit], falling[None] / unit, bend[None] / unit)
            )
        if region.unrounding:
            weight = (np.arange(len(move)) >= len(region.top)) * 100 / region.unrounding.bound
            parts.append(
                (
                    np.r_[-np.inf],
                    np.r_[100 - weight @ move**2],
                    2 * (weight * move)[None],
                    2 * np.diag(weight)[None],
                )
            )
        self._least, self._most, self._slopes, self._bends = map(
            np.concatenate, zip(*parts, strict=True)
        )
        self._gap = np.maximum(np.maximum(self._least, -self._most), 0)[: self._cells]
        self._curved = np.asarray(self._bends.any(axis=(1, 2)))

    def _solve(self, kept: Mask) -> Array | None:
        """The shortest step that serves the kept cells, if there is one."""
        rows = np.r_[kept, np.ones(len(self._least) - self._cells, bool)]
        for margin in _MARGINS:
            least, most = self._least + margin, self._most - margin
            straight = rows & ~self._curved
            start = _shortest(self._slopes[straight], least[straight], most[straight])
            if start is None:
                continue
            # At a peak the log-likelihood has no slope to show the way down.
            aside = 0.2 * np.cos(np.arange(len(start)))
            for offset in (0, 1, -1) if (kept & self._curved[: self._cells]).any() else (0,):
                if (
                    step := self._refined(rows, least, most, start + offset * aside, margin)
                ) is not None:
                    return step
        return None

    def _refined(
        self, rows: Mask, least: Array, most: Array, step: Array, margin: float
    ) -> Array | None:
        """Each parabola is replaced by its tangent at the latest step, until none is missed."""
        slopes, bends, least, most = self._slopes[rows], self._bends[rows], least[rows], most[rows]
        for _ in range(10):
            turn = bends @ step
            lag = turn @ step / 2
            if (found := _shortest(slopes + turn, least + lag, most + lag)) is None:
                return None
            step = found
            change = (slopes + bends @ step / 2) @ step
            if ((change > least - margin / 2) & (change < most + margin / 2)).all():
                return step
        return None

    def most_served(self, least: int) -> tuple[Array, int]:
        """A step, and how many cells it serves: at least so many, or else none."""
        n = self._cells
        kept = np.isfinite(self._slopes[:n].sum(axis=1) + self._gap)
        reach = np.linalg.norm(self._slopes[:n], axis=1) + np.abs(self._bends[:n]).max(axis=(1, 2))
        while kept.sum() >= least:
            if (step := self._solve(kept)) is not None:
                return step, int(kept.sum())
            # First those that would need the longest step on their own.
            suspects = sorted(
                np.flatnonzero(kept), key=lambda i: -self._gap[i] / (reach[i] + 1e-300)
            )
            for i in suspects[:_SUSPECTS] if kept.sum() > least else ():
                if (step := self._solve(kept & (np.arange(n) != i))) is not None:
                    return step, int(kept.sum()) - 1
            kept[suspects[0]] = False
        return np.zeros(self._slopes.shape[1]), 0


def _shortest(slopes: Array, least: Array, most: Array) -> Array | None:
    """The shortest x with least <= slopes @ x <= most, by Lawson and Hanson's least distance."""
    from scipy.optimize import nnls

    rows, floors = np.concatenate([slopes, -slopes]), np.concatenate([least, -most])
    sizes = np.linalg.norm(rows, axis=1)
    if not (floors <= _LONGEST * sizes).all():
        return None
    binding = floors > -_LONGEST * sizes
    if not (floors > 0).any():
        return np.zeros(slopes.shape[1])
    system = (np.c_[rows, floors][binding] / sizes[binding, None]).T
    wanted = np.eye(len(system))[-1]
    try:
        residual = system @ nnls(system, wanted)[0] - wanted
    except RuntimeError:  # it has not converged
        return None
    return -residual[:-1] / residual[-1] if -residual[-1] > 1 / _LONGEST**2 else None
