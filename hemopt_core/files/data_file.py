"""Reading a data file into a table."""

from __future__ import annotations

from pathlib import Path

from ..data_layout import DataLayout
from ..errors import InputError
from ..series import Table
from .reading.columns import ColumnBuilder
from .reading.grid import find_grid
from .reading.local_time import find_zone
from .reading.readings import read_log
from .reading.sheet import read_sheet


def load_data(
    path: str | Path, *, time_zone: str | None = None, layout: DataLayout | None = None
) -> Table:
    """Read a CSV file onto an even grid, with NaN for missing values and case-folded names.

    `time_zone` is the home's, for local times whose zone neither the file nor the layout gives.
    A fault in a column that the layout does not name is raised when that column is looked up.
    """
    layout = layout or DataLayout()
    sheet = read_sheet(Path(path), layout)
    log = read_log(sheet, layout, time_zone)
    if not log.sensors:
        raise InputError(next(iter(log.faults.values())))
    grid = find_grid(log, layout, find_zone(time_zone or "UTC", sheet.source))
    start, step_s = int(grid.edges[0]), int(grid.edges[1] - grid.edges[0])
    columns = ColumnBuilder(log, grid, layout).build()
    if not columns:
        raise InputError(next(iter(columns.faults.values())))
    return Table(start, step_s, columns, sheet.source)
