"""What Windows, macOS, conda and snakedeploy need, as far as Linux can show it."""

import shutil
import subprocess
import sys
import unicodedata
from pathlib import Path
from types import SimpleNamespace

import pytest

from lifeaudit import InputError
from lifeaudit.base.files import write_atomically
from lifeaudit.base.shipped import LAUNCH
from lifeaudit.cli import main
from lifeaudit.pipeline import digests, hooks, job
from lifeaudit.pipeline.freshness import Freshness
from lifeaudit.pipeline.workspace import open_workspace
from workspaces import CHECKOUT, Site


def freshness(site):
    return Freshness(open_workspace(site.root, {}), digests.code_digests(in_conda=False))


def locked(*_):
    raise PermissionError(13, "The file is being used by another process")


def test_a_job_ends_without_the_module_resource(monkeypatch):
    monkeypatch.setitem(sys.modules, "resource", None)
    assert job._cost().endswith("s of CPU time.")


def test_a_command_for_cmd_exe_is_quoted_in_its_way(unbuilt, monkeypatch):
    found = freshness(unbuilt)
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys, "executable", r"C:\Program Files\Python\python.exe")
    program, _, rest = hooks.job_command(found, "fit", in_conda=False).partition('" ')
    assert program == r'"C:\Program Files\Python\python.exe'
    assert r'"--config={\"seed\":1,' in rest
    assert f'"--workspace={unbuilt.root}"' in rest
    assert "'" not in rest


def test_run_passes_on_the_exit_status_on_windows(unbuilt, monkeypatch):
    monkeypatch.chdir(unbuilt.root)
    windows = SimpleNamespace(platform="win32", executable=sys.executable)
    monkeypatch.setattr("lifeaudit.cli.workspace.sys", windows)
    with pytest.raises(SystemExit) as ending:
        main(["run", "--cores", "1", "no-such-target"])
    assert ending.value.code == 1


def test_a_file_held_open_is_named_unless_it_needs_no_change(tmp_path, monkeypatch):
    path = tmp_path / "claims.csv"
    path.write_text("old")
    monkeypatch.setattr(Path, "replace", locked)
    write_atomically(path, "old")
    with pytest.raises(InputError, match=r"claims.csv: .*open in Excel"):
        write_atomically(path, "new")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("claims.csv", "old")]


def test_a_table_held_open_stops_only_a_run_that_would_rewrite_it(site, monkeypatch):
    opening = Path.open

    def as_beside_excel(path, mode="r", *more, **named):
        return locked() if "+" in mode else opening(path, mode, *more, **named)

    monkeypatch.setattr(Path, "open", as_beside_excel)
    hooks.refuse_held_tables(freshness(site))
    site.edit("data/pumps.csv", "210", "410")
    with pytest.raises(InputError, match=r"pumps/claims.csv: .*open in Excel"):
        hooks.refuse_held_tables(freshness(site))


def test_the_checkout_has_no_link_and_both_snakefiles_find_the_same_profiles():
    assert not (CHECKOUT / "profiles").is_symlink()
    top, inner = Site(CHECKOUT).files("profiles"), Site(CHECKOUT / "workflow").files("profiles")
    assert top == inner
    assert "profiles/slurm/config.yaml" in top


def test_a_job_and_its_workers_need_no_installed_package(tmp_path):
    (tmp_path / "probe.py").write_text(
        "from concurrent.futures import ProcessPoolExecutor\n"
        "from multiprocessing import get_context\n"
        "from lifeaudit.base.errors import excerpt\n"
        "with ProcessPoolExecutor(1, get_context('spawn')) as pool:\n"
        "    print(pool.submit(excerpt, 'in a worker').result())\n"
    )
    # -S leaves out site-packages, where lifeaudit is installed.
    command = [sys.executable, "-S", *LAUNCH, "probe"]
    run = subprocess.run(command, env={"PYTHONPATH": str(tmp_path)}, capture_output=True, text=True)
    assert run.stdout == "'in a worker'\n", run.stderr


def test_under_conda_a_job_takes_the_environments_interpreter(unbuilt):
    assert hooks.job_command(freshness(unbuilt), "fit", in_conda=True).startswith("python -P ")


def test_a_name_with_a_decomposed_accent_joins_the_workflow(site):
    name = unicodedata.normalize("NFD", "Müller")
    (site.root / "config/papers/valves.yaml").rename(site.root / f"config/papers/{name}.yaml")
    (site.root / "config/accepted/valves.csv").rename(site.root / "config/accepted/Müller.csv")
    assert "No drift: the 7 claims of 2 papers" in site.run("verify").text


@pytest.fixture
def deployed(tmp_path):
    """What snakedeploy leaves: the config, and a Snakefile that uses the workflow as a module."""
    shutil.copytree(CHECKOUT / "config", tmp_path / "config")
    (tmp_path / "Snakefile").write_text(
        'configfile: "config/config.yaml"\n'
        f"module audit:\n    snakefile: {str(CHECKOUT / 'workflow/Snakefile')!r}\n"
        "    config: config\nuse rule * from audit\n"
    )
    return Site(tmp_path)


def test_a_deployed_workflow_finds_the_bundled_papers_data(deployed):
    deployed.execute([sys.executable, "-m", "snakemake", "--cores", "2", "--until", "ingest"])
    assert len(list(deployed.root.glob("results/*/stages/plan.json"))) == 5


def test_without_the_package_the_workflow_says_how_to_install_it(deployed):
    code = "import sys, snakemake.cli as cli; sys.modules['lifeaudit'] = None; cli.main(['-n'])"
    run = deployed.execute([sys.executable, "-c", code], check=False)
    assert run.status == 1
    assert "needs the lifeaudit package" in run.text
    assert "pip install" in run.text
