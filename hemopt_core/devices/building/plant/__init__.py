"""A simulated building under real thermostats."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

import numpy as np

from ....messages import Command
from ....series import MINUTE_S, Floats
from ...plant import MINUTE_H, Plant, Stance, World
from ..band import Band
from ..fabric import Fabric
from ..optimum_start import OptimumStart
from ..settings import COOL, HEAT, SETPOINT_RANGE_C, BuildingSettings, RoomSettings, Values
from .machines import LOADS, Machines, SimulatedMachines
from .thermostat import SimulatedThermostat

_SENSOR_NOISE_K = 0.02
_SENSOR_STEP_K = 0.1
_UNSEEN_K = _SENSOR_STEP_K / 2
"""A room this near its band is read as inside it, which is not counted as discomfort."""
_OPEN_WINDOW_LOSSES = 3.0
"""An open window loses this many times what the closed room does."""
_STORED_K = 2.0
_TICKS_PER_MINUTE = 256


class BuildingPlant(Plant):
    """A fabric, stepped from minute to minute."""

    def __init__(
        self,
        building: BuildingSettings,
        fabric: Fabric,
        world: World,
        machines: Callable[[Sequence[RoomSettings], Floats, Values], Machines] = SimulatedMachines,
    ) -> None:
        super().__init__()
        self._building, self._fabric, self._world = building, fabric, world
        rooms = self._rooms = fabric.rooms
        self._names = [f"{building.name}.{room.name}" for room in rooms]
        self._step = world.step_s // MINUTE_S
        self._outdoor_c = self._by_step(building.outdoor_c)
        middles = world.minute_edges[: -1 : self._step] + world.step_s // 2
        self._free_kw = fabric.free_heat_kw(building, middles, world.zone, self._by_step)
        self._machines = machines(rooms, self._outdoor_c, self._by_step)
        self._open = np.column_stack([self._by_step(room.window_open) for room in rooms])
        self._occupied = np.column_stack([self._by_step(room.occupied) for room in rooms])
        scheduled = self._scheduled = Band.of(rooms, self._by_step)
        self._band = scheduled.eased(rooms, self._occupied < 0.5, self._open >= 0.5)
        self._limits = self._band.beside(Band.of(fabric.limits, self._by_step))
        self._limited = [*fabric.sensed, *(limit.node for limit in fabric.limits)]
        self._state_c = fabric.initial_c(scheduled.low_c[0], scheduled.high_c[0], self._free_kw[0])
        self._carried, self._gained = _one_minute(fabric)
        self._begun_c = np.full((2, len(rooms)), -np.inf)
        self._heaters, self._coolers = self._thermostats(0), self._thermostats(1)
        self._heat_kw = np.zeros(len(rooms))
        self._commands: dict[str, Command] = {}
        self._noise_k = world.random(building.name).normal(
            0, _SENSOR_NOISE_K, (len(middles) + 1, len(rooms))
        )

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        """Hold the band's edge, which is also all that can be saved, or store 2 K beyond it."""
        step = minute // self._step
        low_c, high_c = (limit[step].clip(*SETPOINT_RANGE_C) for limit in self._band)
        early_c, self._begun_c = self._start.edges_c(
            Band(*(limit[step:] for limit in self._scheduled)),
            self._free_kw[step:],
            self._output_kw(step)[..., -1],
            self._state_c,
            self._heat_kw,
            self._begun_c,
        )
        in_use = (self._open[step] < 0.5) & (self._occupied[step] >= 0.5)
        heat_c = np.where(in_use, early_c[0].clip(low_c, high_c), low_c)
        cool_c = np.where(in_use, (-early_c[1]).clip(heat_c, high_c), high_c)
        if stance is Stance.STORE:
            summer = self._outdoor_c[step : step + 24 * 60 // self._step].mean() > low_c
            stored_k = in_use * np.minimum(_STORED_K, (high_c - low_c - 0.5).clip(min=0))
            heat_c = np.maximum(heat_c, low_c + stored_k * ~summer)
            cool_c = np.minimum(cool_c, high_c - stored_k * summer)
        return {
            name: ({HEAT: heat} if room.heater_kw else {})
            | ({COOL: cool} if room.cooler_kw else {})
            for name, room, heat, cool in zip(
                self._names, self._rooms, heat_c.tolist(), cool_c.tolist(), strict=True
            )
        }

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        step = minutes.start // self._step
        for name in self._names:
            self.score.switchings += self._commands.get(name, commands[name]) != commands[name]
            self._commands[name] = commands[name]
        states_c, shares = self._run(step, len(net_kw))
        heating, cooling = shares.clip(min=0), (-shares).clip(min=0)
        heater_kw, cooler_kw = self._machines.most_kw[step]
        power_kw = heating * heater_kw + cooling * cooler_kw
        self._meter(step, len(net_kw), np.sum([power_kw, heating, cooling], axis=1))
        limited_c, (low_c, high_c) = states_c[:, self._limited], self._limits
        outside_k = np.maximum(low_c[step] - limited_c, limited_c - high_c[step])
        self.score.discomfort_kh += (outside_k - _UNSEEN_K).clip(min=0).sum() * MINUTE_H
        return np.asarray(power_kw.sum(axis=1))

    def sense(self, minute: int) -> dict[str, float]:
        step, fabric = minute // self._step, self._fabric
        last = min(step, len(self._open) - 1)
        true_c = self._state_c[[fabric.sensed, fabric.heated]] + self._noise_k[step]
        read_c = ((true_c / _SENSOR_STEP_K).round() * _SENSOR_STEP_K).tolist()
        sensed = {}
        for index, (name, room) in enumerate(zip(self._names, self._rooms, strict=True)):
            sensed[f"{name}.temperature_c"] = read_c[0][index]
            if room.has_floor_limits:
                sensed[f"{name}.floor_c"] = read_c[1][index]
            for column, shown in ((room.window_open, self._open), (room.occupied, self._occupied)):
                if isinstance(column, str):
                    sensed[column] = float(shown[last, index])
        return sensed

    def state(self) -> dict[str, float]:
        names = (f"{self._building.name}.{label}.temperature_c" for label in self._fabric.labels)
        return dict(zip(names, self._state_c.tolist(), strict=True))

    @property
    def stored_kwh(self) -> float:
        return float(self._fabric.network.capacity_kwh_per_k @ self._state_c)

    @property
    def electricity_per_kwh(self) -> float:
        """Less than zero in a room that is cooled on the last day: its heat must be taken out."""
        day = slice(-24 * 60 // self._step, None)
        heats, cools = self._machines.most_kw[-1] > 0
        summer = self._outdoor_c[day].mean() > self._band.low_c[-1]
        heating, cooling = (1 / self._machines.cop[day]).mean(axis=0)
        return float(np.where(cools & (summer | ~heats), -cooling, heating).mean())

    @cached_property
    def _start(self) -> OptimumStart:
        """Part of the baseline's rule, and not of the building."""
        return OptimumStart(self._fabric, self._world.step_s)

    def _by_step(self, setting: float | str) -> Floats:
        return np.asarray(self._world.by_minute(setting).reshape(-1, self._step).mean(axis=1))

    def _output_kw(self, step: int) -> Floats:
        fabric = self._fabric
        return self._machines.output_kw(step, *self._state_c[[fabric.sensed, fabric.heated]])

    def _thermostats(self, side: int) -> list[SimulatedThermostat]:
        """Tune one side's, and start them as if they had been holding the rooms."""
        fabric, output_kw = self._fabric, self._output_kw(0)
        rise_k = self._gained[fabric.sensed, fabric.heated] * output_kw.max(axis=(0, 2))
        needed_kw = fabric.network.conductance_kw_per_k @ self._state_c - self._free_kw[0]
        needed_kw = needed_kw[fabric.heated] * (1 - 2 * side)
        return [
            SimulatedThermostat.tuned(
                room.thermostat,
                float(rise_k[i]),
                float(fabric.lag_h[i]),
                float(
                    np.interp(needed_kw[i], output_kw[side, i], LOADS * output_kw[side, i].any())
                ),
            )
            for i, room in enumerate(self._rooms)
        ]

    def _run(self, step: int, minutes: int) -> tuple[Floats, Floats]:
        """Return by minute the temperatures, and each room's share of power; negative cools."""
        fabric, free_kw = self._fabric, self._free_kw[step].copy()
        colder_k = self._state_c[fabric.sensed] - self._outdoor_c[step]
        draught_kw_per_k = _OPEN_WINDOW_LOSSES * self._open[step] * fabric.heat_loss_kw_per_k
        free_kw[fabric.sensed] -= draught_kw_per_k * colder_k
        moves = np.column_stack(
            [self._carried, self._gained[:, fabric.heated], self._gained @ free_kw]
        )
        loops = list(
            zip(
                fabric.sensed.tolist(),
                fabric.heated.tolist(),
                map(self._setting, self._names, self._rooms),
                self._heaters,
                self._coolers,
                *self._output_kw(step).tolist(),
                strict=True,
            )
        )
        now_c, states_c, shares, heats_kw = self._state_c.tolist(), [], [], []
        for _ in range(minutes):
            asked, heat_kw = [], []
            for air, floor, setting, heater, cooler, heating_kw, cooling_kw in loops:
                heat_c, cool_c, least_c, most_c = setting
                short_k = max(heat_c - now_c[air], least_c - now_c[floor])
                share = heater.ask(min(short_k, most_c - now_c[floor]))
                share = share or -cooler.ask(now_c[air] - cool_c)
                asked.append(share)
                heat_kw.append(_at(heating_kw, share) if share >= 0 else -_at(cooling_kw, -share))
            now_c = moves.dot([*now_c, *heat_kw, 1.0]).tolist()
            states_c.append(now_c)
            shares.append(asked)
            heats_kw.append(heat_kw)
        self._state_c, self._heat_kw = np.array(now_c), np.mean(heats_kw, axis=0)
        return np.array(states_c), np.array(shares)

    def _setting(self, name: str, room: RoomSettings) -> tuple[float, float, float, float]:
        """Return both setpoints, and the floor limits that the thermostat keeps by itself."""
        command = self._commands[name]
        return (
            float(command.get(HEAT, -np.inf)),
            float(command.get(COOL, np.inf)),
            -np.inf if room.floor_min_c is None else room.floor_min_c,
            np.inf if room.floor_max_c is None else room.floor_max_c,
        )

    def _meter(self, step: int, minutes: int, sums: Floats) -> None:
        for index, (power_kw, heating, cooling) in enumerate(sums.T.tolist()):
            name, room = self._names[index], self._rooms[index]
            self.metered[f"{name}.power_kw"] += power_kw
            self.metered[f"{name}.heating_share"] += heating
            if room.cooler_kw:
                self.metered[f"{name}.cooling_share"] += cooling
            if room.meter:
                self.metered[self._building.meter_signal(room.meter)] += power_kw
        windows = {room.window_open: i for i, room in enumerate(self._rooms)}
        for column, index in windows.items():
            if isinstance(column, str):
                self.metered[column] += minutes * self._open[step, index]


def _at(by_load: list[float], load: float) -> float:
    """Interpolate between `LOADS`. NumPy would take ten times as long for one number."""
    below, beyond = divmod(load * (len(by_load) - 1), 1)
    low = by_load[int(below)]
    return low + beyond * (by_load[int(below) + 1] - low) if beyond else low


def _one_minute(fabric: Fabric) -> tuple[Floats, Floats]:
    """Return A and B in T' = A T + B q, from many ticks of (C/h + K) T' = C/h T + q.

    This is the implicit Euler method, where the controller uses the network's modes.
    """
    network, nodes = fabric.network, len(fabric.network)
    inertia = np.diag(network.capacity_kwh_per_k) * _TICKS_PER_MINUTE / MINUTE_H
    tick = np.eye(2 * nodes)
    given = np.hstack([inertia, np.eye(nodes)])
    tick[:nodes] = np.linalg.solve(inertia + network.conductance_kw_per_k, given)
    minute = np.linalg.matrix_power(tick, _TICKS_PER_MINUTE)
    return minute[:nodes, :nodes], minute[:nodes, nodes:]
