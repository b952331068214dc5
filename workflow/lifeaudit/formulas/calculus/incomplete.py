"""Logs of the incomplete gamma and beta functions, differentiable in their shapes too.

The shape derivatives have no closed form. They are sixth-order differences of the log function,
which is smooth on the scale of the step, and are good to about ten digits.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from lifeaudit.formulas.calculus import special
from lifeaudit.formulas.calculus.graph import ZERO, Expr, Primitive
from lifeaudit.formulas.calculus.primitives import exp, log_gamma, polygamma, softplus

_FIRST = (3 / 4, -3 / 20, 1 / 60)
_SECOND = (3 / 2, -3 / 20, 1 / 90)


def _by_shapes(function: Callable[..., Any], by: tuple[int, ...], *arguments: Any) -> Any:
    """A shape derivative of a log probability L. Near 0 it is log(-L) that is smooth."""
    value = function(*arguments)
    if not by:
        return value
    near = value > -0.1

    def smooth(*moved: Any) -> Any:
        result = function(*moved)
        return np.where(near, np.log(-result), result)

    change = _differenced(smooth, by, *arguments)
    if len(by) == 2 and near.any():
        first = {shape: _differenced(smooth, (shape,), *arguments) for shape in set(by)}
        change = change + near * first[by[0]] * first[by[1]]
    return np.where(near, np.where(value > -1e-200, 0.0, value * change), change)


def _differenced(function: Callable[..., Any], by: tuple[int, ...], *arguments: Any) -> Any:
    """The derivative of a function by the shapes whose positions are listed (at most two)."""
    if not by:
        return function(*arguments)
    shape = arguments[by[0]]
    step = 0.008 * shape / np.sqrt(1 + shape)
    twice = len(by) == 2 and by[0] == by[1]

    def at(steps: int) -> Any:
        moved = list(arguments)
        moved[by[0]] = shape + steps * step
        return _differenced(function, () if twice else by[1:], *moved)

    if twice:
        centre = 2 * at(0)
        return sum(w * (at(n) + at(-n) - centre) for n, w in enumerate(_SECOND, 1)) / step**2
    return sum(w * (at(n) - at(-n)) for n, w in enumerate(_FIRST, 1)) / step


def _gamma_kernel(by: tuple[int, ...], a: Expr, log_z: Expr) -> Expr:
    """log(z^a exp(-z) / Γ(a)), or a shape derivative of it."""
    if not by:
        return a * log_z - exp(log_z) - log_gamma(a)
    return log_z - polygamma(0)(a) if len(by) == 1 else -polygamma(1)(a)


def _beta_kernel(by: tuple[int, ...], a: Expr, b: Expr, logit: Expr) -> Expr:
    """log(z^a (1 - z)^b / B(a, b)), or a shape derivative of it."""
    shapes, logs = (a, b), (-softplus(-logit), -softplus(logit))
    if not by:
        return a * logs[0] + b * logs[1] + (log_gamma(a + b) - log_gamma(a) - log_gamma(b))
    if len(by) == 1:
        return logs[by[0]] + (polygamma(0)(a + b) - polygamma(0)(shapes[by[0]]))
    return polygamma(1)(a + b) - (polygamma(1)(shapes[by[0]]) if by[0] == by[1] else ZERO)


@cache
def _incomplete(function: Callable[..., Any], by: tuple[int, ...]) -> Primitive:
    kernel: Callable[..., Expr]
    kernel = _beta_kernel if function is special.log_beta_lower else _gamma_kernel

    def slope(node: Expr, inner: list[Expr]) -> Expr:
        def excess(*shapes: int) -> Expr:
            return kernel(shapes, *node.operands) - _incomplete(function, shapes)(*node.operands)

        upper = function is special.log_gamma_upper
        along = -_gamma_hazard(*node.operands) if upper else exp(excess())
        if len(by) == 1:
            along = along * excess(*by)
        elif by:
            along = along * (excess(by[0]) * excess(by[1]) + excess(*by))
        total = along * inner[-1]
        for shape, moved in enumerate(inner[:-1]):
            if moved is not ZERO:
                total += _incomplete(function, tuple(sorted((*by, shape))))(*node.operands) * moved
        return total

    return Primitive(partial(_by_shapes, function, by), slope)


def _gamma_hazard_slope(hazard: Expr, inner: list[Expr]) -> Expr:
    a, log_z = hazard.operands
    by_shape = _gamma_kernel((0,), a, log_z) - _incomplete(special.log_gamma_upper, (0,))(a, log_z)
    return hazard * (by_shape * inner[0] + (a - exp(log_z) + hazard) * inner[1])


_gamma_hazard = Primitive(special.gamma_hazard, _gamma_hazard_slope)
log_gamma_lower = _incomplete(special.log_gamma_lower, ())  # (a, log z)
log_gamma_upper = _incomplete(special.log_gamma_upper, ())
log_beta_lower = _incomplete(special.log_beta_lower, ())  # (a, b, log odds of z)
