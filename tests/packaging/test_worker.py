"""The child process, spoken to as Home Assistant speaks to it."""

import json
import subprocess
import sys

from scripts.support.cache import INTEGRATION, ROOT

HOME = {"grid": {"import_price": 0.3, "base_load_kw": 1}}
READINGS = {"time": "2026-01-12T23:00:00+00:00", "now": {}, "past": None, "forecasts": {}}


def converse(core, *requests):
    command = [sys.executable, "-P", INTEGRATION / "control/solver/launch.py", core]
    lines = "".join(f"{json.dumps(request)}\n" for request in requests)
    return list(
        map(json.loads, subprocess.check_output(command, input=lines, text=True).splitlines())
    )


def test_it_answers_each_line_whatever_is_in_it_and_ends_with_its_caller():
    opened, stepped, refused, puzzled = converse(
        ROOT / "hemopt_core",
        {"request": "open", "home": HOME, "memory": None},
        {"request": "step", "readings": READINGS | {"overrides": {}, "observing": False}},
        {"request": "check", "home": HOME | {"currancy": "EUR"}},
        {"request": "dance"},
    )
    decision = stepped["result"]["decision"]
    hours = (decision["edges"][-1] - decision["edges"][0]) / 3600
    assert (opened, decision["cost"]) == ({"result": {}}, round(0.3 * hours, 4))
    assert (refused["error"], "currency" in refused["message"]) == ("InputError", True)
    assert "dance" in puzzled["traceback"]


def test_without_its_core_it_says_so(tmp_path):
    [reply] = converse(tmp_path, {"request": "check"})
    assert reply["error"] == "ImportError"
