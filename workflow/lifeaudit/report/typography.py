"""Numbers and plain text as a journal sets them."""

import math
import re

from lifeaudit.base.wording import show


def prose(text: str) -> str:
    """True minus signs and apostrophes, and no line break inside "α = 2"."""
    text = re.sub(r"(?<![^\s(\[])-(?=\.?\d)", "−", text)
    text = re.sub(r"(?<=\w)'(?=s\b)|(?<=s)'(?= )", "’", text)
    return re.sub(r"(?<=\w) ([=<>≤≥≈]) (?=[−\d])", "\u00a0\\1\u00a0", text)


def capital(label: str) -> str:
    """A label that starts with a word gets a capital; one that starts with a symbol does not."""
    return label[0].upper() + label[1:] if re.match(r"[a-z]{3,}(?![\w(]| ?=)", label) else label


def fixed(value: float | None, decimals: int) -> str:
    return "–" if value is None else f"{value:.{decimals}f}".replace("-", "−")


def significant(value: float, digits: int) -> str:
    """Trailing zeros stay, so that a column shows one precision."""
    if not math.isfinite(value) or value == round(value) or abs(value) >= 10 ** (digits - 1):
        return show(value, digits)
    return f"{value:#.{digits}g}".rstrip(".").replace("-", "−")


def p_value(value: float) -> str:
    return "< 0.001" if value < 0.001 else f"{value:.3f}"
