"""Logs of the incomplete gamma and beta functions, differentiable in their shapes too.

The shape derivatives have no closed form. They are differences of the log function, which is
smooth on the scale of the step, and are good to about nine digits.
"""

from collections import deque
from collections.abc import Callable
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from lifeaudit.formulas.calculus import special
from lifeaudit.formulas.calculus.graph import ZERO, Expr, Primitive
from lifeaudit.formulas.calculus.primitives import exp, log_gamma, polygamma, softplus

_FIRST = np.array([2 / 3, -1 / 12])
_SECOND = np.array([4 / 3, -1 / 12])
_STEPS = np.array([1.0, 2.0, -1.0, -2.0])
_REMEMBERED = 6  # a program asks for each derivative of one call in turn


class _Stencil:
    """A log probability L and its shape derivatives at one set of arguments."""

    def __init__(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
        self.function, self.arguments = function, arguments
        self.value = function(*arguments)

    @cached_property
    def derivatives(self) -> dict[tuple[int, ...], Any]:
        *shapes, last = np.broadcast_arrays(*self.arguments)
        # The law's spread, which the smaller shape sets, is the scale on which it changes.
        share = 0.004 / np.sqrt(1 + np.minimum.reduce(shapes))
        lines = [(0,)] if len(shapes) == 1 else [(0,), (1,), (0, 1)]
        grown = 1 + np.multiply.outer(_STEPS, share)
        near = self.value > -0.1  # there it is log(-L) that is smooth
        centre = np.where(near, np.log(-self.value), self.value)
        slope, bend = {}, {}
        for line in lines:
            moved = self.function(
                *(s * grown if i in line else s for i, s in enumerate(shapes)), last
            )
            moved = np.where(near, np.log(-moved), moved) - centre
            slope[line] = np.tensordot(_FIRST, moved[:2] - moved[2:], 1) / share
            bend[line] = np.tensordot(_SECOND, moved[:2] + moved[2:], 1) / share**2
        found: dict[tuple[int, ...], Any] = {}
        for i, shape in enumerate(shapes):
            found[i,] = slope[i,] / shape
            found[i, i] = (bend[i,] + near * slope[i,] ** 2) / shape / shape
        if len(shapes) == 2:
            mixed = (bend[0, 1] - bend[0,] - bend[1,]) / 2 + near * slope[0,] * slope[1,]
            found[0, 1] = mixed / shapes[0] / shapes[1]
        level = self.value > -1e-200
        return {
            by: np.where(near, np.where(level, 0.0, self.value * change), change)
            for by, change in found.items()
        }


_stencils: deque[_Stencil] = deque(maxlen=_REMEMBERED)


def _by_shapes(function: Callable[..., Any], by: tuple[int, ...], *arguments: Any) -> Any:
    for stencil in tuple(_stencils):
        if stencil.function is function and all(map(np.array_equal, stencil.arguments, arguments)):
            break
    else:
        stencil = _Stencil(function, tuple(map(np.array, arguments)))
        _stencils.appendleft(stencil)
    return stencil.derivatives[by] if by else stencil.value


@cache
def _log_beta(by: tuple[int, ...]) -> Primitive:
    def slope(node: Expr, inner: list[Expr]) -> Expr:
        first, second = (_log_beta(tuple(sorted((*by, i))))(*node.operands) for i in (0, 1))
        return first * inner[0] + second * inner[1]

    return Primitive(partial(special.log_beta, by), slope)


def _gamma_kernel(by: tuple[int, ...], a: Expr, log_z: Expr) -> Expr:
    """log(z^a exp(-z) / Γ(a)), or a shape derivative of it."""
    if not by:
        return a * log_z - exp(log_z) - log_gamma(a)
    return log_z - polygamma(0)(a) if len(by) == 1 else -polygamma(1)(a)


def _beta_kernel(by: tuple[int, ...], a: Expr, b: Expr, logit: Expr) -> Expr:
    """log(z^a (1 - z)^b / B(a, b)), or a shape derivative of it."""
    logs = -softplus(-logit), -softplus(logit)
    if not by:
        return a * logs[0] + b * logs[1] - _log_beta(by)(a, b)
    return (logs[by[0]] if len(by) == 1 else ZERO) - _log_beta(by)(a, b)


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
