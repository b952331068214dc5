"""An edit reruns what it affects and nothing else, and nothing stale survives."""

import shutil

import grimp
import pytest

from lifeaudit.pipeline.sources import source_files
from workspaces import Site

PUMPS = "config/papers/pumps.yaml"
COMPUTING = ("ingest", "fit", "simulate")
JUDGING = ("judge", "draw", "report", "notebook")
INDEX = {("index", None)}


def jobs(rules, *papers):
    return {(rule, paper) for rule in rules for paper in papers}


def planned(site, *arguments):
    return site.run("--dry-run", *arguments).jobs


def column(claims, name):
    return {claim: row[name] for claim, row in claims.items()}


def test_a_second_run_has_nothing_to_do_even_in_another_folder(site, reference):
    assert "Nothing to be done" in site.run().text
    assert site.outputs() == reference.outputs()


def test_a_published_number_changes_its_verdict_and_no_computed_value(site):
    before = site.claims("pumps")
    site.edit(PUMPS, "published: 0.0125", "published: 0.125")
    assert planned(site) == jobs(JUDGING, "pumps") | INDEX
    site.run("results/pumps/claims.csv")
    after = site.claims("pumps")
    assert before["rate"]["verdict"] == "reproduced"
    assert column(after, "verdict") == column(before, "verdict") | {"rate": "differs"}
    assert column(after, "computed") == column(before, "computed")


def test_a_caption_and_a_source_rerun_no_simulation(site):
    site.edit(PUMPS, "caption: The fit.", "caption: The exponential fit.")
    site.edit(PUMPS, "source: Synthetic.", "source: Made up.")
    assert planned(site) == jobs(JUDGING, "pumps") | INDEX


def test_a_datum_reruns_its_paper_alone_even_with_an_old_time_stamp(site, reference):
    site.edit("data/pumps.csv", "210", "410")
    shutil.copystat(reference.root / "data/pumps.csv", site.root / "data/pumps.csv")
    assert planned(site) == jobs(COMPUTING + JUDGING, "pumps") | INDEX


def test_a_changed_model_reruns_its_paper_alone(site):
    site.edit(PUMPS, "n: 50", "n: 60")
    assert planned(site) == jobs(COMPUTING + JUDGING, "pumps") | INDEX


def test_the_seed_reruns_everything(site):
    site.configure(seed=2)
    assert planned(site) == jobs(COMPUTING + JUDGING, "pumps", "valves") | INDEX


@pytest.mark.parametrize(
    ("source", "rules"),
    [
        ("inference/likelihood.py", COMPUTING + JUDGING),
        ("judging/judge.py", JUDGING),
        ("report/templates/report.html", ("report", "notebook")),
    ],
)
def test_the_package_reruns_the_stages_that_use_it(site, code, source, rules):
    with (code / "workflow/lifeaudit" / source).open("a") as file:
        file.write("\n# an edit\n")
    assert planned(Site(site.root, code)) == jobs(rules, "pumps", "valves") | INDEX


def test_a_removed_paper_leaves_nothing_of_ours(site):
    (site.root / PUMPS).unlink()
    (site.root / "results/pumps/notes.txt").write_text("the user's own")
    assert site.run().jobs == {("forget", None)} | INDEX
    left = [name for name in site.files("results", "reports", "logs") if "pumps" in name]
    assert left == ["results/pumps/notes.txt"]
    for name in ("index.html", "index.csv"):
        text = (site.root / "reports" / name).read_text()
        assert "valves" in text
        assert "pumps" not in text
    assert (site.root / "config/accepted/pumps.csv").exists()


def test_a_new_paper_joins_the_index_and_changes_no_other(site, reference):
    papers = site.root / "config/papers"
    shutil.copy(papers / "valves.yaml", papers / "Müller 2020.yml")
    assert site.run().jobs == jobs(COMPUTING + JUDGING, "Müller 2020") | INDEX
    assert "M%C3%BCller%202020.html" in (site.root / "reports/index.html").read_text()
    assert site.files("results/pumps") == reference.files("results/pumps")
    assert site.files("config/accepted") == reference.files("config/accepted")


@pytest.mark.parametrize(
    ("kind", "modules"),
    [
        ("computing", ["pipeline.ingest", "computing.fitting", "computing.simulating"]),
        ("drawing", ["report.drawing"]),
    ],
)
def test_the_scan_of_imports_misses_none_that_a_parser_finds(kind, modules):
    graph = grimp.build_graph("lifeaudit", cache_dir=None)
    used = {
        name for module in modules for name in graph.find_upstream_modules(f"lifeaudit.{module}")
    }
    scanned = {
        f"lifeaudit/{file}".removesuffix(".py").removesuffix("/__init__").replace("/", ".")
        for file in source_files(kind)
    }
    assert "lifeaudit.computing.plan" in used
    assert used <= scanned
