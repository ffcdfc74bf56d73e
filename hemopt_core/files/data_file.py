"""Reading a data file into a table."""

from __future__ import annotations

import csv
from datetime import datetime
from pathlib import Path

import numpy as np

from ..data_layout import DataLayout
from ..errors import InputError
from ..series import Table, to_seconds


def load_data(
    path: str | Path, *, time_zone: str | None = None, layout: DataLayout | None = None
) -> Table:
    """Read a CSV file onto an even grid, with NaN for empty cells and case-folded names."""
    try:
        header, *rows = csv.reader(Path(path).read_text(encoding="utf-8-sig").splitlines())
        cells = dict(zip((name.strip().casefold() for name in header), zip(*rows), strict=True))
        times = np.array([to_seconds(datetime.fromisoformat(cell)) for cell in cells.pop("time")])
        columns = {
            name: np.array([float(cell or "nan") for cell in column])
            for name, column in cells.items()
        }
    except (OSError, ValueError, KeyError) as error:
        raise InputError(f"{path}: {error}") from error
    return Table(int(times[0]), int(times[1] - times[0]), columns, Path(path).name)
