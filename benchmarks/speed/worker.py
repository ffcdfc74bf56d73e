"""Times the controller as Home Assistant runs it: in its child process, behind JSON."""

from __future__ import annotations

import json
import subprocess
import sys
import time
from pathlib import Path

import psutil

import hemopt_core
from hemopt_core import Decision, Readings
from hemopt_core.messages import Command
from hemopt_core.series import Json
from hemopt_core.simulation.experiment import Experiment, Run
from hemopt_core.simulation.household import Household
from hemopt_core.simulation.policies import Controlled

_CORE = Path(hemopt_core.__file__).parent
_LAUNCH = _CORE.parent / "custom_components/hemopt/control/solver/launch.py"


class TimedWorker(Controlled):
    """A whole re-plan: readings in, then logging, forecasts, plan, reasons and memory out."""

    def __init__(self, experiment: Experiment) -> None:
        self.__dict__.update(vars(experiment.mpc()))
        self._experiment = experiment
        self.seconds: list[float] = []
        self.megabytes: list[float] = []

    def run(self) -> Run:
        """Run the experiment in a new worker. Starting Python and importing are not timed."""
        command = [sys.executable, "-P", str(_LAUNCH), str(_CORE)]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
            self._child = child
            self._ask("open", home=self.controller.state.home.model_dump(mode="json"), memory=None)
            return self._experiment.run(self)

    def decide(self, readings: Readings) -> Decision:
        began = time.perf_counter()
        decision = Decision.from_json(self._ask("step", readings=readings.to_json())["decision"])
        self.seconds.append(time.perf_counter() - began)
        self.megabytes.append(psutil.Process(self._child.pid).memory_info().rss / 1e6)
        return decision

    def commands(self, household: Household) -> dict[str, Command]:
        self.decision = None
        return super().commands(household)

    def reported_saving(self, household: Household) -> float:
        return 0.0

    def _ask(self, request: str, **arguments: object) -> Json:
        assert self._child.stdin
        assert self._child.stdout
        self._child.stdin.write(json.dumps({"request": request, **arguments}).encode() + b"\n")
        self._child.stdin.flush()
        reply = json.loads(self._child.stdout.readline())
        if "error" in reply:
            raise RuntimeError(reply["message"])
        return dict(reply["result"])
