"""What commands print: JSON, tables and progress."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import typer
from rich.console import Console
from rich.progress import Progress
from rich.table import Table
from rich.text import Text

from ..series import Json

_UNBOUNDED_WIDTH = 10_000


def print_json(result: Json) -> None:
    """Print a result for other programs."""
    typer.echo(json.dumps(result, indent=2, allow_nan=False))


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """Print headings and rows. No cell is read as markup, or cut short to fit a pipe."""
    headings, *body = rows
    table = Table()
    for index, heading in enumerate(headings):
        table.add_column(Text(heading), justify="right" if index else "left", overflow="fold")
    for row in body:
        table.add_row(*map(Text, row))
    console = Console()
    (console if console.is_terminal else Console(width=_UNBOUNDED_WIDTH)).print(table)


@contextmanager
def progress_bar(label: str, *, measured: bool = True) -> Iterator[Callable[[float], None]]:
    """Show a bar on a terminal. The function that is yielded takes the share that is done."""
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as progress:
        task = progress.add_task(label, total=1 if measured else None)
        yield lambda share: progress.update(task, completed=share)
