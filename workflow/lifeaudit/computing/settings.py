"""The settings of a run that can change its numbers."""

from pydantic import BaseModel, ConfigDict, Field

from lifeaudit.base import limits


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    seed: int = Field(1, ge=0)
    """Every random stream derives from this and its own name."""
    simulation_replicates: int = Field(10_000, ge=200, le=limits.REPLICATES)
    """The most samples drawn for each simulation."""
    bootstrap_replicates: int = Field(9_999, ge=99, le=limits.REPLICATES)
    """The most samples drawn for each goodness-of-fit test."""
