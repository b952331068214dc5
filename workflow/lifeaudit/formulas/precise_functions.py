"""Functions in mpmath's arithmetic that end in bounded time, whatever their arguments."""

from collections.abc import Callable
from typing import Any

_HUGE = 1e40  # the exponent of exp(u) has about as many digits as u, and more would take long
_MOST_TERMS = 1500


def exp(mp: Any, u: Any) -> Any:
    if abs(u) > _HUGE:
        return mp.inf if u > 0 else mp.zero
    return mp.exp(u)


def power(mp: Any, base: Any, exponent: Any) -> Any:
    return exp(mp, exponent * mp.log(base)) if base > 0 else base**exponent


def gammainc(mp: Any, a: Any, z: Any) -> Any:
    """By the continued fractions of DLMF 8.9, since mpmath's series stall at large shapes."""
    if z <= 0 or z == mp.inf:
        return mp.mpf(z > 0)
    kernel = exp(mp, a * mp.log(z) - z - mp.loggamma(a))
    if z > a + 1:
        upper = _fraction(mp, z + 1 - a, lambda n: (n * (a - n), z + 2 * n + 1 - a))
        return 1 - kernel / upper
    return kernel / _fraction(mp, a, lambda n: (-(a + n // 2) * z if n % 2 else n // 2 * z, a + n))


def betainc(mp: Any, a: Any, b: Any, z: Any) -> Any:
    """By the continued fraction of DLMF 8.17.22."""
    if z <= 0 or z >= 1:
        return mp.mpf(z > 0)
    if z > (a + 1) / (a + b + 2):
        return 1 - _beta_tail(mp, b, a, 1 - z)
    return _beta_tail(mp, a, b, z)


def _beta_tail(mp: Any, a: Any, b: Any, z: Any) -> Any:
    def term(n: int) -> tuple[Any, int]:
        m = n // 2
        top = -(a + m) * (a + b + m) if n % 2 else m * (b - m)
        return top * z / ((a + (n - 1)) * (a + n)), 1

    log_beta = mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)
    return exp(mp, a * mp.log(z) + b * mp.log1p(-z) - log_beta) / a / _fraction(mp, mp.one, term)


def _fraction(mp: Any, first: Any, term: Callable[[int], tuple[Any, Any]]) -> Any:
    """first + a1/(b1 + a2/(b2 + ...)) by Lentz's method, where term(n) is (an, bn)."""
    value, c, d, settled = first, first, mp.zero, 0
    for n in range(1, _MOST_TERMS):
        top, bottom = term(n)
        c, d = bottom + top / c, 1 / (bottom + top * d)
        value *= c * d
        settled = settled + 1 if abs(c * d - 1) < mp.eps**0.8 else 0
        if settled == 2:
            return value
    raise ArithmeticError("the continued fraction has not settled")
