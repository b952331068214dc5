"""The fixture that the tests of several layers share."""

import fcntl
import os
from pathlib import Path

import pytest

from workspaces import SMALL, Site

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")


@pytest.fixture(scope="session")
def built(tmp_path_factory, worker_id):
    """A workspace with the five papers built at small replicate counts. Tests only read it.

    To keep the build between runs of pytest, name a folder for it in LIFEAUDIT_BUILT.
    """
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent
    root = Path(os.environ.get("LIFEAUDIT_BUILT") or shared / "five papers").absolute()
    record = shared / "built.log"
    with (shared / "built.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not record.exists():
            run = Site.with_five_papers(root, SMALL).run("--cores", "2", check=False)
            record.write_text(run.text if run.status else "")
    if failure := record.read_text():
        pytest.fail(f"The five papers did not build:\n{failure[-6000:]}", pytrace=False)
    return root
