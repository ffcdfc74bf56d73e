"""What a simulated device provides. Plants step by the minute and are not the planner's models."""

from __future__ import annotations

import zlib
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto
from zoneinfo import ZoneInfo

import numpy as np

from ..messages import Command
from ..series import MINUTE_S, Floats, Ints, Series
from ..spec import Varying

MINUTE_H = 1 / 60


@dataclass(frozen=True, eq=False)
class World:
    """The true conditions of one simulated range. Minutes count from its start."""

    start: int
    end: int
    step_s: int
    zone: ZoneInfo
    columns: Mapping[str, Series]
    import_limit_kw: float = np.inf
    export_limit_kw: float = np.inf
    seed: int = 0
    _by_minute: dict[Varying, Floats] = field(default_factory=dict, init=False)

    @property
    def minute_edges(self) -> Ints:
        """Unix time of each minute's start, then of the last one's end."""
        return np.arange(self.start, self.end + 1, MINUTE_S)

    def by_minute(self, value: Varying) -> Floats:
        """Return a setting for each minute."""
        if value not in self._by_minute:
            edges = self.minute_edges
            self._by_minute[value] = (
                self.columns[value].means(edges)
                if isinstance(value, str)
                else np.full(len(edges) - 1, float(value))
            )
        return self._by_minute[value]

    def random(self, purpose: str) -> np.random.Generator:
        """Return random numbers that are the same under every policy."""
        return np.random.default_rng([self.seed, zlib.crc32(purpose.encode())])


class Stage(IntEnum):
    """The order within a minute: a battery reacts to what loads and panels have done."""

    LOAD = auto()
    GENERATION = auto()
    STORAGE = auto()
    CONVERSION = auto()


class Stance(Enum):
    """What a timer or a simple price rule asks of a device."""

    USUAL = auto()
    """As without hemopt: the baseline."""
    STORE = auto()
    SAVE = auto()


@dataclass
class Score:
    """What a run cost the household beside the main meter's bill."""

    discomfort_kh: float = 0.0
    cold_water_l: float = 0.0
    switchings: int = 0
    paid: float = 0.0
    """For machines that are billed on a tariff of their own."""


class Plant(ABC):
    """One simulated device."""

    stage = Stage.LOAD

    def __init__(self) -> None:
        self.score = Score()
        self.metered: defaultdict[str, float] = defaultdict(float)
        """Each metered signal, summed over the minutes of the running step."""

    @abstractmethod
    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        """Return each appliance's command for the step that starts now, under a simple rule."""

    @abstractmethod
    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        """Run for some minutes and return the power drawn in each.

        `net_kw` is the home's import so far, from the base load and the plants before this one.
        """

    def take_over(self, plants: Mapping[str, Plant]) -> tuple[str, ...]:
        """Return the names of the plants on its own bus, which it will advance itself."""
        return ()

    def curtail(self, excess_kw: Floats) -> Floats:
        """Give up some of the last minutes' generation, and return how much."""
        return np.zeros_like(excess_kw)

    def sense(self, minute: int) -> dict[str, float]:
        """Return what the device's sensors show now, with their errors."""
        return {}

    def state(self) -> dict[str, float]:
        """Return the true state, for the trace."""
        return {}

    @property
    def stored_kwh(self) -> float:
        """The energy in store, as heat or charge, above any fixed level."""
        return 0.0

    @property
    def electricity_per_kwh(self) -> float:
        """What a kWh more in store spares at the run's end: less than one with a heat pump."""
        return 1.0
