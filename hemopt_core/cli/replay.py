"""`hemopt replay`: plans again from the integration's diagnostics."""

from __future__ import annotations

import json
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from ..control.controller import Controller
from ..errors import InputError
from ..home import Home
from ..messages import Command, Decision, Readings
from ..series import Json
from .output import print_table

FORMAT_VERSION = 1


def replay(
    file: Annotated[Path, typer.Argument(help="Diagnostics, as downloaded from Home Assistant.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole decision.")] = False,
) -> None:
    """Make a home's last plan again, from its diagnostics."""
    diagnostics = _read(file)
    with _blaming(file):
        step = diagnostics["step"]
        memory = json.loads(step["memory"]) if step["memory"] else None
        controller = Controller(Home.parse(step["home"]), memory)
        readings, learn = Readings.from_json(step["readings"]), step["learn"]
        at_home = Decision.from_json(stored) if (stored := diagnostics.get("decision")) else None
        told = at_home.commands if at_home else {}
        cost_at_home = f"; at home: {at_home.cost:.2f}" if at_home else ""
    try:
        decision = controller.step(readings, learn=learn)
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    if as_json:
        typer.echo(json.dumps(decision.to_json()))
    else:
        print_table(_table(decision, told))
        typer.echo(f"Planned cost: {decision.cost:.2f}{cost_at_home}")


def _read(file: Path) -> Json:
    try:
        content = json.loads(file.read_bytes())
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(f"{file}: cannot be read as JSON: {error}") from None
    diagnostics = content.get("data", content) if isinstance(content, dict) else None
    if not (isinstance(diagnostics, dict) and "step" in diagnostics and diagnostics.get("version")):
        raise InputError(f"{file}: these are not hemopt's diagnostics")
    if diagnostics["version"] != FORMAT_VERSION:
        raise InputError(f"{file}: version {diagnostics['version']} needs a newer hemopt")
    if diagnostics["step"] is None:
        raise InputError(f"{file}: hemopt had not tried to plan yet")
    return diagnostics


@contextmanager
def _blaming(file: Path) -> Iterator[None]:
    """Take a failure to restore something as the file's fault. One in planning is hemopt's."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{file}: {error}") from None
    except (AttributeError, LookupError, TypeError, ValueError, zlib.error) as error:
        raise InputError(f"{file}: the diagnostics are damaged: {error!r}") from None


def _table(decision: Decision, told: dict[str, Command]) -> list[list[str]]:
    rows = [["Appliance", "Command", "Reason", "Command at home"]]
    for name, schedule in decision.schedules.items():
        command, reason = schedule["commands"][0], schedule["reasons"][0]
        rows.append([name, _words(command), reason["code"], _words(told.get(name, {}))])
    for name, signal in decision.unplanned.items():
        rows.append([name, "", f"no value for {signal}", ""])
    return rows


def _words(command: Command) -> str:
    return ", ".join(f"{key} {value}" for key, value in command.items())
