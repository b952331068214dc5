"""The result of a fit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from lifeaudit.base.errors import InputError
from lifeaudit.data import LifeData
from lifeaudit.families import Distribution, Family
from lifeaudit.inference.estimate import Estimate, Peak
from lifeaudit.inference.sample import Array
from lifeaudit.inference.spec import Spec

if TYPE_CHECKING:
    from lifeaudit.inference.resampling import GoodnessOfFit

Target = str | tuple[str, float]


@dataclass(frozen=True, eq=False)
class Fit:
    """Estimates with their status. What does not exist is None; `notes` say why."""

    family: str
    n: int
    status: str
    params: dict[str, float] | None
    se: dict[str, float | None] | None
    loglik: float | None
    notes: list[str]
    flags: tuple[str, ...]
    method: str = field(repr=False)
    ranks: str = field(repr=False)
    fixed: dict[str, float] = field(repr=False)
    bounds: dict[str, tuple[float, float]] = field(repr=False)
    covariance: Array | None = field(repr=False)
    peaks: list[Peak] = field(repr=False)
    model: Family = field(repr=False)
    data: LifeData = field(repr=False)

    @classmethod
    def of(cls, found: Estimate, data: LifeData, spec: Spec, method: str, ranks: str) -> "Fit":
        best = found.peaks[0] if found.peaks else None
        se = None
        if found.se is not None:
            known = dict(zip(spec.free, found.se.tolist(), strict=True))
            se = {name: _finite(known.get(name)) for name in spec.model.names}
        return cls(
            family=spec.model.name,
            n=data.n,
            status=found.status,
            params={**best.params, **spec.fixed} if best else None,
            se=se,
            loglik=_finite(best.loglik) if best else None,
            notes=found.notes,
            flags=tuple(found.flags),
            method=method,
            ranks=ranks,
            fixed=dict(spec.fixed),
            bounds=dict(spec.bounds),
            covariance=found.covariance,
            peaks=found.peaks if method == "mle" else [],
            model=spec.model,
            data=data,
        )

    @property
    def _spec(self) -> Spec:
        return Spec(self.model, self.fixed, self.bounds)

    @property
    def free(self) -> tuple[str, ...]:
        """The estimated parameters."""
        return self._spec.free

    def _criterion(self, penalty: float) -> float | None:
        return None if self.loglik is None else penalty * len(self.free) - 2 * self.loglik

    @property
    def aic(self) -> float | None:
        return self._criterion(2)

    @property
    def bic(self) -> float | None:
        return self._criterion(math.log(self.n))

    @property
    def hqic(self) -> float | None:
        return self._criterion(2 * math.log(math.log(self.n))) if self.n > 1 else None

    @property
    def aicc(self) -> float | None:
        spare = self.n - len(self.free) - 1
        return self._criterion(2 * self.n / spare) if spare > 0 else None

    @property
    def distribution(self) -> Distribution:
        if self.params is None:
            raise InputError(
                f"{self.data.source}: the {self.model.label} fit has no estimate. "
                + " ".join(self.notes)
            )
        # An estimate on the end of a formula's range is the limit from inside.
        inside = {
            p.name: min(max(value, math.nextafter(p.low, p.high)), math.nextafter(p.high, p.low))
            for p, value in zip(self.model.parameters, self.params.values(), strict=True)
        }
        if self.model.has_zero_mass:
            inside["zero_mass"] = self.params["zero_mass"]
        return self.model(**inside)

    def summary(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        names = ("family", "n", "status", "params", "se", "loglik", "aic", "bic", "notes")
        return {name: getattr(self, name) for name in names}

    def to_record(self) -> dict[str, Any]:
        """All but the data and the model, in JSON's types. `restore_fit` is the inverse."""
        matrix = self.covariance
        return {
            **self.summary(),
            "flags": list(self.flags),
            "method": self.method,
            "ranks": self.ranks,
            "fixed": self.fixed,
            "bounds": {name: _encoded(ends) for name, ends in self.bounds.items()},
            "covariance": None if matrix is None else [_encoded(row) for row in matrix.tolist()],
            "peaks": [peak._asdict() for peak in self.peaks],
        }

    def interval(
        self,
        target: Target,
        level: float = 0.95,
        method: str = "profile",
        replicates: int = 999,
        seed: int = 1,
    ) -> tuple[float, float]:
        """A confidence interval for a parameter, `("sf", t)` or `("quantile", p)`."""
        from lifeaudit.inference.intervals import interval

        return interval(self, target, level, method, replicates, seed)

    def profile(self, name: str, values: Sequence[float] | None = None) -> tuple[Array, Array]:
        """Values of a parameter, and the highest log-likelihood at each."""
        from lifeaudit.inference.intervals import profile

        return profile(self, name, values)

    def goodness_of_fit(self, replicates: int = 999, seed: int = 1) -> "GoodnessOfFit":
        """Tests of fit, with p-values from a parametric bootstrap that refits every replicate."""
        from lifeaudit.inference.resampling import goodness_of_fit

        return goodness_of_fit(self, replicates, seed)


def restore_fit(record: dict[str, Any], data: LifeData, model: Family) -> Fit:
    def ordered(values: dict[str, Any] | None) -> Any:
        return None if values is None else {name: values[name] for name in model.names}

    matrix = record["covariance"]
    return Fit(
        **{key: record[key] for key in ("family", "n", "status", "loglik", "method", "ranks")},
        params=ordered(record["params"]),
        se=ordered(record["se"]),
        notes=list(record["notes"]),
        flags=tuple(record["flags"]),
        fixed=dict(record["fixed"]),
        bounds={name: (float(low), float(high)) for name, (low, high) in record["bounds"].items()},
        covariance=None if matrix is None else np.array(matrix, float).reshape((len(matrix),) * 2),
        peaks=[Peak(ordered(peak["params"]), peak["loglik"]) for peak in record["peaks"]],
        model=model,
        data=data,
    )


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _encoded(values: Sequence[float]) -> list[float | str]:
    """JSON has no infinity or nan, so they travel as text."""
    return [value if math.isfinite(value) else str(value) for value in values]
