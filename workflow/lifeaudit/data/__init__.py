"""Life data, and the reading of users' files."""

from lifeaudit.data.lifedata import LifeData
from lifeaudit.data.reading import read, read_text
