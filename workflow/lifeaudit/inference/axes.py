"""Maps from a coordinate without ends to a parameter's range."""

from dataclasses import dataclass

import numpy as np

from lifeaudit.inference.sample import Array


@dataclass(frozen=True)
class ParameterAxis:
    """parameter = origin + scale * shape(coordinate)."""

    shape: str  # exp, sinh, logistic or linear
    origin: float = 0.0
    scale: float = 1.0

    @classmethod
    def spanning(cls, low: float, high: float, finite: str = "logistic") -> "ParameterAxis":
        if np.isfinite(low) and np.isfinite(high):
            return cls(finite, low, high - low)
        if np.isfinite(low):
            return cls("exp", low)
        return cls("exp", high, -1.0) if np.isfinite(high) else cls("sinh")

    def parameter(self, u: Array) -> tuple[Array, Array, Array]:
        """The parameter, and its first two derivatives."""
        if self.shape == "exp":
            value = slope = bend = np.exp(u)
        elif self.shape == "sinh":
            value = bend = np.sinh(u)
            slope = np.cosh(u)
        elif self.shape == "logistic":
            value = 1 / (1 + np.exp(-u))
            slope = value / (1 + np.exp(u))
            bend = slope * (1 - 2 * value)
        else:
            value, slope, bend = u, np.ones_like(u), np.zeros_like(u)
        return self.origin + self.scale * value, self.scale * slope, self.scale * bend

    def coordinate(self, parameter: Array | float) -> Array:
        value = (np.asarray(parameter, dtype=float) - self.origin) / self.scale
        if self.shape == "exp":
            return np.log(np.maximum(value, 0))
        if self.shape == "logistic":
            value = np.clip(value, 0, 1)
            return np.log(value) - np.log1p(-value)
        return np.arcsinh(value) if self.shape == "sinh" else value
