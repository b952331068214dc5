"""Corrected tables, as CSV and LaTeX."""

import csv
import shutil
import subprocess

import pytest

from lifeaudit.report.corrected import corrected_tables, latex_text
from report.made_up import MARKUP, with_table


def rows(outcome):
    return list(csv.reader(corrected_tables(outcome)["t1.csv"].splitlines()))


def test_only_the_cell_that_differs_changes():
    assert rows(with_table()) == [
        ["Weibull", "α̂", "λ₁", "n"],
        ["Weibull", "0.2500", "-2.54", "7 (synthetic)"],
    ]
    latex = corrected_tables(with_table())["t1.tex"]
    assert r"Weibull & 0.2500 & \textbf{$-$2.54} & 7 (synthetic) \\" in latex
    assert r"Weibull & $\hat{\alpha}$ & $\lambda$${}_{1}$ & n \\" in latex


@pytest.mark.parametrize("verdict", ["reproduced", "consistent", "unverifiable"])
def test_a_table_with_no_error_has_no_corrected_version(verdict):
    assert corrected_tables(with_table(verdict=verdict)) == {}


def test_a_wrong_number_with_no_known_value_is_not_kept():
    assert rows(with_table(corrected=""))[1][2] == "not determined"


@pytest.mark.parametrize("label", [MARKUP, "+cmd|x", "@SUM(A1)", "-2+3"])
def test_a_label_is_no_spreadsheet_formula(label):
    assert [row[0] for row in rows(with_table(label))] == ["'" + label] * 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\input{f}", r"\textbackslash{}input\{f\}"),
        ("5% & $x_1 #", r"5\% \& \$x\_1 \#"),
        ("^^5c", r"\textasciicircum{}\textasciicircum{}5c"),
        ("[1]\n\nb", "{[}1{]} b"),
    ],
)
def test_latex_commands_stay_text(text, expected):
    assert latex_text(text) == expected


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not on PATH")
@pytest.mark.parametrize("label", [MARKUP, "x̄ ς Σ χ² ⁻¹ ≤ ½ é ϕ → ∂ ŷ µ °C ŝ̂ ‰"])
def test_latex_compiles_with_no_package(label, tmp_path):
    table = corrected_tables(with_table(label))["t1.tex"]
    document = f"\\documentclass{{article}}\\begin{{document}}\n{table}\\end{{document}}\n"
    (tmp_path / "table.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "table.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout
