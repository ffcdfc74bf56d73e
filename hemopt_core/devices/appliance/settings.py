"""The description of an appliance."""

from __future__ import annotations

from enum import StrEnum
from typing import Self
from zoneinfo import ZoneInfo

import numpy as np
from pydantic import Field, model_validator

from ...messages import Command
from ...series import HOUR_S, Floats, Ints
from ...spec import MAX_KW
from .._deferrable.times import Flag, Hour, next_time, stretches
from ..base import Device


class Action(StrEnum):
    """What an appliance can be told. Nothing stops one that runs."""

    IDLE = "idle"
    WAIT = "wait"
    RUN = "run"

    @property
    def command(self) -> Command:
        """The command for this action."""
        return {"action": self.value}


class ApplianceSettings(Device):
    """A run draws its energy evenly."""

    run_hours: float = Field(ge=0.1, le=24)
    energy_kwh: float = Field(gt=0, le=MAX_KW)
    ready_by_hour: Hour | None = None
    within_hours: float = Field(default=24, gt=0, le=48)
    """It is done this long after it was armed, or by `ready_by_hour` if that is sooner."""
    armed_hour: Hour = 19.0
    armed: Flag | None = None
    """For plans and simulations: each rise to 1 arms it. Without it, `armed_hour` does, daily."""

    @property
    def power_kw(self) -> float:
        """The mean power of a run."""
        return self.energy_kwh / self.run_hours

    def deadline(self, armed_at: int, zone: ZoneInfo) -> int:
        """Return when a run that was armed at an instant must be over."""
        latest = armed_at + round(self.within_hours * HOUR_S)
        if self.ready_by_hour is None:
            return latest
        return min(latest, next_time(self.ready_by_hour, armed_at, zone))

    def loadings(self, edges: Ints, zone: ZoneInfo, armed: Floats | None) -> list[int]:
        """Return the steps at whose start it is armed, given the `armed` column if there is one."""
        if armed is not None:
            return [steps.start for steps in stretches(armed > 0.5)]
        instants = [int(edges[0]) - 1]
        while instants[-1] <= edges[-2]:
            instants.append(next_time(self.armed_hour, instants[-1], zone))
        steps: list[int] = np.searchsorted(edges, instants[1:-1]).tolist()
        return steps

    @model_validator(mode="after")
    def _run_fits(self) -> Self:
        self.require_order("run_hours", "within_hours")
        return self
