"""The families that have a name."""

from lifeaudit.families.builtin.exponential import Exponential
from lifeaudit.families.builtin.exponentiated_exponential import ExponentiatedExponential
from lifeaudit.families.builtin.gamma import Gamma
from lifeaudit.families.builtin.gumbel2 import Gumbel2
from lifeaudit.families.builtin.loglogistic import Loglogistic
from lifeaudit.families.builtin.lognormal import Lognormal
from lifeaudit.families.builtin.tessg2 import Tessg2
from lifeaudit.families.builtin.uniform_exponential import UniformExponential
from lifeaudit.families.builtin.weibull import Weibull
from lifeaudit.families.family import Family

FAMILIES: dict[str, Family] = {
    family.name: family
    for family in (
        Exponential(),
        Weibull(),
        Gamma(),
        Lognormal(),
        Loglogistic(),
        ExponentiatedExponential(),
        Gumbel2(),
        Tessg2(),
        UniformExponential(),
    )
}
