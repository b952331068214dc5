"""Parameter names as a paper would set them."""

import re
import unicodedata

from lifeaudit.auditing.printed import show

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_GREEK = {
    name: unicodedata.lookup(f"GREEK SMALL LETTER {name.upper().replace('LAMBDA', 'LAMDA')}")
    for name in _LETTERS.split()
} | {"lam": "λ", "Delta": "Δ", "Psi": "Ψ"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def greek(name: str) -> str:
    found = re.fullmatch(r"([A-Za-z]+)_?(\d*)", name)
    if not found or (found[1] not in _GREEK and len(found[1]) > 1):
        return name.replace("_", " ")
    return _GREEK.get(found[1], found[1]) + found[2].translate(_SUBSCRIPTS)


def settings_text(values: dict[str, float]) -> str:
    """Such as "α = 2, λ = 0.5"."""
    return ", ".join(f"{greek(name)} = {show(value)}" for name, value in values.items())
