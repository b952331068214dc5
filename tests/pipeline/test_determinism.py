"""The same inputs give the same bytes, however the work is divided."""

import numpy as np

from workspaces import Site


def test_four_cores_give_the_bytes_of_one(unbuilt, reference):
    unbuilt.run("--cores", "4")
    outputs = unbuilt.outputs()
    assert {"reports/pumps.html", "reports/pumps.ipynb", "results/pumps/claims.csv"} < set(outputs)
    assert outputs == reference.outputs()
    assert not (unbuilt.root / "config/accepted").exists()


def test_shards_change_no_result(site, reference):
    site.run("results/pumps/claims.csv", "--config", "shards=3")
    shards = replicates(site)
    assert len(shards) == 3
    assert all(shards)
    assert merged(shards) == merged(replicates(reference))
    for name in ("results/pumps/claims.csv", "results/pumps/stages/outcome.json"):
        assert site.outputs()[name] == reference.outputs()[name]


def test_another_simulation_changes_no_other_stream(site, reference):
    other = "simulations:\n  earlier: {from: exponential(rate=2), n: 50}\n"
    site.edit("config/papers/pumps.yaml", "simulations:\n", other)
    site.run("results/pumps/stages/replicates-0.npz")
    before, after = merged(replicates(reference)), merged(replicates(site))
    assert before.items() < after.items()
    draws = [values for name, values in after.items() if ".edge." not in name]
    assert len(set(draws)) == len(draws)


def replicates(site: Site):
    found = []
    for path in site.root.glob("results/pumps/stages/replicates-*.npz"):
        with np.load(path) as archive:
            found.append({name: values.tobytes() for name, values in archive.items()})
    return found


def merged(shards):
    return {name: values for shard in shards for name, values in shard.items()}
