"""The template engine, and the styles and fonts that each page carries inside it."""

import re
from base64 import b64encode
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from lifeaudit.auditing.outcome import VERDICTS
from lifeaudit.auditing.printed import show
from lifeaudit.report import wording
from lifeaudit.report.mathml import typeset

_HERE = Path(__file__).parent


def render(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


def data_uri(content: str | bytes, media_type: str) -> str:
    raw = content.encode() if isinstance(content, str) else content
    return f"data:{media_type};base64,{b64encode(raw).decode()}"


def _static(name: str) -> Markup:
    """A style sheet or a script, with the fonts that it names in place."""

    def font(found: re.Match[str]) -> str:
        return f"url({data_uri((_HERE / 'static' / found[1]).read_bytes(), 'font/woff2')})"

    text = (_HERE / "static" / name).read_text(encoding="utf-8")
    return Markup(re.sub(r'url\("(fonts/[\w-]+\.woff2)"\)', font, text))


def _fixed(value: float | None, decimals: int) -> str:
    return "–" if value is None else f"{value:.{decimals}f}".replace("-", "−")


def _minus(text: str) -> str:
    return re.sub(r"^([(\[]?)-(?=[\d.])", r"\1−", text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals.update(static=_static, typeset=typeset, words=wording, VERDICTS=VERDICTS)
    environment.filters.update(show=show, fixed=_fixed, minus=_minus, counted=wording.counted)
    return environment
