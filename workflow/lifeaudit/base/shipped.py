"""This release: its version, and where its files are."""

from pathlib import Path

VERSION = "0.2.0"  # a job in a conda environment has no installed metadata to ask
PACKAGE = Path(__file__).parents[1]
# A wheel's bundle has the layout of a checkout.
BUNDLE = PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parents[1]
# After an interpreter, these run a module on this package. -P keeps the workspace off the path.
LAUNCH = ("-P", str(PACKAGE / "base" / "launch.py"))
