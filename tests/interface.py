"""All that a program may rely on, as lists of names. Run this file to print them."""

import inspect
import json
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

import lifeaudit
from lifeaudit.cli import app

ROOT = Path(lifeaudit.SNAKEFILE).parents[1]
TIMES = [17, 26, 34, 45, 52, 61, 80, 96]
ASKED = "--interval wald --reliability 30 --b-life 10 --goodness-of-fit --replicates 99"


def _arguments(function):
    """A positional argument keeps its place, and each keeps its default."""
    return [
        f"{place if each.kind is each.POSITIONAL_OR_KEYWORD else '*'} {each.name}"
        + ("" if each.default is each.empty else f"={each.default!r}")
        for place, each in enumerate(inspect.signature(function).parameters.values())
    ]


def _keys(value, above=""):
    if isinstance(value, list):
        return {key for item in value for key in _keys(item, above)}
    items = value.items() if isinstance(value, dict) else ()
    return {key for name, item in items for key in {above + name, *_keys(item, f"{above}{name}.")}}


def _output(*words, cwd):
    return subprocess.run(
        [sys.executable, "-m", *words], cwd=cwd, capture_output=True, text=True, check=True
    ).stdout


def _python():
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`]+)`", manual.rpartition("```")[2]))))
    fit = lifeaudit.fit(TIMES, "weibull")
    found = {"names": lifeaudit.__all__}
    for name in lifeaudit.__all__:
        if inspect.isfunction(function := getattr(lifeaudit, name)):
            found[name] = _arguments(function)
    objects = {
        "LifeData": lifeaudit.read(TIMES),
        "Fit": fit,
        "entry": lifeaudit.compare(TIMES, ["weibull"])[0],
        "test": fit.goodness_of_fit(replicates=99),
    }
    for kind, each in objects.items():
        found[kind] = sorted(words & set(dir(each)))
        for name in found[kind]:
            if inspect.ismethod(method := getattr(each, name)):
                found[f"{kind}.{name}"] = _arguments(method)
    found["distribution"] = [
        name
        for name in ("pdf", "cdf", "sf", "hazard", "quantile", "mean")
        if hasattr(fit.distribution, name)
    ]
    return found | {"Audit": list(inspect.signature(lifeaudit.Audit).parameters)}


def _commands(folder):
    commands = typer.main.get_command(app).commands
    found = {
        f"lifeaudit {name}": sorted(flag for each in command.params for flag in each.opts)
        for name, command in commands.items()
    }
    (folder / "times.txt").write_text("\n".join(map(str, TIMES)))
    for command, more in (("fit", ASKED.split()), ("compare", [])):
        words = [command, "times.txt", "--family", "weibull", "--json", *more]
        found[f"{command} --json"] = sorted(
            _keys(json.loads(_output("lifeaudit", *words, cwd=folder)))
        )
    return found


def _workflow(folder):
    (folder / "config/papers").mkdir(parents=True)
    (folder / "config/papers/a.yaml").write_text(
        "title: A\ndata: {d: {values: [5, 7]}}\n"
        "claims: [{id: n, where: Text, published: 2, compute: d.n}]\n"
    )
    run = ("lifeaudit", "run", "--cores", "1")
    _output(*run, "reports/index.csv", "accept", cwd=folder)
    rules = re.findall(r"(?m)^\w+", _output(*run, "--list-rules", cwd=folder))
    tables = ("results/a/claims.csv", "reports/index.csv", "config/accepted/a.csv")
    return {"targets": sorted(rules)} | {
        name: [f"{place} {column}" for place, column in enumerate(header.split(","))]
        for name in tables
        for header in (folder / name).read_text(encoding="utf-8").splitlines()[:1]
    }


def _paper_file():
    schema = json.loads((ROOT / "workflow/schemas/paper.schema.json").read_text(encoding="utf-8"))
    parts = [schema, *schema["$defs"].values()]
    return {"paper file": sorted({key for part in parts for key in part["properties"]})}


def interface(folder):
    return _python() | _commands(folder) | _workflow(folder) | _paper_file()


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        lines = [
            f'  "{key}": {json.dumps(names)}' for key, names in interface(Path(scratch)).items()
        ]
    print("{\n" + ",\n".join(lines) + "\n}")
