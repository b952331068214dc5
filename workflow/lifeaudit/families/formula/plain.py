"""A formula in ordinary arithmetic: fast, with a measure of how far it can be trusted."""

import math
from collections.abc import Sequence

import numpy as np
from scipy import special

from lifeaudit.base.syntax import Call, Name, Node, Number, Operation
from lifeaudit.families.calculus import functions as fn
from lifeaudit.families.calculus.functions import exp, expm1, log, log_one_minus_exp
from lifeaudit.families.calculus.graph import (
    ADD,
    DIVIDE,
    MULTIPLY,
    ONE,
    SUBTRACT,
    ZERO,
    Derivative,
    Expr,
    Primitive,
    lift,
    ordered,
    stepwise,
    unary,
    variable,
)
from lifeaudit.families.calculus.incomplete import log_beta_lower, log_gamma_lower
from lifeaudit.families.family import Kind, Parameter

_X = variable(0)
_SMALLEST = 1e-290
# nan where the argument is negative or about to underflow, which sends the point to anchored.py.
_wary_log = Primitive(lambda u: np.log(np.where(u > _SMALLEST, u, np.nan)), log.slope)
_erf = unary(special.erf, lambda u, result: 2 / math.sqrt(math.pi) * exp(-(u * u)))
_kept_by_sum = stepwise(lambda total, term: np.minimum(np.abs(total / term), 1))
_kept_by_log = stepwise(lambda result: np.minimum(np.abs(result), 1))
_is_probability = stepwise(lambda u: (u >= 0) & (u <= 1))
_DIRECT = {"exp": exp, "expm1": expm1, "erf": _erf, "sin": fn.sin, "cos": fn.cos, "tan": fn.tan}


class Plain:
    def __init__(self, tree: Node, parameters: Sequence[Parameter]) -> None:
        self._names = {"x": _X, "pi": lift(math.pi)}
        self._signs = {_X: 1}
        for index, parameter in enumerate(parameters, 1):
            self._names[parameter.name] = variable(index)
            self._signs[variable(index)] = (parameter.low >= 0) - (parameter.high <= 0)
        self.cdf = self._value(tree)

    def log_function(self, kind: Kind) -> tuple[Expr, Expr]:
        """The function, and the fraction of its precision that cancellation leaves."""
        if kind == "logpdf":
            value = Derivative(_X)(self.cdf)
        else:
            value = self.cdf if kind == "logcdf" else self._subtract(ONE, self.cdf)
        terms, rest = self._factored(value)
        kept = ONE
        for node in ordered([*terms, rest]):
            if node.varies:
                kept = kept * self._kept(node)
            elif node.primitive in (ADD, SUBTRACT) and not self._sign(node):
                # A constant such as 1 + erf(-8) cancels too; a - 1 is exact.
                exact = not any(each.primitive for each in node.operands)
                kept = kept * (ONE if exact else _kept_by_sum(node, node.operands[0]))
        return _total(terms) + _log(rest), kept

    def inside(self) -> Expr:
        """1 where the formula lies between 0 and 1."""
        return _is_probability(self.cdf)

    def _kept(self, node: Expr) -> Expr:
        if node.primitive is _wary_log:
            return _kept_by_log(node)
        if node.primitive is log_one_minus_exp or node.primitive is fn.inverse_expm1:
            return fn.less(_SMALLEST, node.operands[0])
        if node.primitive in (fn.sin, fn.cos):
            return _kept_by_sum(node, node.operands[0])
        if node.primitive is fn.tan:
            return _kept_by_log(1 / node)
        if node.primitive in (ADD, SUBTRACT) and not self._sign(node):
            exact = all(not each.varies or each in (_X, log(_X)) for each in node.operands)
            return ONE if exact else _kept_by_sum(node, node.operands[0])
        return ONE

    def _value(self, node: Node) -> Expr:
        match node:
            case Number(value):
                return lift(value)
            case Name(name):
                return self._names[name]
            case Call(Name(name), arguments):
                return self._call(name, *map(self._value, arguments))
            case Operation("neg", (operand,)):
                return -self._value(operand)
        assert isinstance(node, Operation)
        a, b = map(self._value, node.operands)
        match node.operator:
            case "+":
                return self._subtract(b, -a) if _is_negation(a) else a + b
            case "-":
                return self._subtract(a, b)
            case "*":
                return a * b
            case "/":
                return a / b
        return self._power(a, b)

    def _call(self, name: str, *arguments: Expr) -> Expr:
        *shapes, u = arguments
        match name:
            case "log":
                return self._log(u)
            case "log1p":
                return self._log(1 + u) if u.varies else fn.log1p(u)
            case "sqrt":
                return self._power(u, lift(0.5))
            case "atan":
                return fn.atan(u)
            case "gamma":
                return exp(fn.log_gamma(u)) * (1 if self._sign(u) > 0 else fn.gamma_sign(u))
            case "Phi":
                return exp(fn.log_normal_cdf(u))
            case "gammainc":
                return exp(log_gamma_lower(*shapes, self._log(u)))
            case "betainc":
                return exp(
                    log_beta_lower(*shapes, self._log(u) - self._log(self._subtract(ONE, u)))
                )
        return _DIRECT[name](u)

    def _power(self, base: Expr, exponent: Expr) -> Expr:
        whole = exponent.value is not None and exponent.value.is_integer()
        if whole and (self._sign(base) <= 0 or not base.varies):
            return fn.whole_power(base, int(exponent.value or 0))
        return exp(exponent * self._log(base))

    def _subtract(self, a: Expr, b: Expr) -> Expr:
        if b is ONE and a is not ONE:
            return -self._subtract(ONE, a)
        if a is ONE:
            if b.primitive is exp:
                return -expm1(b.operands[0])
            if b.primitive is SUBTRACT and b.operands[0] is ONE:
                return b.operands[1]
            if _is_negation(b) and b.operands[1].primitive is expm1:
                return exp(b.operands[1].operands[0])
        return a - b

    def _log(self, value: Expr) -> Expr:
        terms, rest = self._factored(value)
        return _total(terms) + _log(rest)

    def _factored(self, value: Expr) -> tuple[dict[Expr, Expr], Expr]:
        """A product as exp(sum of coefficient * term) times the factors of unknown sign."""
        powers = {value: 1}
        terms: dict[Expr, Expr] = {}
        rest = ONE
        for node in reversed(ordered([value])):
            power, sign = powers.get(node, 0), self._sign(node)
            if power and node.primitive in (MULTIPLY, DIVIDE):
                a, b = node.operands
                powers[a] = powers.get(a, 0) + power
                powers[b] = powers.get(b, 0) + (power if node.primitive is MULTIPLY else -power)
            elif power and sign:
                _collect(terms, self._log_size(node, sign), lift(power))
                rest = rest * (sign if power % 2 else 1)
            elif power:
                rest = rest * fn.whole_power(node, power)
        return {term: factor for term, factor in terms.items() if factor is not ZERO}, rest

    def _log_size(self, node: Expr, sign: int) -> Expr:
        """The log of the size of a factor whose sign is known."""
        operands = node.operands
        if node.primitive is exp:
            return operands[0]
        if node.primitive is expm1:
            return log_one_minus_exp(sign * operands[0]) + (operands[0] if sign > 0 else ZERO)
        if node.primitive is fn.inverse_expm1:
            return -operands[0] - log_one_minus_exp(operands[0])
        if node.primitive is ADD and ONE in operands:
            return fn.log1p(operands[operands[0] is ONE])
        return _log(sign * node)

    def _sign(self, root: Expr) -> int:
        """1 or -1 where the form alone settles it, else 0."""
        for node in ordered([root], self._signs):
            signs = [self._signs[operand] for operand in node.operands]
            sign = 0
            if node.value is not None:
                sign = int(node.value > 0) - int(node.value < 0)
            elif node.primitive in (MULTIPLY, DIVIDE):
                sign = signs[0] * signs[1]
            elif node.primitive in (ADD, SUBTRACT):
                sign = signs[0] * (signs[0] == (signs[1] if node.primitive is ADD else -signs[1]))
            elif node.primitive in (expm1, fn.log1p, fn.atan, _erf, fn.inverse_expm1):
                sign = signs[0]
            elif node.primitive is exp:
                sign = 1
            elif node.primitive in (
                log_one_minus_exp,
                fn.log_normal_cdf,
                log_gamma_lower,
                log_beta_lower,
            ):
                sign = -1
            self._signs[node] = sign
        return self._signs[root]


def _log(value: Expr) -> Expr:
    return _wary_log(value) if value.varies and value is not _X else log(value)


def _is_negation(node: Expr) -> bool:
    return node.primitive is MULTIPLY and node.operands[0].value == -1


def _collect(terms: dict[Expr, Expr], addend: Expr, factor: Expr) -> None:
    """Add to a sum of terms. Like terms merge, so a log that cancels is never computed."""
    shares = {addend: factor}
    for node in reversed(ordered([addend])):
        share = shares.get(node, ZERO)
        if share is ZERO:
            continue
        parts = []
        if node.primitive in (ADD, SUBTRACT) and share.value is not None:
            parts = [
                (node.operands[0], share),
                (node.operands[1], share if node.primitive is ADD else -share),
            ]
        elif node.primitive is MULTIPLY and node.varies and not node.operands[0].varies:
            parts = [(node.operands[1], share * node.operands[0])]
        else:
            terms[node] = terms.get(node, ZERO) + share
        for part, amount in parts:
            shares[part] = shares.get(part, ZERO) + amount


def _total(terms: dict[Expr, Expr]) -> Expr:
    total = ZERO
    for term in sorted(terms, key=lambda each: each.varies):
        total = total - term if terms[term].value == -1 else total + terms[term] * term
    return total
