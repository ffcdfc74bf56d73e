"""hemopt beside the home without it, and beside knowing the future."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from itertools import count

from ..dataset import Dataset
from ..home import Home
from ..series import Json, Table, to_datetime
from .experiment import Experiment, Run
from .policies import Policy


@dataclass(frozen=True)
class Comparison:
    """The closed-loop runs of one home."""

    currency: str
    start: datetime
    end: datetime
    policies: dict[str, Run]
    """`baseline`, `mpc` and `perfect`."""

    def to_json(self) -> Json:
        """Return what `hemopt simulate --json` prints."""
        return {
            "currency": self.currency,
            "start": self.start.isoformat(),
            "end": self.end.isoformat(),
            "policies": {name: run.to_json() for name, run in self.policies.items()},
        }


def simulate(
    home: Home,
    data: Table,
    *,
    start: datetime | None = None,
    end: datetime | None = None,
    progress: Callable[[float], object] = lambda _: None,
) -> Comparison:
    """Run the home in closed loop. Rows before `start` are its history.

    `progress` is called with the share of the work that is done.
    """
    experiment = Experiment(Dataset.of(home, data, start, end))
    policies = {"baseline": Policy(), "mpc": experiment.mpc(), "perfect": experiment.perfect()}
    done, total = count(1), len(policies) * experiment.steps
    runs = {
        name: experiment.run(policy, lambda: progress(next(done) / total))
        for name, policy in policies.items()
    }
    world = experiment.world
    return Comparison(home.currency, to_datetime(world.start), to_datetime(world.end), runs)
