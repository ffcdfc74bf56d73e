"""What commands print: JSON, tables and progress."""

from __future__ import annotations

import json
import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

import typer
from rich.console import Console
from rich.markup import escape
from rich.progress import Progress
from rich.table import Table
from rich.text import Text

from ..series import Json

_UNBOUNDED_WIDTH = 10_000
_LOG_EVERY_S = 5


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
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Show a bar on a terminal. The function that is yielded takes the share that is done."""
    with _bar() as bar:
        task = bar.add_task(label, total=1)
        yield lambda share: bar.update(task, completed=share)


@contextmanager
def search_progress(seconds: float, currency: str) -> Iterator[Callable[[float], None]]:
    """Show the time used and the gap: as a bar on a terminal, and else as a line now and then."""
    began, lines = time.monotonic(), 0

    def show(gap: float) -> None:
        nonlocal lines
        used_s = time.monotonic() - began
        text = (
            f"Planning, within {gap:,.2f} {currency} of the best" if gap < math.inf else "Planning"
        )
        bar.update(task, description=escape(text), total=seconds, completed=used_s)
        if bar.disable and used_s // _LOG_EVERY_S > lines:
            lines = int(used_s // _LOG_EVERY_S)
            typer.echo(f"{text}; {used_s:.0f} of {seconds:g} s", err=True)

    with _bar() as bar:
        task = bar.add_task("Planning", total=None)
        yield show


def _bar() -> Progress:
    console = Console(stderr=True)
    return Progress(console=console, transient=True, disable=not console.is_terminal)
