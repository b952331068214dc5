"""Made-up papers, written as authors write them: with scipy's optimisers and their own habits.

All data here are synthetic. Nothing in this file uses lifeaudit.
"""

from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from itertools import product
from typing import NamedTuple

import mpmath
import numpy as np
from scipy import optimize, special, stats


class Model(NamedTuple):
    """`logs(m, x, *params)` is the log density and the log reliability, by numpy or mpmath."""

    names: tuple
    truth: tuple
    logs: object
    cdf: str | None = None


def _weibull(m, x, shape, scale):
    z = (x / scale) ** shape
    return m.log(shape * z / x) - z, -z


def _of_scipy(law):
    return lambda _, x, *params: (law(*params).logpdf(x), law(*params).logsf(x))


@np.errstate(all="ignore")
def _log_complement(m, log_p):
    far, near = m.log1p(-m.exp(log_p)), m.log(-m.expm1(log_p))
    return np.where(log_p < -1, far, near)[()]


def _kumaraswamy_weibull(m, x, a, b, shape, scale):
    density, tail = _weibull(m, x, shape, scale)
    below = _log_complement(m, tail)
    rest = _log_complement(m, a * below)
    return m.log(a * b) + density + (a - 1) * below + (b - 1) * rest, b * rest


def _marshall_olkin_weibull(m, x, a, shape, scale):
    density, tail = _weibull(m, x, shape, scale)
    divisor = m.log(a * m.exp(tail) - m.expm1(tail))
    return m.log(a) + density - 2 * divisor, m.log(a) + tail - divisor


def _burr(m, x, a, shape, scale):
    z = (x / scale) ** shape
    return m.log(a * shape * z / x) - (a + 1) * m.log1p(z), -a * m.log1p(z)


_G = "(1 - exp(-(x/s)^k))"
MODELS = {
    "weibull": Model(("shape", "scale"), (1.7, 120), _weibull),
    "gamma": Model(
        ("shape", "rate"), (2.4, 0.05), _of_scipy(lambda a, b: stats.gamma(a, scale=1 / b))
    ),
    "lognormal": Model(
        ("mu", "sigma"), (3.1, 0.7), _of_scipy(lambda a, b: stats.lognorm(b, scale=np.exp(a)))
    ),
    "loglogistic": Model(("shape", "scale"), (2.8, 45), lambda m, x, *p: _burr(m, x, 1, *p)),
    "burr": Model(("a", "k", "s"), (0.8, 3.0, 20), _burr, "1 - (1 + (x/s)^k)^(-a)"),
    "ew": Model(
        ("a", "k", "s"),
        (2.5, 0.9, 30),
        lambda m, x, a, *p: _kumaraswamy_weibull(m, x, a, 1, *p),
        f"{_G}^a",
    ),
    "mow": Model(
        ("a", "k", "s"), (0.3, 1.8, 60), _marshall_olkin_weibull, f"{_G}/(a + (1 - a)*{_G})"
    ),
    "kw": Model(
        ("a", "b", "k", "s"), (4.0, 0.2, 1.4, 8), _kumaraswamy_weibull, f"1 - (1 - {_G}^a)^b"
    ),
}


def printed(value, digits=5, cut=False):
    decimals = max(0, digits - 1 - int(np.floor(np.log10(abs(value)))))
    rounding = ROUND_DOWN if cut else ROUND_HALF_UP
    return f"{Decimal(f'{value:.12g}').quantize(Decimal(1).scaleb(-decimals), rounding):f}"


def name_of(compute):
    return compute.replace("(", "-").replace(")", "")


def quantile(model, params, p):
    def gap(log_time):
        return -np.expm1(model.logs(np, np.exp(log_time), *params)[1]) - p

    with np.errstate(all="ignore"):
        return np.exp(optimize.bisect(lambda u: np.nan_to_num(gap(u), nan=u), -12, 16, xtol=1e-14))


@dataclass
class MadeUp:
    """`failed` is what the authors computed from, and `shown` what they print of it."""

    family: str
    failed: np.ndarray
    shown: np.ndarray
    survived: np.ndarray
    habits: dict
    estimate: np.ndarray = None
    se: np.ndarray = None
    truth: dict = None

    @property
    def model(self):
        return MODELS[self.family]

    @property
    def n(self):
        return len(self.failed) + len(self.survived)

    @np.errstate(all="ignore")
    def loglik(self, params):
        value = self.model.logs(np, self.failed, *params)[0].sum()
        value += self.model.logs(np, self.survived, *params)[1].sum()
        return value if np.isfinite(value) and min(params) > 0 else -1e10

    def gain_at(self, params):
        """How much higher than the authors' point this one is, on the printed data, by mpmath."""

        def loglik(values):
            at = [mpmath.mpf(float(value)) for value in values]
            times = [(time, 0) for time in self.shown] + [(time, 1) for time in self.survived]
            return sum(self.model.logs(mpmath, mpmath.mpf(t), *at)[part] for t, part in times)

        with mpmath.workdps(50):
            return float(loglik(params) - loglik(self.estimate))

    def results(self, params, loglik=None, n=None):
        """What the paper would print, had it found these estimates."""
        model, habits, k = self.model, self.habits, len(params)
        loglik = loglik or self.loglik(params) + habits["log times"] * np.log(self.failed).sum()
        n, time = n or self.n, float(printed(np.median(self.shown), 2))
        found = {f"m.{name}": value for name, value in zip(model.names, params, strict=True)}
        found |= {
            "m.loglik": loglik,
            "m.aic": 2 * k - 2 * loglik,
            "m.bic": k * np.log(n) - 2 * loglik,
            "m.hqic": 2 * k * np.log(np.log(n)) - 2 * loglik,
            "m.median": quantile(model, params, 0.5),
            "m.quantile(0.1)": quantile(model, params, 0.1),
            f"m.sf({time})": np.exp(model.logs(np, time, *params)[1]),
        }
        return found if len(self.survived) else found | self._tests(params)

    def _tests(self, params):
        u, n = np.sort(-np.expm1(self.model.logs(np, self.failed, *params)[1])), self.n
        test = stats.kstest(u, "uniform", method=self.habits["K-S"])
        factors = 1, 1
        if (ddof := self.habits["normal scores"]) is not None:
            u = special.ndtr(stats.zscore(special.ndtri(u), ddof=ddof))
            factors = 1 + 0.75 / n + 2.25 / n**2, 1 + 0.5 / n
        odd = 2 * np.arange(n) + 1
        return {
            "m.ks": test.statistic,
            "m.ks_p": test.pvalue,
            "m.ad": factors[0] * (-n - np.mean(odd * np.log(u * (1 - u[::-1])))),
            "m.cvm": factors[1] * stats.cramervonmises(u, "uniform").statistic,
        }

    def numbers(self, digits=5):
        return {
            key: printed(value, digits, self.habits["cut"]) for key, value in self.truth.items()
        }

    def paper(self, numbers, readings=None):
        times = [*map(str, self.shown), *(f"{time}+" for time in self.survived)]
        claims = [
            {"id": name_of(compute), "where": "Table 1", "published": text, "compute": compute}
            | ({"readings": readings[compute]} if compute in (readings or {}) else {})
            for compute, text in numbers.items()
        ]
        return {
            "data": {"d": {"values": " ".join(times)}},
            "families": {self.family: {"cdf": self.model.cdf}} if self.model.cdf else {},
            "fits": {"m": {"data": "d", "family": self.family}},
            "claims": claims,
        }


def made_up(seed, family=None, **chosen):
    rng = np.random.default_rng(seed)
    family = family or list(MODELS)[seed % len(MODELS)]
    model = MODELS[family]
    habits = {
        "optimiser": rng.choice(["Nelder-Mead", "BFGS"]),
        "in logs": rng.random() < 0.5,
        "rounded": rng.random() < 0.33,
        "censored": rng.random() < 0.33,
        "cut": rng.random() < 0.2,
        "log times": rng.random() < 0.15,
        "log limits": rng.random() < 0.5,
        "K-S": rng.choice(["exact", "asymp"]),
        "normal scores": [None, 0, 1][rng.integers(3)],
        "ddof": rng.integers(2),
    } | chosen
    size = rng.integers(25, 90) * (2 if model.cdf else 1)
    times = np.array([quantile(model, model.truth, p) for p in rng.uniform(1e-3, 1 - 1e-3, size)])
    shown = np.maximum(np.round(times, 1), 0.1)
    times = times if habits["rounded"] else shown
    end = round(float(np.quantile(shown, 0.8)), 1) + 0.05 if habits["censored"] else np.inf
    failed = shown <= end
    study = MadeUp(
        family, times[failed], shown[failed], np.full((~failed).sum(), round(end, 2)), habits
    )

    back, start = np.exp if habits["in logs"] else np.array, np.array(model.truth, float)
    start *= np.exp(0.2 * rng.standard_normal(len(start)))
    with np.errstate(all="ignore"):
        found = optimize.minimize(
            lambda x: -study.loglik(back(x)),
            np.log(start) if habits["in logs"] else start,
            method=habits["optimiser"],
        )
    study.estimate = back(found.x)
    study.truth = study.results(study.estimate) | _errors(study)
    if not habits["censored"]:
        study.truth |= {
            "d.mean": times.mean(),
            "d.sd": times.std(ddof=habits["ddof"]),
            "d.q1": np.quantile(times, 0.25, method=rng.choice(["linear", "weibull", "hazen"])),
            "d.skewness": stats.skew(times, bias=bool(habits["ddof"])),
        }
    return study


def _errors(study):
    """Standard errors and limits from a numerical Hessian, where two steps agree on them."""
    at, found = study.estimate, []
    for step in (3e-4, 1e-4):
        moves, signs = np.diag(step * at), list(product((1, -1), repeat=2))
        hessian = [
            [sum(s * t * study.loglik(at + s * u + t * v) for s, t in signs) for u in moves]
            for v in moves
        ]
        with np.errstate(all="ignore"):
            found.append(2 * step * at * np.sqrt(np.diag(np.linalg.pinv(-np.array(hessian)))))
    if not np.allclose(*found, rtol=2e-3, atol=0):
        return {}
    study.se, name = found[0], study.model.names[0]
    margins = 1.96 * study.se[0] * np.array([-1, 1])
    low, high = at[0] * np.exp(margins / at[0]) if study.habits["log limits"] else at[0] + margins
    errors = {f"m.se.{each}": se for each, se in zip(study.model.names, study.se, strict=True)}
    return errors | ({f"m.lower.{name}": low, f"m.upper.{name}": high} if high < 1e9 else {})


def _weibull_estimates(x):
    logs = np.log(x)

    def score(shape):
        powers = x ** shape[:, None]
        return 1 / shape + logs.mean(1) - (powers * logs).sum(1) / powers.sum(1)

    shape = optimize.newton(score, 1.28 / logs.std(1))
    return shape, (x ** shape[:, None]).mean(1) ** (1 / shape)


def _gamma_estimates(x):
    gap = np.log(x.mean(1)) - np.log(x).mean(1)
    shape = optimize.newton(lambda a: np.log(a) - special.digamma(a) - gap, 0.55 / gap)
    return shape, shape / x.mean(1)


_SIMULATED = {
    "weibull": ({"shape": 1.5, "scale": 2.0}, stats.weibull_min(1.5, scale=2), _weibull_estimates),
    "gamma": ({"shape": 2.0, "rate": 0.5}, stats.gamma(2, scale=2), _gamma_estimates),
    "lognormal": (
        {"mu": 1.0, "sigma": 0.5},
        stats.lognorm(0.5, scale=np.e),
        lambda x: (np.log(x).mean(1), np.log(x).std(1)),
    ),
}


def simulation_table(seed, inflation=1.0):
    """Bias and MSE of both estimates at three sample sizes; `inflation` spoils the last MSE."""
    rng = np.random.default_rng([seed, 2])
    family = list(_SIMULATED)[seed % 3]
    truth, law, estimates = _SIMULATED[family]
    sizes, repeats = [15, 40, 100], int(rng.choice([200, 500, 1000]))
    cells = {}
    for n in sizes:
        found = estimates(law.rvs((repeats, n), random_state=rng))
        for (name, value), each in zip(truth.items(), found, strict=True):
            cells[f"bias(s(n={n}).{name}, {value})"] = each.mean() - value
            cells[f"mse(s(n={n}).{name}, {value})"] = ((each - value) ** 2).mean()
    cells[list(cells)[-1]] *= inflation
    model = f"{family}({', '.join(f'{name}={value}' for name, value in truth.items())})"
    return {
        "simulations": {"s": {"from": model, "n": "n", "each": {"n": sizes}, "repeats": repeats}},
        "claims": [
            {"id": f"c{i}", "where": "Table 2", "published": f"{value:.5f}", "compute": compute}
            for i, (compute, value) in enumerate(cells.items())
        ],
    }
