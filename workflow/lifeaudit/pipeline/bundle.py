"""The workflow, the config and the data that come with the package, and new workspaces."""

from pathlib import Path

from lifeaudit.base.errors import InputError
from lifeaudit.base.shipped import BUNDLE

SNAKEFILE = BUNDLE / "workflow" / "Snakefile"
JOBS_ENVIRONMENT = BUNDLE / "workflow" / "envs" / "jobs.yaml"
TEMPLATE = Path("config/templates/paper.yaml")

_COPIED = ("config", "data", "workflow/schemas")
_IGNORED_BY_GIT = "/results/\n/reports/\n/logs/\n.snakemake/\n"


def create_workspace(folder: Path) -> tuple[list[Path], list[Path]]:
    """Write the files of a workspace that `folder` lacks. Returns those written and those kept."""
    files = {
        folder / source.relative_to(BUNDLE): source.read_bytes()
        for part in _COPIED
        for source in sorted((BUNDLE / part).rglob("[!.]*"))
        if source.is_file()
    }
    files[folder / ".gitignore"] = _IGNORED_BY_GIT.encode()
    written, kept = [], []
    for path, content in files.items():
        if path.exists() or path.is_symlink():
            kept.append(path)
            continue
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                file.write(content)
        except OSError as error:
            raise InputError(f"{error.filename}: cannot write there: {error.strerror}") from None
        written.append(path)
    return written, kept
