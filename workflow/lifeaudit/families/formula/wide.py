"""Numbers held as a sign and a log, so that they neither underflow nor overflow."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lifeaudit.families.calculus import functions as fn
from lifeaudit.families.calculus.functions import exp, less, where
from lifeaudit.families.calculus.graph import ONE, ZERO, Expr, lift, stepwise
from lifeaudit.families.calculus.special import NEGLIGIBLE

_sign = stepwise(lambda u: np.copysign(1.0, u))
_below_or_nan = stepwise(lambda a, b: (a < b) | np.isnan(b))
_differ = stepwise(np.not_equal)
# Two huge logs that agree to rounding say only that their difference is far smaller than either.
_resolution = stepwise(lambda log: np.where(np.abs(log) > 1e3, np.abs(log) * 4e-16, 0.0))


@dataclass(frozen=True)
class Wide:
    """sign * exp(log). `value` is the same number as a float, with the digits that a log loses."""

    log: Expr
    sign: Expr
    value: Expr

    @staticmethod
    def of(value: Expr | float) -> "Wide":
        return Wide(fn.log_abs(value), _sign(value), lift(value))

    @staticmethod
    def from_log(log: Expr, sign: Expr = ONE) -> "Wide":
        return Wide(log, sign, sign * exp(log))

    @property
    def is_zero(self) -> bool:
        return self.value is ZERO and self.log.value == -np.inf

    @property
    def clipped_log(self) -> Expr:
        """The log of the number, with a negative one counted as 0."""
        return where(less(self.sign, 0), -np.inf if self.log.varies else np.nan, self.log)

    def __neg__(self) -> "Wide":
        return Wide(self.log, -self.sign, -self.value)

    def __sub__(self, other: "Wide") -> "Wide":
        return self + -other

    def __add__(self, other: "Wide") -> "Wide":
        if self.is_zero or other.is_zero:
            return other if self.is_zero else self
        if self.log is other.log and -self.sign is other.sign:
            return NOTHING
        value = self.value + other.value
        if value.value is not None and np.isfinite(value.value):
            return Wide.of(value)
        swap = _below_or_nan(self.log, other.log)
        larger = where(swap, other.log, self.log)
        gap = larger - where(swap, self.log, other.log)
        least = _resolution(larger)
        change = where(
            ZERO if self.sign is other.sign else _differ(self.sign, other.sign),
            fn.log_one_minus_exp(where(less(gap, least), least, gap)),
            fn.softplus(-gap),
        )
        total = Wide.from_log(
            larger + where(less(gap, 700), change, 0), where(swap, other.sign, self.sign)
        )
        return Wide(total.log, total.sign, where(less(larger, 300), value, total.value))

    def __mul__(self, other: "Wide") -> "Wide":
        if self.is_zero or other.is_zero:
            return NOTHING
        if self.log is ZERO or other.log is ZERO:
            return Wide(self.log + other.log, self.sign * other.sign, self.value * other.value)
        product = Wide.from_log(self.log + other.log, self.sign * other.sign)
        ordinary = both(less(self.log, 300), less(other.log, 300))
        value = where(ordinary, self.value * other.value, product.value)
        return Wide(product.log, product.sign, value)

    def inverse(self) -> "Wide":
        return Wide(-self.log, self.sign, 1 / self.value)

    def expm1(self) -> "Wide":
        return Wide(self.log + fn.log_exprel(self.value), self.sign, fn.expm1(self.value))

    def through_origin(self, function: Callable[[Expr], Expr]) -> "Wide":
        """A function such as sin or log1p, which leaves a tiny number as it is."""
        return choose(less(self.log, NEGLIGIBLE), self, Wide.of(function(self.value)))


NOTHING = Wide.of(0.0)
UNIT = Wide.of(1.0)
_and = stepwise(np.logical_and)


def both(first: Expr, second: Expr) -> Expr:
    if first is ONE or second is ONE:
        return second if first is ONE else first
    return _and(first, second)


def choose(condition: Expr, chosen: Wide, otherwise: Wide) -> Wide:
    return Wide(
        where(condition, chosen.log, otherwise.log),
        where(condition, chosen.sign, otherwise.sign),
        where(condition, chosen.value, otherwise.value),
    )
