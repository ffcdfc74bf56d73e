"""What goes into the controller and what comes out. Light enough for Home Assistant to import.

An *appliance* is one thing that takes commands. Most devices are one appliance, under the device's
name; a building has one for each room, named `building.room`. A *signal* is a measured quantity,
named `appliance.quantity`, or by its column where the home description names one.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NotRequired, TypeAlias, TypedDict

from .series import Json, Series, Table

Command: TypeAlias = dict[str, float | bool | str]
"""What one appliance is told, such as `{"setpoint_c": 21.5}`. Each kind documents its keys."""

Wiring: TypeAlias = Mapping[str, float]
"""The meters that a signal is read from, each by a name of the caller's choice, with its sign."""

GRID_POWER = "grid.power_kw"
"""The signal of the home's main meter; positive is import."""
BASE_LOAD = "grid.base_load_kw"
"""The signal of all that no planned device draws."""
INTERVAL_ENERGY = "grid.interval_kwh"
"""The optional signal of what was imported since the metering interval began."""
METERED_PEAK = "grid.month_peak_kw"
"""The optional signal of a meter that keeps the month's billed peak itself."""
AIRING_C = (7.0, 35.0)
"""A room's band while a window is open: frost protection, and no cooling."""


def possible_kw(import_limit_kw: float | None) -> float:
    """Return the power beyond which a main meter's reading is false.

    No fuse carries twice its rating for long. A small limit may be a wish rather than a fuse, and
    any home's wiring may carry 20 kW.
    """
    return math.inf if import_limit_kw is None else max(2 * import_limit_kw, 20)


class Override(TypedDict):
    """The owner's say over one appliance."""

    kind: Literal["boost", "released"]
    """`boost`: heat or charge now, whatever it costs. `released`: it follows its own settings."""
    until: int | None
    """Unix time; None lasts through the whole plan."""


class Request(TypedDict):
    """Asks for more or less grid power than planned, or for a cap on import, for a while."""

    kind: Literal["more", "less", "cap", "cancel"]
    """`cancel` ends every accepted request, and its other keys are ignored."""
    start: int
    end: int
    power_kw: float
    accept: bool
    """Without it the answer is only a quote."""
    max_cost: NotRequired[float | None]


class Reason(TypedDict):
    """Why an appliance does what it does in one step."""

    code: str
    numbers: dict[str, float]
    """What the code's sentence mentions. `at` is a Unix time; names ending in `_c` are in °C."""


class Level(TypedDict):
    """What an appliance stores, at the end of each step."""

    unit: Literal["°C", "%"]
    planned: list[float]
    low: list[float | None]
    high: list[float | None]


class Shedding(TypedDict):
    """How the peak guard may take an appliance off the grid during the first step."""

    command: Command
    relief_kw: float
    harm: float
    """From 0 (nobody notices) to 1 (comfort is at its limit). The least harmful goes first."""
    least_kw: NotRequired[float]
    """Where given, the planned command's `power_kw` may instead be turned down this far."""
    kept_kw: NotRequired[float]
    """What it draws even while it is shed, such as a room that is held at its band's edge."""


class Schedule(TypedDict):
    """One appliance's part of a decision. Each list has an entry for each of its steps."""

    commands: list[Command]
    reasons: list[Reason]
    power_kw: list[float]
    level: NotRequired[Level]
    shedding: NotRequired[Shedding]
    status: NotRequired[dict[str, float | str | bool | None]]
    """Estimates of the present, such as a tank's temperature or a model's error."""


class Breach(TypedDict):
    """A limit that a plan could not keep."""

    device: str
    limit: str
    """The limit's key in the home description, such as `room.min_c`; its unit is the amount's."""
    first: int
    """Unix time of the first step that breaks it."""
    worst: float


@dataclass(frozen=True)
class Readings:
    """All that the controller learns about the world in one step."""

    time: datetime
    now: Mapping[str, float] = field(default_factory=dict)
    """The present value of each signal. One that is unavailable is left out."""
    past: Table | None = None
    """Finished steps that were not reported yet, on the home's step grid. Powers, shares and
    weather are step means; stored levels (temperature, charge) are read at the step's end."""
    forecasts: Mapping[str, Series] = field(default_factory=dict)
    """Prices, weather and schedules by column name, as far ahead as they are known."""
    overrides: Mapping[str, Override] = field(default_factory=dict)
    observing: bool = False
    """Plan as if in control, though no command is applied."""
    request: Request | None = None
    """Answered under `Decision.site["flexibility"]`."""
    wiring: Mapping[str, Wiring] = field(default_factory=dict)
    """By signal of power. With it, a main meter that seems wrong is named under
    `Decision.site["meter_doubt"]`, and the log is mended when a wrong wiring is changed."""

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        return {
            "time": self.time.isoformat(),
            "now": dict(self.now),
            "past": None if self.past is None else self.past.to_json(),
            "forecasts": {name: series.to_json() for name, series in self.forecasts.items()},
            "overrides": dict(self.overrides),
            "observing": self.observing,
            "request": self.request,
            "wiring": dict(self.wiring),
        }

    @classmethod
    def from_json(cls, stored: Json) -> Readings:
        """Read what `to_json` wrote."""
        return cls(
            time=datetime.fromisoformat(stored["time"]),
            now={name: float(value) for name, value in stored["now"].items()},
            past=None if stored["past"] is None else Table.from_json(stored["past"]),
            forecasts={name: Series.from_json(rows) for name, rows in stored["forecasts"].items()},
            overrides=stored["overrides"],
            observing=stored["observing"],
            request=stored.get("request"),
            wiring=stored.get("wiring", {}),
        )


@dataclass(frozen=True)
class Decision:
    """What to do now, and the plan behind it, to fall back on if the next decision is late."""

    edges: list[int]
    """Unix time of each step's start, then of the last one's end."""
    import_price: list[float]
    export_price: list[float]
    prices_known_until: int
    """Later prices are estimates."""
    grid_kw: list[float]
    cost: float
    """The bill of the whole plan."""
    schedules: dict[str, Schedule]
    """By appliance. One that cannot be planned is left out, and must be let go."""
    breaches: list[Breach] = field(default_factory=list)
    unplanned: dict[str, str] = field(default_factory=dict)
    """The signal that each appliance without a schedule lacks."""
    site: Json = field(default_factory=dict)
    """The state of the whole home, by topic, such as the month's peak."""

    @property
    def commands(self) -> dict[str, Command]:
        """What each appliance should do now."""
        return {name: schedule["commands"][0] for name, schedule in self.schedules.items()}

    def to_json(self) -> Json:
        """Return the form that `from_json` reads."""
        return dict(vars(self))

    @classmethod
    def from_json(cls, stored: Json) -> Decision:
        """Read what `to_json` wrote."""
        return cls(**stored)
