"""The arguments that several commands share."""

from __future__ import annotations

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeAlias

import typer

from ..errors import InputError

if TYPE_CHECKING:
    from ..home import Home
    from ..series import Table

_TIME_HELP = "such as 2024-01-15 or 2024-01-15T06:00+01:00. Without an offset it is local."

HomeFile: TypeAlias = Annotated[
    Path, typer.Argument(metavar="HOME", help="TOML file that describes the home.")
]
DataFile: TypeAlias = Annotated[
    Path, typer.Argument(metavar="DATA", help="CSV file with the columns that the home names.")
]
From: TypeAlias = Annotated[
    str | None, typer.Option("--from", metavar="TIME", help=f"Start here, {_TIME_HELP}")
]
Until: TypeAlias = Annotated[
    str | None, typer.Option("--until", metavar="TIME", help="Stop before this time.")
]
AsJson: TypeAlias = Annotated[bool, typer.Option("--json", help="Print JSON, not a table.")]
Report: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="FILE.html", help="Write a page with charts.")
]
Trace: TypeAlias = Annotated[
    Path | None, typer.Option(metavar="FILE.csv", help="Write a row for each step of hemopt's run.")
]


def read_time(text: str | None, option: str) -> datetime | None:
    """Read the value of `--from` or `--until`."""
    try:
        moment = None if text is None else datetime.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"{option}: '{text}' is not a time {_TIME_HELP}") from None
    if moment and not 1970 < moment.year < 2200:
        raise InputError(f"{option}: the year of '{text}' must be between 1971 and 2199")
    return moment


def read_files(home_file: Path, data_file: Path) -> tuple[Home, Table]:
    """Read a home, and its data as the home says it is laid out."""
    from ..files.data_file import load_data
    from ..files.home_file import load_home

    home = load_home(home_file)
    return home, load_data(data_file, time_zone=home.time_zone, layout=home.data)


def check_outputs(outputs: list[Path | None], inputs: list[Path]) -> None:
    """Refuse, before a long run, a file that cannot be written or would replace another."""
    taken = list(inputs)
    for path in filter(None, outputs):
        if not path.parent.is_dir():
            raise InputError(f"{path}: cannot be written: its folder does not exist")
        if path.is_dir():
            raise InputError(f"{path}: is a folder; name a file in it")
        if any(_same_file(path, other) for other in taken):
            raise InputError(f"{path}: is already used by this command; name another file")
        taken.append(path)


def _same_file(first: Path, second: Path) -> bool:
    if first.exists() and second.exists():
        return first.samefile(second)
    return first.resolve() == second.resolve()
