"""`hemopt replay`: plans again from the integration's diagnostics."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ..control.controller import Controller
from ..errors import InputError
from ..home import Home
from ..messages import Decision, Readings
from ..series import Json

FORMAT_VERSION = 1


def replay(
    file: Annotated[Path, typer.Argument(help="Diagnostics, as downloaded from Home Assistant.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole decision.")] = False,
) -> None:
    """Make a home's last plan again, from its diagnostics."""
    diagnostics = _read(file)
    decision = _plan_again(diagnostics["step"], str(file))
    if as_json:
        typer.echo(json.dumps(decision.to_json()))
    else:
        Console().print(_table(decision, diagnostics.get("decision")))


def _read(file: Path) -> Json:
    try:
        content = json.loads(file.read_bytes())
    except (OSError, ValueError) as error:
        raise InputError(f"{file}: cannot be read as JSON: {error}") from None
    diagnostics = content.get("data", content) if isinstance(content, dict) else None
    if not isinstance(diagnostics, dict) or "step" not in diagnostics:
        raise InputError(f"{file}: these are not hemopt's diagnostics")
    if diagnostics.get("version") != FORMAT_VERSION:
        raise InputError(f"{file}: version {diagnostics.get('version')} needs a newer hemopt")
    if diagnostics["step"] is None:
        raise InputError(f"{file}: hemopt had not tried to plan yet")
    return diagnostics


def _plan_again(step: Json, source: str) -> Decision:
    try:
        description, learn = step["home"], step["learn"]
        memory = json.loads(step["memory"]) if step["memory"] else None
        readings = Readings.from_json(step["readings"])
    except (KeyError, TypeError, ValueError) as error:
        raise InputError(f"{source}: the step is damaged: {error!r}") from None
    return Controller(Home.parse(description, source), memory).step(readings, learn=learn)


def _table(decision: Decision, at_home: Json | None) -> Table:
    recorded = Decision.from_json(at_home) if at_home else None
    caption = f"Planned cost: {decision.cost:.2f}"
    caption += f"; at home: {recorded.cost:.2f}" if recorded else ""
    table = Table("Appliance", "Command", "Reason", "Command at home", caption=caption)
    for name, schedule in decision.schedules.items():
        told = recorded.commands.get(name, {}) if recorded else {}
        cells = name, _words(schedule["commands"][0]), schedule["reasons"][0]["code"], _words(told)
        table.add_row(*map(Text, cells))
    for name, signal in decision.unplanned.items():
        table.add_row(*map(Text, (name, "", f"no value for {signal}", "")))
    return table


def _words(command: Json) -> str:
    return ", ".join(f"{key} {value}" for key, value in command.items())
