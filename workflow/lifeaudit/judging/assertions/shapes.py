"""The shape of a curve, from its values on a grid."""

import numpy as np

_NOISE = 1e-7
_TRENDS = {
    (): "constant",
    (1,): "increasing",
    (-1,): "decreasing",
    (1, -1): "unimodal",
    (-1, 1): "bathtub",
}
_ACCEPTED = {
    "non-monotone": ("unimodal", "bathtub", "wavy"),
    "one-mode": ("unimodal", "increasing", "decreasing"),
}
WORDS = {
    "unimodal": "unimodal: it rises, then falls",
    "bathtub": "bathtub-shaped: it falls, then rises",
    "wavy": "neither monotone nor unimodal: it turns more than once",
    "one-mode": "single-peaked",
}


def has_shape(shape: str, x: np.ndarray, y: np.ndarray) -> tuple[bool, str]:
    """Whether the curve has the shape, and the shape that it has."""
    if shape.endswith(("convex", "concave")):
        logs = shape.startswith("log-")
        if logs and (y <= 0).any():
            return False, "not positive"
        bends = _bends(x, np.log(y) if logs else y, floor=float(logs))
        prefix = "log-" * logs
        actual = {(): "linear", (1,): "convex", (-1,): "concave"}.get(bends)
        wanted = 1 if shape.endswith("convex") else -1
        words = (
            prefix + actual if actual else f"{prefix}convex in parts and {prefix}concave in others"
        )
        return -wanted not in bends, words
    trend = _TRENDS.get(_directions(y), "wavy")
    return trend in _ACCEPTED.get(shape, (shape,)), WORDS.get(trend, trend)


def _directions(y: np.ndarray) -> tuple[int, ...]:
    """The successive directions of travel, with moves within the noise ignored."""
    directions: list[int] = []
    extreme = y[0]
    for value in y[1:]:
        way = 1 if value > extreme else -1
        if directions and way == directions[-1]:
            extreme = value
        elif abs(value - extreme) > _NOISE * max(abs(value), abs(extreme)):
            directions.append(way)
            extreme = value
    return tuple(directions)


def _bends(x: np.ndarray, y: np.ndarray, floor: float) -> tuple[int, ...]:
    """1 if it lies below a chord somewhere, and −1 if above one."""
    share = (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    gaps = y[:-2] + share * (y[2:] - y[:-2]) - y[1:-1]
    noise = _NOISE * np.maximum(np.abs(y[1:-1]), floor)
    return tuple(way for way in (1, -1) if (way * gaps > noise).any())
