"""A decision of the controller, as time passes."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta

from ..hemopt_core.messages import Decision, Readings
from ..support.units import now_s
from .context import Settings

VALID_FOR = timedelta(hours=2)
"""How long a plan is followed blind. After that the home has drifted too far from it."""
_CLOCK_JITTER_S = 60


@dataclass(frozen=True)
class ActivePlan:
    """A decision, and what it was made from."""

    decision: Decision
    readings: Readings
    device_settings: Mapping[str, Settings]

    @property
    def made_at(self) -> datetime:
        """When the home was read."""
        return self.readings.time

    @property
    def step(self) -> int | None:
        """The index of the running step, or None once the plan cannot be followed."""
        edges, now = self.decision.edges, now_s()
        if not edges[0] - _CLOCK_JITTER_S <= now < min(edges[0] + VALID_FOR.seconds, edges[-1]):
            return None
        return max(0, bisect_right(edges, now) - 1)
