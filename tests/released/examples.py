"""What the core is asked about each example home, both to record its answers and to check them."""

import contextlib
import csv
import io
import json
import tempfile
from pathlib import Path

import pytest

from hemopt_core import Controller, Readings, load_home
from hemopt_core.cli.main import main
from tests.released.pins import GENERATED, comparable

DATA = GENERATED / "data.csv"
NAMES = sorted(file.stem for file in GENERATED.glob("*.toml"))


def home_file(name):
    return GENERATED / f"{name}.toml"


def hemopt(*arguments):
    """Return what the command prints with `--json`."""
    with contextlib.redirect_stdout(io.StringIO()) as printed, pytest.raises(SystemExit, match="0"):
        main([*map(str, arguments), "--json"])
    return json.loads(printed.getvalue())


def plan(name):
    """From noon to noon, so that a car and a dishwasher have their night."""
    day = "--from", "2025-02-17T12:00", "--until", "2025-02-18T12:00"
    return hemopt("plan", home_file(name), DATA, *day)


def simulate(name):
    """Only the keys, of the result and of the trace: the figures depend on the simulated home."""
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "trace.csv")
        until = "--until", "2025-02-15T00:30"
        result = hemopt("simulate", home_file(name), DATA, *until, "--trace", trace)
        header = next(csv.reader(trace.read_text().splitlines()))
    return {"result": _keys(result), "trace": {column: {} for column in header}}


def step(name, memory, readings):
    """The next hour's decision, and the signals that the log then holds."""
    controller = Controller(load_home(home_file(name)), memory)
    decision = json.loads(
        json.dumps(controller.step(Readings.from_json(readings), ahead=4).to_json())
    )
    decision["site"]["trail"] = _keys(decision["site"]["trail"])
    log = comparable(controller.memory)["history"]["columns"]
    return decision | {"signals": _keys(log)}


def _keys(value):
    return {key: _keys(each) for key, each in value.items()} if isinstance(value, dict) else {}
