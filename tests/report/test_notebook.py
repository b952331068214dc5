"""Notebooks: they run, side by side, and say what the audit says."""

import ast
import json
import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import nbformat
import pytest
from markdown_it import MarkdownIt

import lifeaudit
from lifeaudit import InputError, LifeData
from lifeaudit.computing.plan import Dataset, Plan
from lifeaudit.computing.settings import Settings
from lifeaudit.paper.model import Paper
from lifeaudit.report.kernel import execute
from lifeaudit.report.notebook import notebook_cells, notebook_text
from report.made_up import MARKUP

UNIT = "h\"); raise SystemExit('''\\\n%%sh"


def planned(text="A made-up paper", synthetic=False):
    """Four failures in a total time of 100, so that an exponential's rate is 0.04."""
    computing = {
        "data": {"d": {"values": "10 20 30 40", "label": text}},
        "families": {"own": {"cdf": "1 - exp(-x / mean_life)"}},
        "fits": {
            "plain": {"data": "d", "family": "exponential", "information": "expected"},
            "formula": {"data": "d", "family": "own"},
            "held": {"data": "d", "family": "weibull", "bounds": {"shape": [0.1, "inf"]}},
        },
    }
    data = LifeData.from_arrays([10, 20, 30, 40], unit=UNIT)
    dataset = Dataset(record=data.to_record(), origin="", checksum="", synthetic=synthetic)
    plan = Plan(paper="p", settings=Settings(), tested={}, datasets={"d": dataset}, **computing)
    return Paper(title=text, citation=text, **computing), plan


def printed(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return "".join(output.get("text", "") for output in outputs), outputs


def code(source):
    return nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])


def test_a_notebook_refits_and_plots_and_is_the_same_each_time(tmp_path):
    paper, plan = planned(MARKUP, synthetic=True)
    texts = []
    for root in (tmp_path / "one", tmp_path / "another folder"):
        (root / "results/p/data").mkdir(parents=True)
        (root / "results/p/data/d.csv").write_text(plan.dataset("d").to_csv())
        texts.append(notebook_text(paper, plan, root / "reports"))
    assert texts[0] == texts[1]
    notebook = nbformat.reads(texts[0], 4)
    nbformat.validate(notebook)
    text, outputs = printed(notebook)
    assert re.search(r"Synthetic: plain .*rate = 0\.04\b", text)
    assert re.search(r"Synthetic: formula .*mean_life = 25\b", text)
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 1
    assert not [output for output in outputs if output.get("name") == "stderr"]
    assert "**These data are synthetic.**" in texts[0]


def test_five_kernels_at_once_do_not_collide(tmp_path):
    # Each waits for all the others, so the five are alive together.
    source = (
        "import ipykernel, pathlib, time\n"
        "pathlib.Path('{}.alive').touch()\n"
        "for _ in range(2400):\n"
        "    if len(list(pathlib.Path().glob('*.alive'))) == 5: break\n"
        "    time.sleep(0.05)\n"
        "else: raise TimeoutError\n"
        "print(ipykernel.get_connection_info())"
    )
    notebooks = [code(source.format(k)) for k in range(5)]
    with ThreadPoolExecutor(5) as pool:
        list(pool.map(lambda notebook: execute(notebook, tmp_path), notebooks))
    kernels = [json.loads(printed(notebook)[0]) for notebook in notebooks]
    assert len({(kernel["ip"], kernel["shell_port"]) for kernel in kernels}) == 5


def test_a_failing_cell_gives_a_plain_error(tmp_path):
    with pytest.raises(InputError, match="failed: ZeroDivisionError: division by zero"):
        execute(code("1 / 0"), tmp_path)


@pytest.mark.parametrize("text", [MARKUP, "1. *a* _b_ `c`", "- a\n# b", "---", "$$x$$ ~~a~~ a|b"])
def test_markup_stays_text(text):
    opening = next(iter(notebook_cells(*planned(text))))[1]
    assert "$" not in opening and "\\" not in opening
    html = re.sub("</?span>", "", MarkdownIt("commonmark").enable("strikethrough").render(opening))
    title, citation = re.match("<h1>([^<]*)</h1>\n<p>([^<]*)</p>", html).groups()
    assert unescape(title) == unescape(citation) == " ".join(text.split())


def test_code_quotes_users_text_and_uses_only_the_public_interface():
    source = "\n".join(text for kind, text in notebook_cells(*planned()) if kind == "code")
    nodes = list(ast.walk(ast.parse(source)))
    assert UNIT in [node.value for node in nodes if isinstance(node, ast.Constant)]
    assert set(re.findall(r"lifeaudit\.(\w+)", source)) <= set(lifeaudit.__all__)
    assert "ynthetic" not in source
