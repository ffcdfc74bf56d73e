"""Reading a `[data]` table from a TOML file, for commands that take no home file."""

from __future__ import annotations

import difflib
from pathlib import Path

from pydantic import ValidationError

from ..data_layout import ColumnLayout, DataLayout
from ..errors import InputError
from .toml_file import read_toml


def load_layout(path: str | Path) -> DataLayout:
    """Read the `[data]` table of a file, which may be a home file, or a file of its keys alone."""
    source = Path(path).name
    document = read_toml(Path(path))
    if "data" in document and (strays := sorted(document.keys() & {"columns", "time"})):
        raise InputError(f"{source}: {strays[0]} belongs under [data]")
    try:
        return DataLayout.model_validate(document.get("data", document))
    except ValidationError as error:
        raise InputError(f"{source}: {_describe(error)}") from error


def _describe(error: ValidationError) -> str:
    # A misspelt key also makes the right one missing; the misspelling is the cause.
    fault = min(error.errors(), key=lambda each: each["type"] != "extra_forbidden")
    place = ".".join(map(str, ("data", *fault["loc"])))
    if fault["type"] != "extra_forbidden":
        return f"{place}: {fault['msg'].removeprefix('Value error, ')}"
    keys = DataLayout.model_fields if len(fault["loc"]) == 1 else ColumnLayout.model_fields
    nearest = difflib.get_close_matches(str(fault["loc"][-1]), keys, n=1, cutoff=0)
    return f"{place} is not a known key; the nearest is {nearest[0]}"
