"""The harness's results."""
import json
from os import PathLike
from pathlib import Path
from typing import Any


def load_results(path: str | PathLike[str]) -> list[dict[str, Any]]:
    """The rows of a results folder or file, for pandas.DataFrame. Each key of an instance or of a
    contestant is a column too, unless a field has its name."""
    file = Path(path, "results.jsonl") if Path(path).is_dir() else Path(path)
    rows = [json.loads(line) for line in file.read_bytes().splitlines() if line.strip()]
    return [{**(row.get("params") or {}), **(row.get("settings") or {}), **row} for row in rows]
