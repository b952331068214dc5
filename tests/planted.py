"""Made-up papers whose numbers come from scipy, to measure how often the engine is right.

`python tests/planted.py` prints the rates.
"""

import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import optimize, stats

from papers import claims_of

GUESSED = {"digit-slip", "decimal-shift", "sign", "other-cell", "implied-n"}
FAMILIES = {
    "weibull": (("shape", "scale"), (1.7, 120), lambda a, b: stats.weibull_min(a, scale=b)),
    "gamma": (("shape", "rate"), (2.4, 0.05), lambda a, b: stats.gamma(a, scale=1 / b)),
    "lognormal": (("mu", "sigma"), (3.1, 0.7), lambda a, b: stats.lognorm(b, scale=np.exp(a))),
    "loglogistic": (("shape", "scale"), (2.8, 45), lambda a, b: stats.fisk(a, scale=b)),
    "exponentiated_exponential": (
        ("shape", "rate"),
        (2.2, 0.02),
        lambda a, b: stats.exponweib(a, 1, scale=1 / b),
    ),
    "gumbel2": (
        ("alpha", "eta"),
        (2.5, 60),
        lambda a, b: stats.invweibull(a, scale=b ** (1 / a)),
    ),
}


def printed(value, digits=5):
    decimals = max(0, digits - 1 - int(np.floor(np.log10(abs(value)))))
    return f"{value:.{decimals}f}"


@dataclass
class MadeUp:
    family: str
    names: tuple
    law: object
    failed: np.ndarray
    survived: np.ndarray
    estimate: np.ndarray = None
    se: np.ndarray = None
    truth: dict = None

    def loglik(self, params):
        law = self.law(*params)
        return law.logpdf(self.failed).sum() + law.logsf(self.survived).sum()

    @property
    def n(self):
        return len(self.failed) + len(self.survived)

    def results(self, params, loglik=None, n=None):
        """What a paper would print, had it found these estimates."""
        loglik, n = loglik or self.loglik(params), n or self.n
        law, time = self.law(*params), float(printed(np.median(self.failed), 2))
        found = {f"m.{name}": value for name, value in zip(self.names, params, strict=True)}
        found |= {
            "m.loglik": loglik,
            "m.aic": 4 - 2 * loglik,
            "m.bic": 2 * np.log(n) - 2 * loglik,
            "m.hqic": 4 * np.log(np.log(n)) - 2 * loglik,
            "m.median": law.median(),
            "m.quantile(0.1)": law.ppf(0.1),
            f"m.sf({time})": law.sf(time),
        }
        if not len(self.survived):
            found["m.ks"] = stats.kstest(self.failed, law.cdf).statistic
        return found

    def paper(self, numbers, location=False, readings=None):
        times = [*map(str, self.failed), *(f"{time}+" for time in self.survived)]
        claims = [
            {"id": name_of(compute), "where": "Table 1", "published": text, "compute": compute}
            | ({"readings": readings[compute]} if compute in (readings or {}) else {})
            for compute, text in numbers.items()
        ]
        fit = {"data": "d", "family": self.family, "location": location}
        return {"data": {"d": {"values": " ".join(times)}}, "fits": {"m": fit}, "claims": claims}


def name_of(compute):
    return compute.replace("(", "-").replace(")", "")


def made_up(seed):
    rng = np.random.default_rng(seed)
    family = list(FAMILIES)[seed % len(FAMILIES)]
    names, start, law = FAMILIES[family]
    times = np.round(law(*start).rvs(rng.integers(25, 90), random_state=rng), 2) + 0.01
    times = np.round(times, 2)
    censored = seed // len(FAMILIES) % 2
    end = round(float(np.quantile(times, 0.75)), 2) if censored else np.inf
    study = MadeUp(family, names, law, times[times <= end], np.full((times > end).sum(), end))

    def deviance(logs):
        return -study.loglik(np.exp(logs))

    logs = optimize.minimize(deviance, np.log(start), method="BFGS").x
    logs = optimize.minimize(deviance, logs, method="BFGS", jac="3-point", tol=1e-8).x
    steps = 1e-4 * np.eye(2)
    hessian = [
        [
            sum(s * t * deviance(logs + s * u + t * v) for s in (1, -1) for t in (1, -1)) / 4e-8
            for u in steps
        ]
        for v in steps
    ]
    study.estimate = np.exp(logs)
    study.se = study.estimate * np.sqrt(np.diag(np.linalg.inv(hessian)))
    study.truth = study.results(study.estimate)
    study.truth |= {f"m.se.{name}": se for name, se in zip(names, study.se, strict=True)}
    if not censored:
        study.truth |= {
            "d.mean": times.mean(),
            "d.sd": times.std(ddof=seed % 2),
            "d.q1": np.quantile(times, 0.25, method=("linear", "weibull", "hazen")[seed % 3]),
            "d.skewness": stats.skew(times, bias=bool(seed % 2)),
            "d.kurtosis": stats.kurtosis(times, fisher=bool(seed % 2)),
        }
    return study


def correct(study, digits=5):
    # A standard error from finite differences is good to about four digits.
    return {
        compute: printed(value, min(digits, 3) if ".se." in compute else digits)
        for compute, value in study.truth.items()
    }


def _beyond_consistent(study, compute, text):
    """Whether the error is larger than the rules for `consistent` allow."""
    gap, name = abs(float(text) - study.truth[compute]), compute.removeprefix("m.")
    if name in study.names:
        return gap > 0.12 * study.se[study.names.index(name)]
    # Wide enough to clear rounded inputs, and the other usual definitions of a sample statistic.
    relative = 0.3 if compute.startswith("d.") and compute != "d.mean" else 0.001
    return gap > relative * abs(study.truth[compute])


def _slipped(text, rng):
    places = [i for i, character in enumerate(text) if character.isdigit()]
    places = places[next(i for i, p in enumerate(places) if text[p] != "0") :]
    i, j = places[(k := rng.integers(len(places) - 2))], places[k + 1]
    match rng.integers(3):
        case 0:
            return text[:i] + str((int(text[i]) + rng.integers(1, 10)) % 10) + text[i + 1 :]
        case 1:
            return text[:i] + text[j] + text[i + 1 : j] + text[i] + text[j + 1 :]
    return text[:i] + text[i + 1 :]


def _one_wrong(study, rng, spoil):
    while True:
        numbers = correct(study)
        compute = str(rng.choice([name for name in numbers if ".se." not in name]))
        numbers[compute] = spoil(numbers[compute], study.truth[compute], numbers)
        if float(numbers[compute]) and _beyond_consistent(study, compute, numbers[compute]):
            return study.paper(numbers), compute


def planted(study, rng):
    """For each cause, a paper with that error and the claim that has it."""
    truth, first = study.truth, f"m.{study.names[0]}"
    spoilers = {
        "digit-slip": lambda text, *_: _slipped(text, rng),
        "decimal-shift": lambda _, value, __: printed(value * 10.0 ** rng.choice([-2, -1, 1, 2])),
        "sign": lambda _, value, __: printed(-value),
        "other-cell": lambda _, __, all: str(rng.choice([all[k] for k in all if ".se." not in k])),
    }
    for cause, spoil in spoilers.items():
        yield cause, *_one_wrong(study, rng, spoil)

    def reprinted(**changes):
        found = study.results(**{"params": study.estimate} | changes)
        return correct(study) | {name: printed(value, 6) for name, value in found.items()}

    wrong_n = int(study.n * rng.choice([0.5, 2, 5]))
    yield "implied-n", study.paper(reprinted(n=wrong_n)), str(rng.choice(["m.bic", "m.hqic"]))
    too_high = study.paper(reprinted(loglik=truth["m.loglik"] + rng.uniform(0.5, 30)))
    yield "above-maximum", too_high, "m.loglik"
    yield "inherited", too_high, "m.aic"
    astray = study.estimate + study.se * rng.uniform(0.3, 2, 2) * rng.choice([-1, 1], 2)
    stopped_early = study.paper(reprinted(params=np.abs(astray)))
    yield "not-at-maximum", stopped_early, first
    yield "inherited", stopped_early, "m.quantile(0.1)"
    readings = {"m.median": [{"label": "the upper quartile", "compute": "m.quantile(0.75)"}]}
    quartile = correct(study) | {"m.median": printed(study.law(*study.estimate).ppf(0.75))}
    yield "other-reading", study.paper(quartile, readings=readings), "m.median"
    late = {"m.location": printed(study.failed.min() * rng.uniform(1.05, 1.5))}
    shifted = study.paper(late, location=True)
    shifted["fits"]["m"]["family"] = "exponential"
    yield "outside-support", shifted, "m.location"
    counts = {"d.n": "200", "d.positives": "150", "m.zero_mass": printed(rng.uniform(0.3, 0.6), 2)}
    unpublished = study.paper(counts) | {"data": {"d": {"unpublished": True}}}
    unpublished["fits"]["m"]["zero_inflated"] = True
    yield "contradiction", unpublished, "m.zero_mass"


def randomly_wrong(study, rng):
    def spoil(text, value, _):
        factor = np.exp(rng.choice([-1, 1]) * np.exp(rng.uniform(np.log(0.005), np.log(1.5))))
        return f"{value * factor:.{len(text.partition('.')[2])}f}"

    return _one_wrong(study, rng, spoil)


def measure(folder, seeds, random_each=6):
    """Counts by (what, "all" | "found" | "right")."""
    tally = Counter()
    for seed in seeds:
        study, rng = made_up(seed), np.random.default_rng([seed, 1])
        for digits in (3, 5):
            for claim in claims_of(folder, study.paper(correct(study, digits))).values():
                tally["correct", "all"] += 1
                tally["correct", "right"] += claim.verdict in ("reproduced", "consistent")
        trials = [*planted(study, rng)]
        trials += [("random", *randomly_wrong(study, rng)) for _ in range(random_each)]
        for cause, paper, compute in trials:
            claims = claims_of(folder, paper)
            claim = claims.pop(name_of(compute))
            causes = {found.name for found in claim.causes}
            tally[cause, "all"] += 1
            tally[cause, "found"] += claim.verdict == "differs"
            tally[cause, "right"] += not causes & GUESSED if cause == "random" else cause in causes
            if cause in (GUESSED - {"implied-n"}) | {"random", "other-reading"}:
                # The correct numbers beside an error must not be blamed for it.
                tally["beside", "all"] += len(claims)
                tally["beside", "right"] += sum(c.verdict != "differs" for c in claims.values())
    return tally


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        counts = measure(Path(scratch), range(120))
    for kind in dict.fromkeys(kind for kind, _ in counts):
        print(kind, *(f"{part} {counts[kind, part]}" for part in ("all", "found", "right")))
