"""No flag of Snakemake's lets a result outlive what it was made from."""

import shutil

import pytest

VALUES = ("results/pumps/claims.csv", "--cores", "2")


def computed(site, claim):
    return float(site.claims("pumps")[claim]["computed"])


@pytest.mark.parametrize("flag", ["--rerun-triggers=mtime", "--drop-metadata"])
def test_a_datum_and_a_family_give_a_new_result(site, reference, flag):
    def edit(name, old, new):
        site.edit(name, old, new)
        shutil.copystat(reference.root / name, site.root / name)
        site.run(*VALUES, *[flag] * ("mtime" in flag))

    if flag == "--drop-metadata":
        site.run(*VALUES, "--forceall", flag)
    edit("data/pumps.csv", "210", "410")
    assert computed(site, "rate") == pytest.approx(1 / 100)
    if flag == "--drop-metadata":
        site.run(*VALUES, "--forceall", flag)
    edit("config/papers/pumps.yaml", "family: exponential", "family: gamma, fixed: {shape: 2}")
    assert computed(site, "rate") == pytest.approx(2 / 100)


def test_no_stage_builds_on_a_stale_result(site):
    site.edit("data/pumps.csv", "210", "410")
    skipping = site.run("verify", "--allowed-rules", "verify", check=False)
    assert skipping.status == 1
    assert "pumps.yaml: the result of ingest was made from other data" in skipping.text
    site.run("--touch")
    assert ("fit", "pumps") in site.run("verify", "--dry-run", "--rerun-triggers=mtime").jobs


def test_an_edit_that_is_undone_reruns_nothing(site):
    site.configure(seed=2)
    assert ("fit", "pumps") in site.run("--dry-run").jobs
    site.configure(seed=1)
    assert not site.run("--dry-run").jobs


def test_the_rules_declare_the_data_that_they_read(unbuilt):
    (unbuilt.root / "data/{odd}.csv").write_text("time\n5\n")
    unbuilt.edit("config/papers/pumps.yaml", "data:\n", "data:\n  odd: {file: '{odd}.csv'}\n")
    planned = unbuilt.run("--dry-run", *VALUES).text
    assert sum("input:" in line and "data/pumps.csv" in line for line in planned.splitlines()) == 2
