"""The rate limit on local jobs, as Snakemake's verbose log shows it."""

import re
import sys

import pytest


@pytest.mark.parametrize(
    ("flags", "allowed"),
    [((), sys.maxsize), (("--max-jobs-per-timespan", "7/1s"), 7)],
    ids=["default", "the user's own"],
)
def test_only_the_default_rate_limit_is_lifted(site, flags, allowed):
    run = site.run("--cores", "1", "--verbose", *flags, "--forcerun", "index")
    first = re.search(r"Resources after job selection.*'_job_count': (\d+)", run.text)
    assert int(first[1]) == allowed
