"""The peak guard in a simulated home."""

from __future__ import annotations

from collections.abc import Mapping

from ..control.guard import Guard
from ..messages import Command, Decision
from ..series import MINUTE_S
from .household import Household


def is_guarded(decision: Decision) -> bool:
    """Tell whether a plan has a limit for the guard to hold."""
    return not decision.site.keys().isdisjoint({"peak", "import_limit_kw", "flexibility"})


def run_guarded(
    guard: Guard, household: Household, commands: Mapping[str, Command], minutes: int
) -> None:
    """Run some minutes. What the guard makes of one minute's reading acts in the next."""
    for _ in range(minutes):
        household.advance({**commands, **guard.commands}, 1)
        guard.meter(household.now - MINUTE_S, float(household.grid_kw[household.minute - 1]))
        guard.steer(household.now)
