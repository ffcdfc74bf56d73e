"""Reads home files."""

from __future__ import annotations

from pathlib import Path

from ..home import Home
from .toml_file import read_toml


def load_home(path: str | Path) -> Home:
    """Read and check a home file."""
    return Home.parse(read_toml(Path(path)), source=Path(path).name)
