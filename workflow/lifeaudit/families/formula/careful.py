"""A formula read into anchored arithmetic: slower than plain.py, and accurate in both tails."""

import math
from collections.abc import Sequence

import numpy as np

from lifeaudit.base.syntax import Call, Name, Node, Number, Operation
from lifeaudit.families.calculus import functions as fn
from lifeaudit.families.calculus.functions import less, where
from lifeaudit.families.calculus.graph import ONE, Derivative, Expr, variable
from lifeaudit.families.calculus.incomplete import log_beta_lower, log_gamma_lower, log_gamma_upper
from lifeaudit.families.family import Kind, Parameter
from lifeaudit.families.formula.anchored import LOWER, UPPER, Anchored, End, Form, constant, negated
from lifeaudit.families.formula.wide import UNIT, Wide, both, choose


class Careful(Anchored):
    """Variable 0 is the time, or with `in_log_time` its log, which reaches far past any float."""

    def __init__(
        self,
        tree: Node,
        parameters: Sequence[Parameter],
        trial: Sequence[float],
        in_log_time: bool = False,
    ) -> None:
        first = variable(0)
        time = Wide.from_log(first) if in_log_time else Wide(fn.log(first), ONE, first)
        super().__init__(time, trial)
        self._forms: dict[Node, Form] = {Name("x"): self.form(time), Name("pi"): constant(math.pi)}
        for index, parameter in enumerate(parameters, 1):
            value = variable(index)
            number = Wide(fn.log(value), ONE, value) if parameter.low >= 0 else Wide.of(value)
            self._forms[Name(parameter.name)] = self.form(number)
        cdf = self._read(tree)
        self.cdf, self.sf = cdf.whole, self._complement(cdf).whole
        # With no anchor, either the support ends or the limit 1 is out of these rules' sight.
        self.cancels[UPPER] |= self.indeterminate and cdf.ends[UPPER].anchor.is_zero

    def log_function(self, kind: Kind) -> Expr:
        """Where the formula is below 0 or above 1, the time is outside the support."""
        log_cdf, log_sf = _clipped(self.cdf), _clipped(self.sf)
        if kind != "logpdf":
            own, other = (log_cdf, log_sf) if kind == "logcdf" else (log_sf, log_cdf)
            return where(less(other, -1e300), 0, own)
        lower = less(log_cdf, log_sf)
        smaller = where(lower, log_cdf, log_sf)
        slope = where(lower, 1, -1) * Derivative(variable(0), in_logs=True)(smaller)
        inside = both(less(-np.inf, smaller), less(0, slope))
        log_slope = where(less(slope, np.inf), fn.log(slope), 0) - fn.log(variable(0))
        return where(inside, smaller + log_slope, where(less(smaller, np.inf), -np.inf, np.nan))

    def _read(self, node: Node) -> Form:
        if node not in self._forms:
            self._forms[node] = self._translate(node)
        return self._forms[node]

    def _translate(self, node: Node) -> Form:
        match node:
            case Number(value):
                return constant(value)
            case Call(Name(name), arguments):
                return self._call(name, *map(self._read, arguments))
            case Operation("neg", (operand,)):
                return negated(self._read(operand))
        assert isinstance(node, Operation)
        a, b = map(self._read, node.operands)
        match node.operator:
            case "+":
                return self.add(a, b)
            case "-":
                return self.add(a, negated(b))
            case "*":
                return self.multiply(a, b)
            case "/":
                return self._quotient(*node.operands)
        return self.power(a, b)

    def _call(self, name: str, *arguments: Form) -> Form:
        u = arguments[-1]
        shapes = [shape.whole.value for shape in arguments[:-1]]
        match name:
            case "exp":
                return self.exp(u)
            case "log":
                return self.log(u)
            case "sqrt":
                return self.power(u, constant(0.5))
            case "log1p":
                return self.log(self.add(constant(1), u))
            case "expm1":
                return self.add(self.exp(u), constant(-1))
            case "sin" | "cos":
                return self._wave(u, name == "sin")
            case "tan":
                return self.multiply(self._wave(u, True), self.inverse(self._wave(u, False)))
            case "atan":
                return self._atan(u)
            case "Phi":
                return self._normal(u)
            case "erf":
                normal = self._normal(self.multiply(constant(math.sqrt(2)), u))
                return self.add(self.multiply(constant(2), normal), constant(-1))
            case "gamma":
                value = u.whole.value
                return self.form(Wide.from_log(fn.log_gamma(value), fn.gamma_sign(value)))
            case "gammainc":
                log_z = u.whole.clipped_log
                return self._probability(
                    log_gamma_lower(*shapes, log_z), log_gamma_upper(*shapes, log_z)
                )
        logit = u.whole.clipped_log - self._complement(u).whole.clipped_log
        return self._probability(
            log_beta_lower(*shapes, logit), log_beta_lower(*shapes[::-1], -logit)
        )

    def _complement(self, a: Form) -> Form:
        return self.add(constant(1), negated(a))

    def _probability(self, log_p: Expr, log_q: Expr) -> Form:
        p, q = Wide.from_log(log_p), Wide.from_log(log_q)

        def rule(end: int) -> End | None:
            limit = self.trial(log_q, end)
            if end == UPPER and -30 < limit < -1e-13:
                self.indeterminate = True
            return End(UNIT, -q) if limit < -30 else None

        return self.form(p, rule)

    def _normal(self, u: Form) -> Form:
        z = u.whole.value
        above = Wide.from_log(fn.log_normal_cdf(-z))

        def rule(end: int) -> End | None:
            if not self.settles(u, end):
                return End(UNIT, -above) if self.vanishes(above, end) else None
            start, step = u.ends[end].anchor.value, u.ends[end].offset
            # A short step is integrated by two-point Gauss-Legendre.
            points = [start + step.value * (0.5 + side / math.sqrt(12)) for side in (-1, 1)]
            left, right = (
                Wide.from_log(-0.5 * (p * p) - (fn.LOG_ROOT_TWO_PI + math.log(2))) for p in points
            )
            short = less(step.log + 0.5 * fn.log1p(start * start), -6)
            return End(Wide.from_log(fn.log_normal_cdf(start)), step * (left + right), short)

        return self.form(Wide.from_log(fn.log_normal_cdf(z)), rule)

    def _wave(self, u: Form, is_sine: bool) -> Form:
        def rule(end: int) -> End | None:
            if not self.settles(u, end):
                return None
            start, step = u.ends[end].anchor.value, u.ends[end].offset
            sine, cosine = (self.snapped(Wide.of(f(start))) for f in (fn.sin, fn.cos))
            height, slope = (sine, cosine) if is_sine else (cosine, -sine)
            half = (step * Wide.of(0.5)).through_origin(fn.sin)
            offset = slope * step.through_origin(fn.sin) - Wide.of(2) * height * half * half
            return End(height, offset, less(step.log, -0.5))

        return self.form(Wide.of((fn.sin if is_sine else fn.cos)(u.whole.value)), rule)

    def _atan(self, u: Form) -> Form:
        def rule(end: int) -> End | None:
            if self.settles(u, end):
                start, step = u.ends[end].anchor, u.ends[end].offset
                divisor = UNIT + start * u.whole
                offset = (step * divisor.inverse()).through_origin(fn.atan)
                return End(Wide.of(fn.atan(start.value)), offset, less(0, divisor.sign))
            if not self.diverges(u.whole, end):
                return None
            side = float(self.trial(u.whole.sign, end))
            offset = -u.whole.inverse().through_origin(fn.atan)
            return End(Wide.of(side * math.pi / 2), offset, less(0, side * u.whole.sign))

        return self.form(Wide.of(fn.atan(u.whole.value)), rule)

    def _quotient(self, top: Node, bottom: Node) -> Form:
        """In u / (1 + u), where both sides diverge, the terms that they share cancel."""
        inverse = self.inverse(self._read(bottom))
        numerator, cancelled = self._read(top), list(self.cancels)
        quotient = self.multiply(numerator, inverse)
        in_product, self.cancels = self.cancels, cancelled
        excess = _terms(top, 1)
        shared = False
        for sign, term in _terms(bottom, -1):
            if (-sign, term) in excess:
                excess.remove((-sign, term))
                shared = True
            else:
                excess.append((sign, term))
        if not shared:
            self.cancels = in_product
            return quotient
        total = constant(0)
        for sign, term in excess:
            total = self.add(total, self._read(term) if sign > 0 else negated(self._read(term)))
        offset = total.whole * inverse.whole
        ends = list(quotient.ends)
        for end in (LOWER, UPPER):
            if offset.log.varies and self.vanishes(offset, end):
                ends[end] = End(UNIT, offset)
            else:
                self.cancels[end] |= in_product[end]
        whole = choose(less(offset.log, -1), UNIT + offset, quotient.whole)
        return Form(whole, (ends[LOWER], ends[UPPER]))


def _clipped(probability: Wide) -> Expr:
    # The sign of a difference of two numbers below exp(-1000) can be rounding.
    negative = both(less(probability.sign, 0), less(-1e3, probability.log))
    return where(negative, -np.inf, probability.log)


def _terms(node: Node, sign: int) -> list[tuple[int, Node]]:
    match node:
        case Operation("+" | "-" as operator, (a, b)):
            return _terms(a, sign) + _terms(b, sign if operator == "+" else -sign)
    return [(sign, node)]
