"""The JSON schemas in workflow/schemas/. `python -m lifeaudit.pipeline.schemas` rewrites them."""

import json

import yaml

from lifeaudit.base.files import write_atomically
from lifeaudit.base.shipped import BUNDLE
from lifeaudit.paper.model import paper_schema
from lifeaudit.pipeline.config import Config

FOLDER = BUNDLE / "workflow" / "schemas"


def schema_files() -> dict[str, str]:
    paper = paper_schema()
    config = {"$schema": paper["$schema"]} | Config.model_json_schema()
    return {
        "config.schema.yaml": yaml.safe_dump(config, sort_keys=False, width=100),
        "paper.schema.json": json.dumps(paper, indent=1, ensure_ascii=False) + "\n",
    }


if __name__ == "__main__":
    for name, text in schema_files().items():
        write_atomically(FOLDER / name, text)
