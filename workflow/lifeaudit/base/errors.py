"""The one exception that means "mend your input", and help in wording it."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Bad input. The message names the file, the place and the cause, one mistake a line."""


def did_you_mean(name: str, known: Iterable[str]) -> str:
    """A suffix for a message about an unknown name: the nearest known name, or the choices."""
    choices = sorted(set(known))
    by_lower_case = {choice.lower(): choice for choice in choices}
    nearest = get_close_matches(name.lower()[:100], by_lower_case, n=1, cutoff=0.6)
    if nearest:
        return f"; did you mean '{by_lower_case[nearest[0]]}'?"
    if 0 < len(choices) <= 12:
        return f"; choose from {', '.join(choices)}"
    return ""


def excerpt(text: object, width: int = 60) -> str:
    """A user's text, quoted and short enough for a message."""
    shown = str(text)
    return repr(shown if len(shown) <= width else shown[: width - 1] + "…")
