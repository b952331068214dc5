"""Corrected versions of the tables that have errors, as CSV and as LaTeX."""

import re
import unicodedata

from lifeaudit.base.files import csv_text
from lifeaudit.judging.outcome import Cell, Claim, Outcome, Table

_SIGNS = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
    "*": "{*}", "−": "$-$", "–": "--", "—": "---", "×": r"$\times$", "·": r"$\cdot$",
    "≤": r"$\le$", "≥": r"$\ge$", "≈": r"$\approx$", "≠": r"$\ne$", "±": r"$\pm$",
    "∞": r"$\infty$", "∑": r"$\sum$", "√": r"$\surd$", "ℓ": r"$\ell$", "′": "$'$",
    "\u0302": r"\textasciicircum{}", "∂": r"$\partial$", "∫": r"$\int$", "ς": r"$\varsigma$",
    "ϕ": r"$\phi$", "ϵ": r"$\epsilon$", "ϑ": r"$\vartheta$",
} | {sign: "\\" + sign for sign in "&%$#_{}"}  # fmt: skip
# The other Greek capitals look like Latin ones, and LaTeX has no names for them.
_SIGNS |= dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_ACCENTS = {"\u0302": "hat", "\u0304": "bar", "\u0305": "bar"}


def corrected_tables(outcome: Outcome) -> dict[str, str]:
    """The text of each file, by its name."""
    claims = {claim.id: claim for claim in outcome.claims}
    files: dict[str, str] = {}
    for table in outcome.tables:
        files |= corrected_files(table, claims)
    return files


def corrected_files(table: Table, claims: dict[str, Claim]) -> dict[str, str]:
    """One table's two files; none if no cell differs."""

    def verdict(cell: Cell) -> str:
        return claims[cell.claim].verdict if cell.claim else ""

    def text(cell: Cell) -> str:
        if verdict(cell) == "differs":
            # A number that the paper's own figures rule out may have no known right value.
            return cell.corrected or "not determined"
        printed = claims[cell.claim].published if cell.claim else cell.text
        return (cell.corrected or printed) + " (synthetic)" * (cell.synthetic and not cell.claim)

    if not any(verdict(cell) == "differs" for row in table.rows for cell in row):
        return {}
    head = [table.headers] if table.headers else []
    plain = [[_for_spreadsheet(text(cell)) for cell in row] for row in table.rows]
    marked = [
        [_latex_cell(text(cell), verdict(cell) == "differs") for cell in row] for row in table.rows
    ]
    return {f"{table.id}.csv": csv_text(head + plain), f"{table.id}.tex": _latex(table, marked)}


def latex_text(text: str) -> str:
    """Text that LaTeX prints as it stands."""

    def one(found: re.Match[str]) -> str:
        letter = _latex_letter(found[1])
        if not found[2]:
            return letter
        inner = letter.strip("$") if letter.startswith("$") else rf"\mbox{{{letter}}}"
        return rf"$\{_ACCENTS[found[2]]}{{{inner}}}$"

    return re.sub("(.)([\u0302\u0304\u0305]?)", one, " ".join(text.split()))


def _latex_letter(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    name = unicodedata.name(letter, "")
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
        macro = greek[2].lower().replace("lamda", "lambda")
        return f"$\\{macro if greek[1] == 'SMALL' else macro.title()}$"
    if "SUBSCRIPT" in name or "SUPERSCRIPT" in name:
        plain = unicodedata.normalize("NFKC", letter).replace("−", "-")
        return f"${{}}{'_' if 'SUBSCRIPT' in name else '^'}{{{plain}}}$"
    return letter if letter.isprintable() else ""


def _for_spreadsheet(text: str) -> str:
    return re.sub(r"^−(?=[\d.])", "-", text)


def _latex_cell(text: str, changed: bool) -> str:
    escaped = latex_text(re.sub(r"^-(?=[\d.])", "−", text))
    return rf"\textbf{{{escaped}}}" if changed else escaped


def _latex(table: Table, rows: list[list[str]]) -> str:
    def line(cells: list[str]) -> str:
        return "    " + " & ".join(cells) + r" \\"

    width = max(len(table.headers), *map(len, rows))
    caption = f"{table.where}, with corrected values in bold. {table.caption}"
    rule = r"    \hline"
    head = [line([latex_text(header) for header in table.headers]), rule] if table.headers else []
    lines = [
        r"\begin{table}",
        r"  \centering",
        rf"  \caption{{{latex_text(caption)}}}",
        rf"  \begin{{tabular}}{{{'l' * table.stub + 'r' * (width - table.stub)}}}",
        rule,
        *head,
        *map(line, rows),
        rule,
        r"  \end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
