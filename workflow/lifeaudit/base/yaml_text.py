"""The text of a YAML file as people save and paste it, and what to say when it does not parse."""

import re
from pathlib import Path

import yaml

from lifeaudit.base.errors import InputError
from lifeaudit.base.files import unicode_encoding

CURLY_QUOTES = "curly quotes do not quote in YAML; use straight ones"
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")
_USUAL_CAUSE = "check the indentation, and quote text that has a colon, a bracket or a comma"
_CAUSES = {
    r"^[ -]*\t": "this line is indented with a tab; use spaces",
    r"^ *[^\S \t]": "this line is indented with a no-break or other special space; use plain ones",
    r"(^|[-:,\[{]) *[“‘„]": CURLY_QUOTES,
}


def yaml_text(content: bytes, path: Path) -> str:
    encoding = unicode_encoding(content) or "utf-8"
    try:
        text = content.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(f"{path}, line {line}: the text is not UTF-8; save it as UTF-8") from None
    # Text copied from a PDF has a form feed where a page ended.
    text = re.sub(r"[\f\v]", " ", re.sub(r"(?m)^( *)[\f\v]+", r"\1", text))
    if found := _CONTROL.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise InputError(
            f"{path}, line {line}: there is an invisible control character "
            f"(U+{ord(found[0]):04X}); retype the line"
        )
    return text


def not_yaml(error: Exception, text: str, path: Path) -> InputError:
    if not isinstance(error, yaml.MarkedYAMLError):
        return InputError(f"{path}: not valid YAML: {str(error).partition(chr(10))[0]}")
    mark = error.problem_mark or error.context_mark
    line, lines = mark.line + 1 if mark else 1, text.splitlines()
    # A parser often stumbles a line after the cause.
    for number in (line, line - 1):
        for sign, cause in _CAUSES.items():
            if 0 < number <= len(lines) and re.search(sign, lines[number - 1]):
                return InputError(f"{path}, line {number}: not valid YAML: {cause}")
    return InputError(f"{path}, line {line}: not valid YAML: {error.problem}; {_USUAL_CAUSE}")
