"""A simulated buffer store, with the plant's own control between the commands and the sources."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...messages import Command
from ...series import Floats
from .._heat_pump_plant import AIR_CHILLER, AIR_SOURCE, SimulatedHeatPump
from .._space_load.plant import SpaceLoadPlant
from .._tank.water import Water, true_loss_kw_per_k
from ..plant import MINUTE_H, Stance, World
from .conditions import BufferConditions
from .settings import BufferSettings, BufferSource, Exchanger

_RESPONSE_H = 5 / 60
_TOLERATED_K = 2.0
"""Radiator valves make up for water that misses the weather curve by this much."""
_ROOM_C = 21.0
_SENSOR_ERROR_K = 0.03


class _Minute(NamedTuple):
    sign: float
    load_kw: float
    ambient_c: float
    supply_c: float
    empty_c: float
    full_c: float
    charges_until_c: float
    draws_until_c: float
    sources_kw: float
    backup_kw: float


class _SimulatedSource:
    """A machine that has each COP of its table with the tank on the weather curve."""

    def __init__(self, source: BufferSource, outdoor_c: Floats) -> None:
        tested, plate_c = (AIR_CHILLER, 35.0) if source.serves == "cooling" else (AIR_SOURCE, 7.0)
        # A COP that is given for any weather is that of a steady source, such as waste heat.
        self._source_c = outdoor_c if source.outdoor_c else np.full_like(outdoor_c, plate_c)
        self._rated_supply_c, self._full_kw = tested.supply_c[0], source.output_kw[-1]
        self._loads = np.divide(source.output_kw, self._full_kw)
        self._by_load = [
            SimulatedHeatPump(tested, source.outdoor_c or [plate_c], column, load=load)
            for column, load in zip(zip(*source.cop, strict=True), self._loads, strict=True)
        ]
        self.full_cop = self._by_load[-1].cop(self._source_c, self._rated_supply_c)

    def power_kw(self, output_kw: Floats, warmer_k: Floats, minutes: slice) -> Floats:
        """Return what it draws for water that is `warmer_k` above the curve."""
        load, supply_c = output_kw / self._full_kw, self._rated_supply_c + warmer_k
        cop = sum(
            np.interp(load, self._loads, weights)
            * rated.cop(self._source_c[minutes], supply_c, load)
            for rated, weights in zip(self._by_load, np.eye(len(self._loads)), strict=True)
        )
        return np.asarray(output_kw / cop)


class BufferPlant(SpaceLoadPlant):
    """Without a command it holds the weather curve, or leaves a tank behind an exchanger idle."""

    def __init__(self, store: BufferSettings, world: World) -> None:
        super().__init__(store, world, _SENSOR_ERROR_K)
        self._store, self._capacity = store, store.vessel.capacity_kwh_per_k
        season = world.by_minute(store.cooling_season)
        self._now = now = BufferConditions(store, world.by_minute, season)
        self._load_kw = now.served_kw(self._load_kw)
        columns = vars(now) | {"load_kw": self._load_kw}
        self._minutes = np.column_stack([columns[name] for name in _Minute._fields])
        self._sources = [_SimulatedSource(source, now.outdoor_c) for source in store.source]
        initial_c = float(now.empty_c[0]) if store.initial_c is None else store.initial_c
        self._water = Water(store.tank, [initial_c])
        self._output_kw = self._backup_kw = 0.0
        self._running = False

    def rule(self, stance: Stance, minute: int) -> dict[str, Command]:
        command: Command = {}
        if stance is not Stance.USUAL:
            storing, now = stance is Stance.STORE, self._now
            command["setpoint_c"] = float((now.full_c if storing else now.empty_c)[minute])
            command["output_kw"] = float(now.sources_kw[minute]) * storing
        return {self._store.name: command}

    def advance(self, commands: Mapping[str, Command], minutes: slice, net_kw: Floats) -> Floats:
        store, now = self._store, self._now
        rows = [_Minute(*row) for row in self._minutes[minutes].tolist()]
        output_kw, delivered_kw, warmer_k = np.transpose(
            [self._run_minute(commands[store.name], row) for row in rows]
        )
        backup_kw = np.maximum(output_kw - now.sources_kw[minutes], 0)
        power_kw = backup_kw / store.backup_efficiency
        for source, share_kw in zip(
            self._sources, self._share_out(output_kw, minutes), strict=True
        ):
            if share_kw.any():
                power_kw += source.power_kw(share_kw, warmer_k, minutes)
        sign = now.sign[minutes]
        self._output_kw, self._backup_kw = float((sign * output_kw).mean()), float(backup_kw.mean())
        return self._book(sign * self._load_kw[minutes], sign * delivered_kw, power_kw)

    def state(self) -> dict[str, float]:
        return super().state() | {
            f"{self._name}.output_kw": self._output_kw,
            f"{self._name}.backup_kw": self._backup_kw,
        }

    @property
    def temperature_c(self) -> float:
        return self._water.layers_c[0]

    @property
    def stored_kwh(self) -> float:
        """Cold counts as a store where the run ends in the cooling season."""
        return float(self._now.sign[-1]) * self._water.heat_kwh()

    @property
    def electricity_per_kwh(self) -> float:
        """The best machine that can run at the run's end would make it."""
        now = self._now
        sources = zip(self._sources, now.limits_kw, strict=True)
        cops = [float(source.full_cop[-1]) for source, most_kw in sources if most_kw[-1]]
        return 1 / max(cops, default=self._store.backup_efficiency if now.backup_kw[-1] else np.inf)

    def _share_out(self, output_kw: Floats, minutes: slice) -> Floats:
        """Return what each source makes of an output. The best runs first."""
        most_kw = np.array([limit_kw[minutes] for limit_kw in self._now.limits_kw])
        order = np.argsort([-source.full_cop[minutes] for source in self._sources], axis=0)
        made_kw = np.minimum(np.take_along_axis(most_kw, order, 0).cumsum(axis=0), output_kw)
        return np.take_along_axis(np.diff(made_kw, axis=0, prepend=0), order.argsort(axis=0), 0)

    def _run_minute(self, command: Command, now: _Minute) -> tuple[float, float, float]:
        """Return the output, what the building got, and how far above the curve sources work."""
        if exchanger := self._store.exchanger:
            output_kw, delivered_kw = self._beside_circuit(exchanger, command, now)
        else:
            output_kw, delivered_kw = self._in_circuit(command, now)
        warmer_k = 0.0 if exchanger else self.temperature_c - now.supply_c
        self._water.stand(now.ambient_c)
        self._water.heat(now.sign * (output_kw - delivered_kw) * MINUTE_H)
        self.score.switchings += (output_kw > 0) != self._running
        self._running = output_kw > 0
        return output_kw, delivered_kw, warmer_k

    def _in_circuit(self, command: Command, now: _Minute) -> tuple[float, float]:
        """A modulating thermostat; water that misses the curve gives the rooms less."""
        tank_c, sign = self.temperature_c, now.sign
        missing_k = max(0, sign * (now.supply_c - tank_c) - _TOLERATED_K)
        delivered_kw = now.load_kw * max(0, 1 - missing_k / max(abs(now.supply_c - _ROOM_C), 5))
        loss_kw = sign * true_loss_kw_per_k(self._store.vessel) * (tank_c - now.ambient_c)
        setpoint_c = float(command.get("setpoint_c", now.empty_c))
        short_k = min(sign * (setpoint_c - tank_c), sign * (now.full_c - tank_c))
        wanted_kw = delivered_kw + loss_kw + short_k * self._capacity / _RESPONSE_H
        needed_kw = now.load_kw + loss_kw if sign * (tank_c - now.empty_c) <= 0 else 0
        return _within_reach(wanted_kw, needed_kw, command, now), delivered_kw

    def _beside_circuit(
        self, exchanger: Exchanger, command: Command, now: _Minute
    ) -> tuple[float, float]:
        """The sources make what they are told, if the tank can take or give the difference."""
        tank_c, sign = self.temperature_c, now.sign
        kw_per_k = min(exchanger.kw_per_k, self._capacity / MINUTE_H) * ("output_kw" in command)
        room_kw = sign * (now.full_c - tank_c) * self._capacity / MINUTE_H
        intake_kw = max(0, min(kw_per_k * sign * (now.charges_until_c - tank_c), room_kw))
        draw_kw = kw_per_k * max(0, sign * (tank_c - now.draws_until_c))
        needed_kw = now.load_kw - draw_kw
        wanted_kw = min(max(float(command.get("output_kw", 0)), needed_kw), now.load_kw + intake_kw)
        output_kw = _within_reach(wanted_kw, needed_kw, command, now)
        return output_kw, min(now.load_kw, output_kw + draw_kw)


def _within_reach(wanted_kw: float, needed_kw: float, command: Command, now: _Minute) -> float:
    """Unasked, the backup heater only makes up for what the building would otherwise lack."""
    most_kw = now.sources_kw + now.backup_kw
    if not command.get("backup"):
        most_kw = min(most_kw, max(now.sources_kw, needed_kw))
    return max(0.0, min(wanted_kw, most_kw))
