"""The value of a `compute` expression in a study.

A quantity asks the evaluator for its own inputs (an AIC for its log-likelihood, that for its
estimates). So any part can be replaced by a printed number, and the rest follows.
"""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lifeaudit.auditing.quantities import of_data, of_fit, of_law
from lifeaudit.auditing.quantities.calculator import Calculator, Uncomputable
from lifeaudit.auditing.quantities.functions import STATISTICAL
from lifeaudit.auditing.quantities.subjects import (
    Averaged,
    ByParameter,
    DataName,
    FitName,
    Law,
    Trace,
)
from lifeaudit.auditing.study import Study
from lifeaudit.auditing.symbols import settings_text
from lifeaudit.base.errors import InputError
from lifeaudit.base.syntax import Attribute, Call, Name, Node, Number
from lifeaudit.data import LifeData
from lifeaudit.inference import Fit


class Evaluator(Calculator):
    def __init__(
        self,
        study: Study,
        variables: Mapping[str, Any] | None = None,
        *,
        given: Mapping[Node, float] | None = None,
        definitions: Mapping[str, str] | None = None,
        stand_ins: bool = False,
        sample: NDArray[Any] | None = None,
    ) -> None:
        super().__init__(variables, sample)
        self.study = study
        self.given = given or {}
        self.definitions = definitions or {}
        self.stand_ins = stand_ins
        self.trace = Trace()

    def value(self, node: Node) -> Any:
        if self.given and node in self.given:
            self.trace.given[node] = None
            return self.given[node]
        paper = self.study.paper
        match node:
            case Name(name) if name in self.variables:
                return self.variables[name]
            case Name(name) if name in paper.data:
                return DataName(name)
            case Name(name) if name in paper.fits:
                self.trace.fits[name] = None
                return FitName(name)
            case Name(name) if name in paper.simulations:
                return self._simulated(name, {})
            case Attribute(owner, name):
                return self._member(self.value(owner), name, [])
            case Call(Attribute(owner, name), arguments):
                return self._member(self.value(owner), name, list(map(self.number, arguments)))
            case Call(Name(name), (), keywords) if keywords:
                values = {word: self.number(part) for word, part in keywords}
                if name in paper.simulations:
                    return self._simulated(name, values)
                notation = self.study.catalogue.for_call(name, list(values))
                return Law(notation, notation.solve(values))
            case Call(Name(name), arguments) if name in STATISTICAL:
                return STATISTICAL[name].compute(self, *map(self.value, arguments))
        return super().value(node)

    def combine(self, operator: str, values: list[Any]) -> Any:
        arrays = [value for value in values if np.ndim(value)]
        if len({isinstance(array, Averaged) for array in arrays}) > 1:
            raise InputError("a mean over replicates cannot be combined with single replicates")
        return super().combine(operator, values)

    def ask(self, owner: str, name: str, *arguments: float) -> Any:
        """A quantity of a named data set or fit, or the printed number that stands for it."""
        member = Attribute(Name(owner), name)
        numbers = tuple(Number(float(argument)) for argument in arguments)
        return self.value(Call(member, numbers) if numbers else member)

    def is_given(self, owner: str, name: str) -> bool:
        return Attribute(Name(owner), name) in self.given

    def choose(self, topic: str, usual: Iterable[str]) -> str:
        """Which of a statistic's usual definitions to use; the first, unless told otherwise."""
        options = self.trace.choices[topic] = tuple(usual)
        return self.definitions.get(topic, options[0])

    def life_data(self, name: str) -> LifeData:
        synthetic = self.study.is_synthetic(name)
        if name not in self.study.data or (synthetic and not self.stand_ins):
            label = self.study.data_label(name)
            raise Uncomputable(f"the data ({label}) were not published", "no-data")
        self.trace.data[name] = None
        self.trace.synthetic |= synthetic
        return self.study.data[name]

    def fit(self, name: str) -> Fit:
        spec = self.study.paper.fits[name]
        self.life_data(spec.data)
        self.trace.fits[name] = None
        if name in self.study.errors:
            raise Uncomputable(f"the model cannot be fitted: {self.study.errors[name]}")
        fit = self.study.fits[name]
        if fit.status == "none":
            raise Uncomputable(f"the refit found no estimate. {' '.join(fit.notes)}")
        if spec.method != "mle" and "ranks" not in spec.model_fields_set:
            ranks = of_data.MEDIAN_RANKS[self.choose("median ranks", of_data.MEDIAN_RANKS)]
            return self.study.with_ranks(name, ranks)
        return fit

    def law(self, subject: Any) -> Law:
        if isinstance(subject, FitName):
            return of_fit.law(self, subject)
        if not isinstance(subject, Law):
            raise InputError("a distribution is needed: a fit, or a family with its parameters")
        return subject

    def _member(self, subject: Any, name: str, arguments: list[Any]) -> Any:
        if isinstance(subject, DataName):
            return of_data.QUANTITIES[name].compute(self, subject, *arguments)
        if isinstance(subject, ByParameter):
            return subject.quantity.compute(self, subject.fit, name, *arguments)
        if isinstance(subject, FitName):
            if name in self.study.notation(subject.name).symbols:
                return of_fit.estimate(self, subject, name)
            if name in of_fit.BY_PARAMETER:
                return ByParameter(subject, of_fit.BY_PARAMETER[name])
            if name in of_fit.QUANTITIES and name not in self._parameters(subject):
                return of_fit.QUANTITIES[name].compute(self, subject, *arguments)
        law = self.law(subject)
        if name in law.notation.symbols:
            return law.notation.express(law.params)[name]
        if name in law.params:
            return law.params[name]
        return of_law.QUANTITIES[name].compute(self, law, *arguments)

    def _parameters(self, fit: FitName) -> tuple[str, ...]:
        return self.study.notation(fit.name).family.names

    def _simulated(self, name: str, variables: dict[str, Any]) -> Law:
        self.trace.simulations[name] = None
        for index, scenario in enumerate(self.study.plan.scenarios[name]):
            if all(scenario.variables[word] == value for word, value in variables.items()):
                estimates = self.study.estimates(name, index)
                if estimates is None:
                    raise Uncomputable(f"the simulation '{name}' has not been run")
                names = scenario.truth.family.names
                return Law(scenario.notation, dict(zip(names, estimates.T, strict=True)))
        raise Uncomputable(f"the simulation '{name}' was not run with {settings_text(variables)}")
