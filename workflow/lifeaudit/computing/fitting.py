"""The fit stage: each of the paper's fits, the standard rivals, and one sample a simulation."""

from collections.abc import Callable
from typing import Any

from lifeaudit.base.errors import InputError
from lifeaudit.base.seeds import stream
from lifeaudit.computing.plan import Plan
from lifeaudit.data import LifeData
from lifeaudit.families import FAMILIES
from lifeaudit.inference import Fit, compare, fit, restore_fit

Progress = Callable[[str, int, int], None]

RIVALS = ("exponential", "weibull", "gamma", "lognormal", "loglogistic")


def run_fits(plan: Plan, progress: Progress | None = None) -> dict[str, Any]:
    results: dict[str, Any] = {"fits": {}, "errors": {}, "rivals": {}, "examples": {}}
    for done, (name, spec) in enumerate(plan.fits.items()):
        if progress:
            progress("fitting", done, len(plan.fits))
        data = plan.dataset(spec.data)
        if data is None:
            continue
        try:
            results["fits"][name] = fit_as_planned(plan, name).to_record()
        except InputError as error:
            results["errors"][name] = str(error)
        if spec.data not in results["rivals"]:
            results["rivals"][spec.data] = _rivals(data)
    for name, (scenario, *others) in plan.scenarios.items():
        if not others:
            rng = stream(plan.settings.seed, plan.paper, "example", name)
            data = LifeData.from_arrays(scenario.truth.sample(scenario.n, rng), source=name)
            for rule, value in scenario.stopping:
                data = rule.censor(data, rule.kind(round(value, 9)))
            try:
                example = fit(data, scenario.truth.family, fixed=scenario.fixed)
            except InputError as error:
                results["errors"][name] = str(error)
            else:
                results["examples"][name] = {"data": data.to_record(), "fit": example.to_record()}
    if progress:
        progress("fitting", len(plan.fits), len(plan.fits))
    return results


def fit_as_planned(plan: Plan, name: str, ranks: str | None = None) -> Fit:
    spec = plan.fits[name]
    return fit(
        plan.datasets[spec.data].life_data,
        plan.notation(name).family,
        method=spec.method,
        ranks=ranks or spec.ranks,
        fixed=spec.fixed,
        bounds=spec.bounds,
    )


def restore_fits(plan: Plan, results: dict[str, Any]) -> dict[str, Fit]:
    return {
        name: restore_fit(
            record, plan.datasets[plan.fits[name].data].life_data, plan.notation(name).family
        )
        for name, record in results["fits"].items()
    }


def _rivals(data: LifeData) -> list[dict[str, Any]]:
    ranking = compare(data, RIVALS, zero_inflated=data.zeros > 0)
    return [
        {
            "family": entry.family,
            "label": entry.fit.model.label if entry.fit else FAMILIES[entry.family].label,
            "parameters": len(entry.fit.free) if entry.fit else None,
            "loglik": entry.fit.loglik if entry.fit else None,
            "aic": entry.fit.aic if entry.fit else None,
        }
        for entry in ranking
    ]
