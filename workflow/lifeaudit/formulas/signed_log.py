"""Numbers held as a sign and a log, so that they neither underflow nor overflow."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lifeaudit.formulas.calculus import primitives as fn
from lifeaudit.formulas.calculus.graph import ONE, ZERO, Expr, lift, stepwise
from lifeaudit.formulas.calculus.primitives import exp, less, where
from lifeaudit.formulas.calculus.special import NEGLIGIBLE

_below_or_nan = stepwise(lambda a, b: (a < b) | np.isnan(b))
_differ = stepwise(np.not_equal)
# Two huge logs that agree to rounding say only that their difference is far smaller than either.
_resolution = stepwise(lambda log: np.where(np.abs(log) > 1e3, np.abs(log) * 4e-16, 0.0))


@dataclass(frozen=True)
class SignedLog:
    """sign * exp(log). `value` is the same number as a float, with the digits that a log loses."""

    log: Expr
    sign: Expr
    value: Expr

    @staticmethod
    def of(value: Expr | float) -> "SignedLog":
        return SignedLog(fn.log_abs(value), fn.sign(value), lift(value))

    @staticmethod
    def from_log(log: Expr, sign: Expr = ONE) -> "SignedLog":
        return SignedLog(log, sign, sign * exp(log))

    @property
    def is_zero(self) -> bool:
        return self.value is ZERO and self.log.value == -np.inf

    @property
    def clipped_log(self) -> Expr:
        """The log of the number, with a negative one counted as 0."""
        return where(less(self.sign, 0), -np.inf if self.log.varies else np.nan, self.log)

    def __neg__(self) -> "SignedLog":
        return SignedLog(self.log, -self.sign, -self.value)

    def __sub__(self, other: "SignedLog") -> "SignedLog":
        return self + -other

    def __add__(self, other: "SignedLog") -> "SignedLog":
        if self.is_zero or other.is_zero:
            return other if self.is_zero else self
        if self.log is other.log and -self.sign is other.sign:
            return NOTHING
        value = self.value + other.value
        if value.value is not None and np.isfinite(value.value):
            return SignedLog.of(value)
        swap = _below_or_nan(self.log, other.log)
        larger = where(swap, other.log, self.log)
        gap = larger - where(swap, self.log, other.log)
        least = _resolution(larger)
        change = where(
            ZERO if self.sign is other.sign else _differ(self.sign, other.sign),
            fn.log_one_minus_exp(where(less(gap, least), least, gap)),
            fn.softplus(-gap),
        )
        total = SignedLog.from_log(
            larger + where(less(gap, 700), change, 0), where(swap, other.sign, self.sign)
        )
        return SignedLog(total.log, total.sign, where(less(larger, 300), value, total.value))

    def __mul__(self, other: "SignedLog") -> "SignedLog":
        if self.is_zero or other.is_zero:
            return NOTHING
        if self.log is ZERO or other.log is ZERO:
            return SignedLog(self.log + other.log, self.sign * other.sign, self.value * other.value)
        product = SignedLog.from_log(self.log + other.log, self.sign * other.sign)
        ordinary = both(less(self.log, 300), less(other.log, 300))
        value = where(ordinary, self.value * other.value, product.value)
        return SignedLog(product.log, product.sign, value)

    def inverse(self) -> "SignedLog":
        return SignedLog(-self.log, self.sign, 1 / self.value)

    def expm1(self) -> "SignedLog":
        return SignedLog(self.log + fn.log_exprel(self.value), self.sign, fn.expm1(self.value))

    def through_origin(self, function: Callable[[Expr], Expr]) -> "SignedLog":
        """A function such as sin or log1p, which leaves a tiny number as it is."""
        return choose(less(self.log, NEGLIGIBLE), self, SignedLog.of(function(self.value)))


NOTHING = SignedLog.of(0.0)
UNIT = SignedLog.of(1.0)
_and = stepwise(np.logical_and)


def both(first: Expr, second: Expr) -> Expr:
    if first is ONE or second is ONE:
        return second if first is ONE else first
    return _and(first, second)


def choose(condition: Expr, chosen: SignedLog, otherwise: SignedLog) -> SignedLog:
    return SignedLog(
        where(condition, chosen.log, otherwise.log),
        where(condition, chosen.sign, otherwise.sign),
        where(condition, chosen.value, otherwise.value),
    )
