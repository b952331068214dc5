"""Families of lifetime distributions: built in or from a formula, and their wrappers."""

from lifeaudit.families.builtin import FAMILIES
from lifeaudit.families.distribution import Distribution
from lifeaudit.families.family import Family, Parameter
from lifeaudit.families.lookup import get_family
from lifeaudit.families.paper import ProbabilityPaper

__all__ = ["FAMILIES", "Distribution", "Family", "Parameter", "ProbabilityPaper", "get_family"]
