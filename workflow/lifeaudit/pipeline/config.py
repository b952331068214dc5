"""The configuration of a workspace."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml
from pydantic import Field, ValidationError, field_validator

from lifeaudit.base.errors import InputError, did_you_mean, excerpt
from lifeaudit.base.yaml_text import not_yaml, yaml_text
from lifeaudit.computing.settings import Settings


class Config(Settings):
    """The settings in config/config.yaml."""

    allow_data: list[str] = []
    """Folders outside the workspace from which paper files may read data."""
    shards: int = Field(1, ge=1, le=256)
    """The number of jobs that share one paper's simulations. It changes no result."""

    @field_validator("*", mode="before")
    @classmethod
    def _not_a_switch(cls, given: Any) -> Any:
        if isinstance(given, bool):
            raise ValueError("this is not a true-or-false setting")
        return given

    @property
    def settings(self) -> Settings:
        return Settings(**{name: getattr(self, name) for name in Settings.model_fields})


def validate_config(given: Mapping[str, Any], source: str) -> Config:
    """`source` says where the values came from, for messages."""
    try:
        return Config.model_validate(dict(given))
    except ValidationError as error:
        lines = [f"{source}: {_mistake(mistake)}" for mistake in error.errors()]
        raise InputError("\n".join(lines)) from None


def read_config(path: Path) -> Config:
    try:
        text = yaml_text(path.read_bytes(), path)
    except OSError as error:
        raise InputError(f"{path}: cannot read the config: {error.strerror}") from None
    try:
        # YAML would read 010 as eight.
        given = yaml.safe_load(re.sub(r"(?m)^(\w+: +)0+(?=\d+ *(#.*)?\r?$)", r"\1", text))
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise not_yaml(error, text, path) from None
    if not isinstance(given, dict | None):
        raise InputError(f"{path}, line 1: the config is a mapping, with lines such as 'seed: 1'")
    return validate_config(given or {}, str(path))


def _mistake(mistake: Mapping[str, Any]) -> str:
    key = str(mistake["loc"][0])
    if mistake["type"] in ("extra_forbidden", "invalid_key"):
        return f"unknown setting {excerpt(key)}{did_you_mean(key, Config.model_fields)}"
    cause = mistake["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    given = mistake["input"]
    shown = "" if isinstance(given, list | dict) else f" is {excerpt(given)}"
    return f"{key}{shown}: {cause}"
