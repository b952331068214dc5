"""Two made-up papers, built once on one core, and a copy of that workspace for each test."""

import shutil
from pathlib import Path

import pytest

from workspaces import CHECKOUT, Site

MADE_UP = Path(__file__).parent / "made-up"


@pytest.fixture(scope="session")
def reference(build_once):
    """Tests only read this one."""

    def build(root):
        shutil.copytree(MADE_UP, root)
        return Site(root).run("--cores", "1", "all", "accept", check=False)

    return Site(build_once("made-up papers", build))


@pytest.fixture
def site(reference, tmp_path):
    """Built and accepted."""
    return Site(shutil.copytree(reference.root, tmp_path / "a workspace"))


@pytest.fixture
def unbuilt(tmp_path):
    return Site(shutil.copytree(MADE_UP, tmp_path / "a new workspace"))


@pytest.fixture
def code(tmp_path):
    """A copy of the package and the workflow, for a test to edit."""
    shutil.copytree(CHECKOUT / "workflow", tmp_path / "code" / "workflow")
    return tmp_path / "code"
