"""Coordinates in which every parameter ranges over the whole real line."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from lifeaudit.families.functions import Parameter, Values


def from_coordinates(parameters: Sequence[Parameter], coordinates: Values) -> list[Values]:
    """One array a parameter, from coordinates whose last axis runs over the parameters."""
    values = []
    for index, parameter in enumerate(parameters):
        u, low, high = coordinates[..., index], parameter.low, parameter.high
        if np.isfinite(low) and np.isfinite(high):
            share = special.expit(np.clip(u, -30, 30))
            values.append(low * (1 - share) + high * share)
        elif np.isfinite(low) or np.isfinite(high):
            distance = np.exp(np.clip(u, -700, 700))
            values.append(low + distance if np.isfinite(low) else high - distance)
        else:
            values.append(u)
    return values


def scattered(count: int, dimensions: int) -> Values:
    """Evenly spread points in (-1, 1)^dimensions, the same on every run (a Kronecker sequence)."""
    root = 2.0
    for _ in range(40):
        root = (1 + root) ** (1 / (dimensions + 1))
    steps = root ** -np.arange(1.0, dimensions + 1)
    return 2 * ((0.5 + np.arange(1, count + 1)[:, None] * steps) % 1) - 1
