"""How often the engine is right on the made-up papers of authors.py, with and without errors.

`python tests/planted.py` prints the rates.
"""

import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from authors import made_up, name_of, printed, quantile, simulation_table
from lifeaudit.computing.fitting import run_fits
from lifeaudit.computing.settings import Settings
from lifeaudit.judging.judge import judge
from lifeaudit.judging.study import Study
from lifeaudit.paper.loading import load_paper
from lifeaudit.pipeline.ingest import ingest
from papers import CHECKOUT, QUICK, claims_of, outcome_of, write_paper

GUESSED = {"digit-slip", "decimal-shift", "sign", "other-cell", "implied-n"}
SIZES = (0.001, 0.003, 0.01, 0.04, 0.1)
PLAIN = {"rounded": False, "cut": False, "log times": False}


class Auditor:
    """Judges many printings of one study, and fits it once."""

    def __init__(self, folder, study):
        self.folder, self.study = folder, study
        self.plan = ingest(write_paper(folder, study.paper(study.numbers())), CHECKOUT, [], QUICK)
        self.fits = run_fits(self.plan)

    def claims(self, paper):
        found = Study(load_paper(write_paper(self.folder, paper)), self.plan, self.fits)
        return {claim.id: claim for claim in judge(found).claims}

    def is_short(self):
        """Whether mpmath confirms a point that is over 0.01 higher than the authors'."""
        record = self.fits["fits"]["m"]
        params = (record["supremum"] or record)["params"]
        names = self.study.model.names
        if not (params and self.study.model.cdf):
            return (
                bool(params)
                and self.study.loglik([params[n] for n in names])
                > self.study.loglik(self.study.estimate) + 0.01
            )
        return self.study.gain_at([max(params[name], 1e-300) for name in names]) > 0.01


def _beyond_consistent(study, compute, text):
    """Whether the error is larger than the rules for `consistent` allow."""
    gap, name = abs(float(text) - study.truth[compute]), compute.removeprefix("m.")
    if name in study.model.names:
        return gap > 0.16 * study.se[study.model.names.index(name)]
    # Wide enough to clear the other usual definitions of a statistic.
    defined_once = compute in ("d.mean", "m.loglik", "m.aic", "m.bic", "m.hqic", "m.median")
    return gap > (0.002 if defined_once else 0.3) * abs(study.truth[compute])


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
        numbers = study.numbers()
        compute = str(rng.choice([name for name in numbers if ".se." not in name]))
        numbers[compute] = spoil(numbers[compute], study.truth[compute], numbers)
        if float(numbers[compute]) and _beyond_consistent(study, compute, numbers[compute]):
            return study.paper(numbers), compute


def planted(study, rng):
    """For each cause, a paper with that error and the claim that has it."""
    truth, first = study.truth, f"m.{study.model.names[0]}"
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
        return {name: printed(value, 6) for name, value in found.items()}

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
    quartile = study.numbers() | {"m.median": printed(quantile(study.model, study.estimate, 0.75))}
    yield "other-reading", study.paper(quartile, readings=readings), "m.median"
    late = {"m.location": printed(study.failed.min() * rng.uniform(1.05, 1.5))}
    shifted = study.paper(late)
    shifted["fits"]["m"] |= {"family": "exponential", "location": True}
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


def correct_papers(folder, seed):
    """One study printed to three, four and six digits; then each kind of cell slightly wrong."""
    tally, study = Counter(), made_up(seed)
    auditor = Auditor(folder, study)
    kind = "short" if auditor.is_short() else "correct"
    tally[kind, "papers"] += 1
    for digits in (3, 4, 6):
        claims = auditor.claims(study.paper(study.numbers(digits)))
        for claim in claims.values():
            tally[kind, "all"] += 1
            tally[kind, claim.verdict] += 1
            if kind == "correct" and claim.verdict == "differs":
                print(f"seed {seed}, {digits} digits, {claim.id}: {claim.explanation}")
    if kind == "correct" and not study.habits["rounded"]:
        rng = np.random.default_rng([seed, 3])
        cells = [
            f"m.{study.model.names[0]}",
            f"m.se.{study.model.names[1]}",
            "m.ks",
            "m.median",
            "m.aic",
        ]
        compute = str(rng.choice([cell for cell in cells if cell in study.truth]))
        words = "estimate" if compute == cells[0] else compute.split(".")[1]
        for size in SIZES:
            sign = rng.choice([-1, 1])
            error = 10 * size if compute == "m.aic" else size * study.truth[compute]
            numbers = study.numbers(6) | {compute: printed(study.truth[compute] + sign * error, 6)}
            claims = auditor.claims(study.paper(numbers))
            tally[f"{words} off by {size}", "all"] += 1
            tally[f"{words} off by {size}", "found"] += (
                claims.pop(name_of(compute)).verdict == "differs"
            )
            tally += _beside(claims)
    return tally


def _beside(claims):
    """The correct numbers beside an error must not be blamed for it."""
    blamed = sum(claim.verdict == "differs" for claim in claims.values())
    return Counter({("beside", "all"): len(claims), ("beside", "differs"): blamed})


def causes(folder, seed, random_each=4):
    """Gross errors of each cause, and random ones, in a two-parameter study."""
    tally, rng = Counter(), np.random.default_rng([seed, 1])
    study = made_up(seed, ["weibull", "gamma", "lognormal", "loglogistic"][seed % 4], **PLAIN)
    trials = [*planted(study, rng)]
    trials += [("random", *randomly_wrong(study, rng)) for _ in range(random_each)]
    for cause, paper, compute in trials:
        claims = claims_of(folder, paper)
        claim = claims.pop(name_of(compute))
        given = {found.name for found in claim.causes}
        tally[cause, "all"] += 1
        tally[cause, "found"] += claim.verdict == "differs"
        tally[cause, "right"] += not given & GUESSED if cause == "random" else cause in given
        if cause in (GUESSED - {"implied-n"}) | {"random", "other-reading"}:
            tally += _beside(claims)
    return tally


def simulation_tables(folder, seed):
    tally = Counter()
    for kind, inflation in (("simulated", 1.0), ("MSE doubled", 2.0))[: 2 if seed % 5 == 0 else 1]:
        path = write_paper(folder, simulation_table(seed, inflation))
        claims = outcome_of(path, settings=Settings(seed=seed)).claims
        differing = [
            claim.verdict == "differs" for claim in (claims if inflation == 1 else claims[-1:])
        ]
        tally += Counter(
            {
                (kind, "papers"): 1,
                (kind, "papers accused"): any(differing),
                (kind, "all"): len(differing),
                (kind, "differs"): sum(differing),
            }
        )
    return tally


def _in_scratch(work):
    with tempfile.TemporaryDirectory() as scratch:
        return work[0](Path(scratch), work[1])


if __name__ == "__main__":
    studies = ((correct_papers, 80), (causes, 16), (simulation_tables, 120))
    with ProcessPoolExecutor() as pool:
        work = [(study, seed) for study, count in studies for seed in range(count)]
        counts = sum(pool.map(_in_scratch, work), Counter())
    for kind in sorted({kind for kind, _ in counts}):
        print(f"{kind}:", ", ".join(f"{part} {n}" for (k, part), n in counts.items() if k == kind))
