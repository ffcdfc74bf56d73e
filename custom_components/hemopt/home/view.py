"""One device as the owner sees it now."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from homeassistant.util import dt as dt_util

from ..hemopt_core.messages import Command, Reason, Schedule
from ..support.sentences import Sentences
from .plan import ActivePlan


class Status(StrEnum):
    """Who is in charge of a device, and why."""

    CONTROLLING = "controlling"
    BOOSTING = "boosting"
    SHED = "shed"
    OBSERVING = "observing"
    OFF = "off"
    PAUSED = "paused"
    MANUAL = "manual"
    WRITE_LIMIT = "write_limit"
    NO_PLAN = "no_plan"

    @property
    def is_steered(self) -> bool:
        """Whether hemopt is in charge."""
        return self in (Status.CONTROLLING, Status.BOOSTING, Status.SHED)

    @property
    def takes_boost(self) -> bool:
        """Whether a boost may begin. One that replaced a pause would end it unnoticed."""
        return self not in (Status.OFF, Status.OBSERVING, Status.PAUSED, Status.WRITE_LIMIT)


@dataclass(frozen=True)
class DeviceView:
    """Without a usable plan for the device, what comes from the plan is None or empty."""

    name: str
    title: str
    status: Status
    until: datetime | None
    """When the status ends by itself."""
    plan: ActivePlan | None
    shed_to: Command | None
    writes_today: int
    sentences: Sentences
    obstacle: str | None
    """The code of the reason why it cannot be steered."""
    thrifty: Command | None = None
    """What stands in for the plan's command, to save a write."""
    held_by: str | None = None
    """The gate's limit that keeps its command from it."""

    @property
    def follows_plan(self) -> bool:
        """Whether the plan says what it does, or what it would do if hemopt were in charge."""
        return self.status.is_steered or (self.status is Status.OBSERVING and not self.obstacle)

    @property
    def schedule(self) -> Schedule | None:
        """The device's whole part of the plan."""
        usable = self.plan and self.plan.step is not None
        return self.plan.decision.schedules.get(self.name) if self.plan and usable else None

    @property
    def command(self) -> Command:
        """What it is told now, or would be if hemopt were in charge."""
        return self.shed_to or self.thrifty or self._now("commands") or {}

    @property
    def reason(self) -> Reason | None:
        """Why."""
        if self.held_by or (self.thrifty and not self.shed_to):
            return Reason(code=f"gate_{self.held_by or 'budget'}", numbers={})
        reason: Reason | None = self._now("reasons")
        code = "shed" if self.shed_to else self.obstacle
        return Reason(code=code, numbers={}) if code else reason

    @property
    def why(self) -> str:
        """What it does and why, as a sentence."""
        status = Status.NO_PLAN if self.follows_plan else self.status
        instead = Reason(code=f"status_{status}", numbers={})
        return self.sentences.reason(self.reason or instead, self.title)

    @property
    def power_kw(self) -> float | None:
        """What it is planned to draw now."""
        power_kw: float | None = self._now("power_kw")
        return power_kw

    @property
    def estimates(self) -> dict[str, Any]:
        """The `status` of its schedule."""
        return dict(self.schedule.get("status", {})) if self.schedule else {}

    @property
    def next_change(self) -> datetime | None:
        """When the plan first gives it another command."""
        if not (self.schedule and self.plan and self.follows_plan):
            return None
        step, commands = self.plan.step or 0, self.schedule["commands"]
        later = (n for n in range(step, len(commands)) if commands[n] != commands[step])
        change = next(later, None)
        return dt_util.utc_from_timestamp(self.plan.decision.edges[change]) if change else None

    def _now(self, topic: str) -> Any:
        schedule: Any = self.schedule if self.follows_plan else None
        return schedule[topic][self.plan.step or 0] if schedule and self.plan else None
