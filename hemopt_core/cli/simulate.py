"""`hemopt simulate` and `hemopt demo`."""

from __future__ import annotations

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from ..series import Table, to_datetime
from . import options
from .output import print_json, print_table, progress_bar

if TYPE_CHECKING:
    from ..home import Home

_GENERATED = "The example home's prices, weather and habits are generated, not measured."


def simulate(
    home_file: options.HomeFile,
    data_file: options.DataFile,
    start: options.From = None,
    end: options.Until = None,
    trace: options.Trace = None,
    report: options.Report = None,
    as_json: options.AsJson = False,
) -> None:
    """Run the home in closed loop, with and without hemopt. Rows before --from are history."""
    first, last = options.read_time(start, "--from"), options.read_time(end, "--until")
    options.check_outputs([trace, report], [home_file, data_file])
    home, data = options.read_files(home_file, data_file)
    _compare(home, data, first, last, trace=trace, report=report, as_json=as_json)


def demo(
    days: Annotated[int, typer.Option(min=1, max=60, help="How many days to simulate.")] = 5,
    save: Annotated[
        Path | None,
        typer.Option(metavar="FOLDER", help="Also write the home and its data, to start from."),
    ] = None,
    trace: options.Trace = None,
    report: options.Report = None,
    as_json: options.AsJson = False,
) -> None:
    """Simulate an example home on generated data."""
    from ..example import HOME_FILE, START, generate_data
    from ..files.home_file import load_home

    data = generate_data(days)
    saved = _save_example(save, HOME_FILE, data) if save else []
    options.check_outputs([trace, report], [HOME_FILE, *saved])
    home = load_home(HOME_FILE)
    _compare(home, data, START, None, trace=trace, report=report, as_json=as_json, note=_GENERATED)


def _compare(
    home: Home,
    data: Table,
    start: datetime | None,
    end: datetime | None,
    *,
    trace: Path | None,
    report: Path | None,
    as_json: bool,
    note: str | None = None,
) -> None:
    from ..files.csv_writer import write_csv
    from ..files.report import pages, summaries
    from ..simulation import comparison

    with progress_bar("Simulating") as progress:
        compared = comparison.simulate(home, data, start=start, end=end, progress=progress)
    verdict = [*summaries.comparison_verdict(compared, home.zone), *([note] if note else [])]
    if trace:
        columns = compared.policies["mpc"].trace
        write_csv(trace, columns, zip(*columns.values(), strict=True))
    if report:
        pages.save_comparison(report, compared, home.zone, verdict)
    if as_json:
        print_json(compared.to_json())
    else:
        print_table(summaries.comparison_table(compared))
        typer.echo("\n".join(verdict))


def _save_example(folder: Path, home_file: Path, data: Table) -> list[Path]:
    from ..files.csv_writer import write_csv
    from ..files.saving import save_text

    home_copy, data_copy = paths = [folder / "home.toml", folder / "generated-data.csv"]
    for path in filter(Path.exists, paths):
        raise InputError(f"{path}: exists already; name another folder")
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made: {error.strerror}") from error
    save_text(home_copy, home_file.read_text(encoding="utf-8"))
    rows = zip(map(to_datetime, data.times), *data.columns.values(), strict=True)
    write_csv(data_copy, ["time", *data.columns], rows)
    return paths
