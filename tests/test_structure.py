"""What import-linter cannot say about the package's shape."""

import re
from collections import Counter
from graphlib import TopologicalSorter

import grimp

from papers import CHECKOUT

SOURCES = list((CHECKOUT / "workflow/lifeaudit").rglob("*.py"))


def test_no_public_class_name_means_two_things():
    texts = [path.read_text(encoding="utf-8") for path in SOURCES]
    names = Counter(name for text in texts for name in re.findall(r"^class ([A-Z]\w*)", text, re.M))
    assert "Fit" in names
    assert [name for name, count in names.items() if count > 1] == []


def test_no_circle_runs_through_a_package_init():
    graph = grimp.build_graph("lifeaudit", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(SOURCES)
