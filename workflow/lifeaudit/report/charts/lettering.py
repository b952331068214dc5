"""The figures' font, and text measured and wrapped without a layout pass."""

from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

_FONT = Path(__file__).parents[1] / "static" / "fonts" / "figures.ttf"


@cache
def families() -> list[str]:
    """Our font, then matplotlib's own for the letters that ours lacks."""
    font_manager.fontManager.addfont(_FONT)
    return [_face().family_name, "DejaVu Sans"]


@cache
def _face() -> FT2Font:
    face = FT2Font(str(_FONT))
    face.set_size(100, 72)
    return face


@cache
def _advance(letter: str) -> float:
    """In ems."""
    if not _face().get_char_index(ord(letter)):
        return 0.75 if ord(letter) < 0x2E80 else 1.15
    return _face().load_char(ord(letter)).linearHoriAdvance / 65536 / 100


def text_width(text: str, size: float) -> float:
    return size * sum(map(_advance, text))


def wrapped(text: str, size: float, width: float, most: int = 2) -> list[str]:
    """At most `most` lines that fit `width`, ending in an ellipsis if text is left over."""
    rest = "".join(letter for letter in " ".join(text.split()) if letter.isprintable())
    lines: list[str] = []
    while rest and len(lines) < most:
        end, used = 0, 0.0
        while end < len(rest) and (used := used + size * _advance(rest[end])) <= width:
            end += 1
        if end == len(rest):
            return [*lines, rest]
        if len(lines) == most - 1:
            return [*lines, rest[: max(1, end - 2)].rstrip() + "…"]
        space = rest.rfind(" ", 0, end + 1)
        end = space if space > 0 else max(end, 1)
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return lines
