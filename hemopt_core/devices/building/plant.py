"""A simulated building under real thermostats."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from ...clock import hour_of_day
from ...messages import Command
from ...series import MINUTE_S, Floats
from ..plant import MINUTE_H, Plant, Stance, World
from .band import Band
from .described import describe
from .optimum_start import OptimumStart
from .ratings import Ratings
from .room_plan import SETPOINT_RANGE_C
from .setpoints import COOL, HEAT
from .settings import BuildingSettings, RoomSettings
from .thermostat import SimulatedThermostat

_SENSOR_NOISE_K = 0.02
_SENSOR_STEP_K = 0.1
_UNSEEN_K = _SENSOR_STEP_K / 2
"""A room this near its band is read as inside it, which is not counted as discomfort."""
_OPEN_WINDOW_LOSSES = 3.0
"""An open window loses this many times what the closed room does."""
_STORED_K = 2.0


class BuildingPlant(Plant):
    """The described network, stepped exactly from minute to minute."""

    def __init__(self, building: BuildingSettings, world: World) -> None:
        super().__init__()
        described = describe(building)
        self._building, self._world = building, world
        rooms, fabric = self._rooms, self._fabric = described.rooms, described.fabric
        self._names = [f"{building.name}.{room.name}" for room in rooms]
        self._step = world.step_s // MINUTE_S
        self._outdoor_c = self._by_step(building.outdoor_c)
        middles = world.minute_edges[: -1 : self._step] + world.step_s // 2
        self._free_kw = fabric.free_heat_kw(
            self._outdoor_c,
            self._by_step(building.irradiance_w_m2 or 0.0),
            hour_of_day(middles, world.zone),
            self._by_step,
        )
        self._ratings = Ratings.of(rooms, self._outdoor_c, self._by_step)
        self._open, self._occupied = (
            np.reshape([self._by_step(getattr(room, key)) for room in rooms], (-1, len(middles))).T
            for key in ("window_open", "occupied")
        )
        scheduled = Band.of(rooms, self._by_step)
        self._band = scheduled.eased(rooms, self._occupied < 0.5, self._open >= 0.5)
        self._other = Band.of(fabric.limits, self._by_step)
        self._state_c = described.initial_c(
            scheduled.low_c[0], scheduled.high_c[0], self._free_kw[0]
        )
        self._carried, self._gained = fabric.network.discretise(MINUTE_H)
        self._scheduled, self._start = scheduled, OptimumStart(fabric, world.step_s)
        self._begun_c = np.full((2, len(rooms)), -np.inf)
        self._heaters, self._coolers = self._thermostats(), self._thermostats()
        self._settle_thermostats()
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
            self._ratings.output_kw(step),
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
        step, fabric = minutes.start // self._step, self._fabric
        for name in self._names:
            self.score.switchings += self._commands.get(name, commands[name]) != commands[name]
            self._commands[name] = commands[name]
        states_c, shares = self._run(step, len(net_kw))
        heating, cooling = shares.clip(min=0), (-shares).clip(min=0)
        heater_kw, cop, cooler_kw, cooling_cop = (rating[step] for rating in self._ratings)
        self._heat_kw = (heating * heater_kw * cop - cooling * cooler_kw * cooling_cop).mean(axis=0)
        power_kw = heating * heater_kw + cooling * cooler_kw
        self._meter(step, len(net_kw), np.sum([power_kw, heating, cooling], axis=1))
        others = [limit.node for limit in fabric.limits]
        for read_c, band in (
            (states_c[:, fabric.sensed], self._band),
            (states_c[:, others], self._other),
        ):
            outside_k = np.maximum(band.low_c[step] - read_c, read_c - band.high_c[step])
            self.score.discomfort_kh += (outside_k - _UNSEEN_K).clip(min=0).sum() * MINUTE_H
        total_kw: Floats = power_kw.sum(axis=1)
        return total_kw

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
        return {
            f"{self._building.name}.{label}.temperature_c": temperature_c
            for label, temperature_c in zip(
                self._fabric.labels, self._state_c.tolist(), strict=True
            )
        }

    @property
    def stored_kwh(self) -> float:
        return float(self._fabric.network.capacity_kwh_per_k @ self._state_c)

    @property
    def electricity_per_kwh(self) -> float:
        return float(np.mean(1 / self._ratings.cop))

    def _by_step(self, setting: float | str) -> Floats:
        by_step: Floats = self._world.by_minute(setting).reshape(-1, self._step).mean(axis=1)
        return by_step

    def _thermostats(self) -> list[SimulatedThermostat]:
        fabric = self._fabric
        output_kw = self._ratings.output_kw(0).max(axis=0)
        rise_k = self._gained[fabric.sensed, fabric.heated] * output_kw
        return [
            SimulatedThermostat.tuned(room.thermostat, rise, lag)
            for room, rise, lag in zip(
                self._rooms, rise_k.tolist(), fabric.lag_h.tolist(), strict=True
            )
        ]

    def _settle_thermostats(self) -> None:
        """Start as if they had been holding the rooms, rather than from rest."""
        fabric = self._fabric
        needed_kw = fabric.network.conductance_kw_per_k @ self._state_c - self._free_kw[0]
        needed_kw = needed_kw[fabric.heated]
        shares = np.array([needed_kw, -needed_kw]) / self._ratings.output_kw(0).clip(min=1e-9)
        for side, thermostats in zip(
            shares.clip(0, 1).tolist(), (self._heaters, self._coolers), strict=True
        ):
            for thermostat, share in zip(thermostats, side, strict=True):
                thermostat.integral = share

    def _run(self, step: int, minutes: int) -> tuple[Floats, Floats]:
        """Return by minute the temperatures, and each room's share of power; negative cools."""
        fabric, nodes = self._fabric, len(self._state_c)
        draught_kw = np.zeros(nodes)
        draught_kw[fabric.sensed] = (
            _OPEN_WINDOW_LOSSES * self._open[step] * fabric.heat_loss_kw_per_k
        ) * (self._outdoor_c[step] - self._state_c[fabric.sensed])
        drive_c = self._gained @ (self._free_kw[step] + draught_kw)
        moves = np.column_stack([self._carried, self._gained[:, fabric.heated], drive_c])
        loops = list(
            zip(
                fabric.sensed.tolist(),
                fabric.heated.tolist(),
                map(self._setting, self._names, self._rooms),
                self._heaters,
                self._coolers,
                strict=True,
            )
        )
        outputs_kw = self._ratings.output_kw(step).T.tolist()
        now_c, states_c, shares = self._state_c.tolist(), [], []
        for _ in range(minutes):
            asked = []
            for air, floor, (heat_c, cool_c, least_c, most_c), heater, cooler in loops:
                short_k = min(
                    max(heat_c - now_c[air], least_c - now_c[floor]), most_c - now_c[floor]
                )
                share = heater.ask(short_k)
                asked.append(share or -cooler.ask(now_c[air] - cool_c))
            heat_kw = [share * kw[share < 0] for share, kw in zip(asked, outputs_kw, strict=True)]
            now_c = moves.dot([*now_c, *heat_kw, 1.0]).tolist()
            states_c.append(now_c)
            shares.append(asked)
        self._state_c = np.array(now_c)
        return np.array(states_c), np.array(shares).reshape(minutes, -1)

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
