"""The points that a paper's analysis could have reached, in coordinates that make them a ball."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lifeaudit.inference.sample import Array
from lifeaudit.judging.basis import Basis
from lifeaudit.judging.numbers.rows.space import Space
from lifeaudit.judging.numbers.rows.unrounding import Unrounding

MOST_OF_A_ROW = 2 / 3
_WIDEST = 2.0  # in coordinates, along a direction that neither box nor likelihood limits


@dataclass(frozen=True, eq=False)
class Region:
    """The points of a box whose log-likelihood is at most `depth` below the box's `top`.

    A `move` is a step from the top in the region's own scale, followed by any unrounding.
    """

    name: str  # the fit's; there is no space for the summaries of a data set
    space: Space | None
    low: Array
    high: Array
    top: Array
    depth: float
    unrounding: Unrounding | None = None

    @property
    def size(self) -> int:
        return len(self.top) + (self.unrounding.size if self.unrounding else 0)

    @property
    def least_share(self) -> float:
        """Of a row that a point must serve. Among many wrong cells, one or two match by chance."""
        return MOST_OF_A_ROW if self.unrounding else 0.5

    @cached_property
    def _axes(self) -> Array:
        """How the point follows each part of a move."""
        if self.space is None or not self.top.size:
            return np.zeros((0, self.size))
        _, gradient, hessian = self.space.derivatives(self.top[:, None])
        half = np.clip((self.high - self.low) / 2, 1e-13, _WIDEST)
        curvature, directions = np.linalg.eigh(
            np.nan_to_num(-hessian[:, :, 0] * half * half[:, None])
        )
        metric = (directions * np.abs(curvature)) @ directions.T / (2 * max(self.depth, 1e-4))
        metric += np.diag(1 + np.nan_to_num(gradient[:, 0] * half / max(self.depth, 1e-4)) ** 2 / 4)
        stiffness, directions = np.linalg.eigh(np.nan_to_num(metric))
        axes = half[:, None] * directions / np.sqrt(np.maximum(stiffness, 1))
        return np.c_[axes, self.unrounding.response] if self.unrounding else axes

    def point(self, move: Array) -> Array:
        return self.top + self._axes @ move

    def move_to(self, point: Array) -> Array:
        return np.linalg.lstsq(self._axes, point - self.top, rcond=1e-15)[0]

    def basis(self, move: Array) -> Basis:
        data = self.unrounding.basis_data(move[len(self.top) :]) if self.unrounding else {}
        if self.space is None:
            return Basis({}, data)
        point = np.clip(self.point(move), self.space.low, self.space.high)
        return Basis({self.name: self.space.params(point)}, data)

    def fall(self, move: Array) -> tuple[float, Array, Array]:
        """How far the log-likelihood is below the top's, and its two derivatives in the move."""
        k, slope, bend = len(self.top), np.zeros(self.size), np.zeros((self.size,) * 2)
        if self.space is None or not k:
            return 0.0, slope, bend
        data = self.unrounding.data(move[k:]) if self.unrounding else None
        points = np.c_[self.point(move), self.point(np.r_[np.zeros(k), move[k:]])]
        points = np.clip(points, self.space.low[:, None], self.space.high[:, None])
        value, gradient, hessian = self.space.derivatives(points, data)
        axes = self._axes[:, :k]
        slope[:k], bend[:k, :k] = -gradient[:, 0] @ axes, -axes.T @ hessian[:, :, 0] @ axes
        return float(value[1] - value[0]), np.nan_to_num(slope), np.nan_to_num(bend)

    @cached_property
    def walls(self) -> tuple[Array, Array, Array]:
        """PaperRows, and the least and the most that each times a move may be, in hundredths."""
        reach = 2 * np.linalg.norm(self._axes[:, : len(self.top)], axis=1)
        width = np.maximum(np.minimum(self.high - self.low, reach), 1e-15) / 100
        return (
            self._axes / width[:, None],
            (self.low - self.top) / width,
            (self.high - self.top) / width,
        )

    def holds(self, move: Array) -> bool:
        rows, least, most = self.walls
        inside = ((rows @ move >= least - 1) & (rows @ move <= most + 1)).all()
        likely = not self.unrounding or self.unrounding.excess(move[len(self.top) :]) <= 0.02
        return bool(inside and likely and not self.fall(move)[0] > self.depth + 1e-9)
