"""The `hemopt` command."""

from __future__ import annotations

from collections.abc import Sequence
from importlib.metadata import distributions
from typing import Annotated

import typer

from ..errors import HemoptError, InputError
from .identify import identify
from .plan import plan
from .replay import replay
from .simulate import demo, simulate

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (plan, simulate, identify, demo, replay):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        installed = next(iter(distributions(name="hemopt")), None)
        typer.echo(f"hemopt {installed.version if installed else '(not installed)'}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    """Plan a home's heating, hot water, battery and solar panels for the lowest bill."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Run a command. Bad input exits 2, and a solver that finds no plan exits 1."""
    try:
        app(arguments, prog_name="hemopt")
    except HemoptError as error:
        typer.echo(f"hemopt: {error}", err=True)
        raise SystemExit(2 if isinstance(error, InputError) else 1) from None
