"""From a file's bytes to tidy text."""

import re
from pathlib import Path

from lifeaudit.base import limits
from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.base.files import as_spelt_on_disk, unicode_encoding
from lifeaudit.base.limits import DATA_FILE_BYTES

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook (.xls), or one with a password",
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "compressed with gzip",
}
_CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1259), 874, 932, 949, 950)] + ["gb18030"]
_INVISIBLE = {"\0": " ", "\f": " ", "\ufeff": "", "\u200b": "", "\u200e": "", "\u200f": ""}
_PIECE = 1 << 22


def file_bytes(path: Path, source: str) -> bytes:
    try:
        path = as_spelt_on_disk(path)
        if path.is_dir():
            raise InputError(f"{path}: this is a folder, not a data file")
        check_size(path.stat().st_size, source)
        pieces: list[bytes] = []
        rows = 0
        with path.open("rb") as file:
            while piece := file.read(_PIECE):  # a pipe has no size until it is read
                pieces.append(piece)
                check_size(sum(map(len, pieces)), source)
                _check_rows(rows := rows + piece.count(b"\n"), source)
    except InputError:
        raise
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{excerpt(path, 200)}: cannot read the file: {reason}") from None
    return b"".join(pieces)


def check_size(size: int, source: str) -> None:
    if size > DATA_FILE_BYTES:
        raise InputError(f"{source}: larger than the limit of {DATA_FILE_BYTES // 10**6} MB")


def _check_rows(rows: int, source: str) -> None:
    if rows > limits.ROWS:
        raise InputError(f"{source}: more than the limit of {limits.ROWS:,} rows")


def decode(content: bytes, source: str, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    for signature, kind in _OTHER_FORMATS.items():
        if content.startswith(signature):
            raise InputError(f"{source}: this file is {kind}; save the data as CSV or xlsx")
    known = unicode_encoding(content, encoding)
    if not known and re.search(rb"[\x01-\x08\x0e-\x19]", content[:4096]):
        raise InputError(f"{source}: this is not a text file; save the data as CSV or xlsx")
    try:
        return content.decode(known or "utf-8"), []
    except UnicodeDecodeError as error:
        if known or _is_mostly_utf8(content):
            row = tidy(content[: error.start].decode(known or "utf-8", "replace"), source)
            raise InputError(
                f"{source}, row {row.count(chr(10)) + 1}: a character is not valid "
                f"{known or 'UTF-8'}; retype it, or set the option encoding"
            ) from None
    except (LookupError, ValueError):
        raise InputError(f"{source}: {excerpt(encoding)} is not a known text encoding") from None
    # Digits are the same in every code page, so a wrong guess can spoil only labels.
    text, page = _decode_code_page(content)
    return text, [f"not UTF-8, so read as {page}; if labels look wrong, set the option encoding"]


def tidy(text: str, source: str) -> str:
    """Text with one kind of line end and nothing invisible. Every line keeps its number."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    _check_rows(text.count("\n"), source)
    for character, replacement in _INVISIBLE.items():
        text = text.replace(character, replacement)
    return re.sub(r"(?m)^```\w*$", "", text) if "```" in text else text


def _is_mostly_utf8(content: bytes) -> bool:
    text = content[:_PIECE].decode("utf-8", "replace")
    broken = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - broken > 2 * broken


def _decode_code_page(content: bytes) -> tuple[str, str]:
    # Western text has accents here and there; on so little evidence a detector is often wrong.
    pages = ["cp1252"]
    words = re.findall(rb"[\x40-\xff]*[\x80-\xff]{3}[\x40-\xff]*", _short_runs(content))
    if words:
        from charset_normalizer import from_bytes

        guesses = from_bytes(b" ".join(words[:500]), cp_isolation=_CODE_PAGES)
        pages[:0] = [guess.encoding for guess in guesses]
    for page in pages:
        try:
            return content.decode(page), page
        except UnicodeDecodeError:
            continue
    return content.decode("latin-1"), "latin-1"


def _short_runs(content: bytes) -> bytes:
    """The start of a file without its overlong words, which would make the search quadratic."""
    return re.sub(rb"[\x40-\xff]{100,}", b" ", content[:100_000])
