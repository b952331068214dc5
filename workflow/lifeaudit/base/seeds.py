"""Random streams that depend on a seed and their own name, and on nothing else."""

import hashlib
import json

import numpy as np

from lifeaudit.base.files import composed


def stream(seed: int, *name: str | int) -> np.random.Generator:
    parts = [composed(part) if isinstance(part, str) else part for part in name]
    digest = hashlib.sha256(json.dumps([seed, *parts]).encode()).digest()
    return np.random.default_rng(int.from_bytes(digest, "big"))
