"""Reading a `[data]` table from a TOML file, for commands that take no home file."""

from __future__ import annotations

from pathlib import Path

from ..data_layout import DataLayout
from ..errors import InputError
from ..spec import Checked
from .toml_file import read_toml


class _LayoutFile(Checked):
    data: DataLayout


def load_layout(path: str | Path) -> DataLayout:
    """Read the `[data]` table of a file, which may be a home file, or a file of its keys alone."""
    source = Path(path).name
    document = read_toml(Path(path))
    if "data" in document and (strays := sorted(document.keys() & {"columns", "time"})):
        raise InputError(f"{source}: {strays[0]} belongs under [data]")
    return _LayoutFile.parse({"data": document.get("data", document)}, source).data


def home_zone_in(path: str | Path) -> str | None:
    """Return the home's time zone, where the layout comes from a home file."""
    document = read_toml(Path(path))
    zone = document.get("time_zone") if "data" in document else None
    return zone if isinstance(zone, str) else None
