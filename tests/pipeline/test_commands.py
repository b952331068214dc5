"""`lifeaudit audit`, `init` and `run`, and `lifeaudit.audit`."""

import shutil
import sys

import pytest

import lifeaudit
from lifeaudit.cli import main
from workspaces import CHECKOUT, Site

QUICK = ("--simulation-replicates", "200", "--bootstrap-replicates", "99")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        with pytest.raises(SystemExit) as ending:
            main(list(map(str, arguments)))
        return ending.value.code, *capsys.readouterr()

    return call


def test_audit_gives_the_workflows_results(cli, unbuilt, reference, tmp_path):
    status, out, err = cli("audit", unbuilt.root / "config/papers/pumps.yaml", "--out", "an audit")
    assert status == 0
    assert "Simulating" in err
    assert "10 failures" in out
    assert out.endswith("Report: an audit/reports/pumps.html\n")
    written = Site(tmp_path / "an audit").outputs()
    assert "reports/pumps.html" in written
    shared = {name: sha for name, sha in written.items() if name.endswith((".csv", ".svg"))}
    assert "results/pumps/claims.csv" in shared
    assert shared.items() <= reference.outputs().items()


def test_audit_succeeds_whatever_the_verdicts_and_says_what_it_found(cli, unbuilt):
    status, out, _ = cli("audit", unbuilt.root / "config/papers/valves.yaml")
    assert status == 0
    assert "2 claims: 1 reproduced, 0 consistent, 1 differs, 0 unverifiable" in out
    (finding,) = (line for line in out.splitlines() if line.startswith("- Section 1"))
    assert "50.0" in finding


def test_audit_from_python_writes_nothing_unless_asked(unbuilt, monkeypatch):
    monkeypatch.chdir(unbuilt.root)
    before = unbuilt.files(".")
    result = lifeaudit.audit("config/papers/valves.yaml")
    assert [(claim["id"], claim["computed"]) for claim in result.claims] == [
        ("mean", 6),
        ("median", 5),
    ]
    assert result.report is None
    assert unbuilt.files(".") == before


def test_a_mistake_keeps_the_last_report(cli, unbuilt, tmp_path):
    paper = unbuilt.root / "config/papers/valves.yaml"
    cli("audit", paper)
    before = Site(tmp_path).outputs()
    unbuilt.edit(paper, "valves.mean", "valves.maen")
    status, _, err = cli("audit", paper)
    assert status == 2
    assert "valves.yaml, line 6" in err
    assert Site(tmp_path).outputs() == before != {}


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["absent.yaml"], "absent.yaml: cannot read the paper file"),
        (["valves.yaml", "--seed", "-1"], "seed is '-1'"),
        (["valves.yaml", "--bootstrap-replicates", "1000001"], "bootstrap_replicates is"),
        (["valves.yaml", "--out", "valves.yaml"], "cannot write there"),
        (["valves.yaml", "--allow-data", "absent"], "absent: there is no such folder"),
    ],
)
def test_audit_refuses_bad_input(cli, unbuilt, tmp_path, arguments, cause):
    shutil.copy(unbuilt.root / "config/papers/valves.yaml", tmp_path)
    status, _, err = cli("audit", *arguments)
    assert status == 2
    assert cause in err


def test_data_from_elsewhere_need_the_users_consent(cli, unbuilt, tmp_path):
    private = tmp_path / "private"
    private.mkdir()
    (private / "times.csv").write_text("time\n2\n4\n")
    paper = unbuilt.root / "config/papers/valves.yaml"
    unbuilt.edit(paper, "values: 1 3 5 7 14", f"file: '{private / 'times.csv'}'")
    # A config that came with the paper is not the user's.
    unbuilt.configure(allow_data=[str(private)])
    status, _, err = cli("audit", paper)
    assert status == 2
    assert "--allow-data" in err
    assert cli("audit", paper, "--allow-data", "private")[0] == 0
    assert float(Site(tmp_path).claims("valves")["mean"]["computed"]) == 3


def test_init_makes_a_whole_workspace(cli, tmp_path):
    assert cli("init", "new/w")[0] == 0
    made = Site(tmp_path / "new/w").files(".")
    assert Site(CHECKOUT).files("config", "data", "workflow/schemas").items() < made.items()
    papers = {name[14:-5] for name in made if name.startswith("config/papers/")}
    assert len(papers) == 5
    assert {f"config/accepted/{paper}.csv" for paper in papers} <= set(made)


def test_init_overwrites_nothing(cli, tmp_path):
    config = tmp_path / "w/config/config.yaml"
    config.parent.mkdir(parents=True)
    config.write_text("seed: 7\n")
    (tmp_path / "w/.gitignore").symlink_to(tmp_path / "elsewhere")
    status, out, _ = cli("init", "w")
    assert status == 0
    assert "kept the 2" in out
    assert config.read_text() == "seed: 7\n"
    assert not (tmp_path / "elsewhere").exists()
    assert "wrote 0 of" in cli("init", "w")[1]


def test_init_names_a_file_that_is_in_the_way(cli, tmp_path):
    (tmp_path / "w").write_text("")
    status, _, err = cli("init", "w")
    assert status == 2
    assert "cannot write there" in err


def test_the_template_runs_as_it_stands(cli, tmp_path):
    cli("init", "w")
    assert cli("audit", "w/config/templates/paper.yaml", *QUICK)[0] == 0
    assert {row["verdict"] for row in Site(tmp_path).claims("paper").values()} == {"reproduced"}


def test_run_says_where_to_run_it(cli, unbuilt, monkeypatch):
    status, _, err = cli("run")
    assert status == 2
    assert "lifeaudit init" in err
    monkeypatch.chdir(unbuilt.root / "data")
    assert f"cd '{unbuilt.root}'" in cli("run", "--cores", "4")[2]


def test_run_hands_its_arguments_to_snakemake_and_imports_nothing_from_the_workspace(unbuilt):
    for module in ("snakemake", "yaml", "numpy"):
        (unbuilt.root / f"{module}.py").write_text("raise SystemExit('imported')\n")
    target = "results/valves/stages/plan.json"
    run = unbuilt.execute([sys.executable, "-P", "-m", "lifeaudit", "run", "-c1", "--", target])
    assert run.jobs == {("ingest", "valves")}
    assert (unbuilt.root / target).exists()
