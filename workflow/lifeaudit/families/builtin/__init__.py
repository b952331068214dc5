"""The families that have a name."""

from lifeaudit.families.builtin import baselines, tilt
from lifeaudit.families.builtin.entry import FAMILIES
