"""Families of lifetime distributions: built in or from a formula, and their wrappers."""

from lifeaudit.families.builtin import FAMILIES
from lifeaudit.families.distribution import Distribution
from lifeaudit.families.family import Family, Parameter
from lifeaudit.families.formula.family import formula_family
from lifeaudit.families.formula.language import FUNCTIONS
from lifeaudit.families.lookup import get_family
from lifeaudit.families.paper import ProbabilityPaper
from lifeaudit.families.stress import stress_strength

__all__ = [
    "FAMILIES",
    "FUNCTIONS",
    "Distribution",
    "Family",
    "Parameter",
    "ProbabilityPaper",
    "formula_family",
    "get_family",
    "stress_strength",
]
