"""A simulated home: every plant, the base load and the main meter."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ..devices.plant import Plant, Stance, World
from ..home import Home
from ..messages import GRID_POWER, Command
from ..series import MINUTE_S, Floats


class Household:
    """Steps the plants together, minute by minute."""

    def __init__(self, home: Home, world: World) -> None:
        self.world = world
        plants = {device.name: device.plant(world) for device in home.device}
        members = {name for plant in plants.values() for name in plant.take_over(plants)}
        self.plants: dict[str, Plant] = dict(sorted(plants.items(), key=lambda item: item[1].stage))
        self._on_ac = [plant for name, plant in self.plants.items() if name not in members]
        self._initial_kwh = {plant: plant.stored_kwh for plant in plants.values()}
        self._base_load_kw = world.by_minute(home.grid.base_load_kw)
        self.grid_kw: Floats = np.zeros(len(self._base_load_kw))
        """The main meter by minute, filled up to `minute`."""
        self.minute = 0
        self._read_at = 0

    @property
    def now(self) -> int:
        """The simulated Unix time."""
        return self.world.start + self.minute * MINUTE_S

    @property
    def stored_change_kwh(self) -> float:
        """The heat and charge that have been put in store."""
        return sum(plant.stored_kwh - kwh for plant, kwh in self._initial_kwh.items())

    @property
    def stored_electricity_kwh(self) -> float:
        """The electricity that would replace that change now."""
        initial_kwh = self._initial_kwh.items()
        return sum((p.stored_kwh - kwh) * p.electricity_per_kwh for p, kwh in initial_kwh)

    def rule(self, stances: Mapping[str, Stance]) -> dict[str, Command]:
        """Return the commands of a simple rule; a device that it leaves out runs as usual."""
        commands: dict[str, Command] = {}
        for name, plant in self.plants.items():
            commands |= plant.rule(stances.get(name, Stance.USUAL), self.minute)
        return commands

    def advance(self, commands: Mapping[str, Command], minutes: int) -> None:
        """Run for some minutes of one step."""
        span = slice(self.minute, self.minute + minutes)
        net_kw = self._base_load_kw[span]
        for plant in self._on_ac:
            net_kw = net_kw + plant.advance(commands, span, net_kw)
        if -net_kw.min() > self.world.export_limit_kw:
            for plant in self._on_ac:
                net_kw = net_kw + plant.curtail((-net_kw - self.world.export_limit_kw).clip(min=0))
        self.grid_kw[span] = net_kw
        self.minute = span.stop

    def sense(self) -> dict[str, float]:
        """Return what every sensor shows now."""
        sensed: dict[str, float] = {}
        for plant in self.plants.values():
            sensed |= plant.sense(self.minute)
        return sensed

    def state(self) -> dict[str, float]:
        """Return every plant's true state."""
        return {
            key: value for plant in self.plants.values() for key, value in plant.state().items()
        }

    def read_meters(self) -> dict[str, float]:
        """Return each meter's mean since it was last read."""
        minutes = self.minute - self._read_at
        means = {GRID_POWER: float(self.grid_kw[self._read_at : self.minute].sum()) / minutes}
        for plant in self.plants.values():
            means |= {signal: float(total) / minutes for signal, total in plant.metered.items()}
            plant.metered.clear()
        self._read_at = self.minute
        return means
