"""A simulated buffer store, with the plant's own control between the commands and the sources."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ...messages import Command
from ...series import Floats
from ..plant import MINUTE_H, Plant, Stance, World
from .conditions import Conditions
from .settings import BufferSettings, Exchanger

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


class BufferPlant(Plant):
    """Without a command it holds the weather curve, or leaves a tank behind an exchanger idle."""

    def __init__(self, store: BufferSettings, world: World) -> None:
        super().__init__()
        self._store = store
        self._now = now = Conditions(store, world.by_minute, world.by_minute(store.cooling_season))
        self._load_kw = now.served_kw(store.true_load_kw(world))
        columns = vars(now) | {"load_kw": self._load_kw}
        self._minutes = np.column_stack([columns[name] for name in _Minute._fields])
        self._carried, self._gained = (m.item() for m in store.network.discretise(MINUTE_H))
        self._capacity = store.capacity_kwh_per_k
        self._errors_k = world.random(store.name).normal(0, _SENSOR_ERROR_K, 997).tolist()
        self._temperature_c = float(now.empty_c[0]) if store.initial_c is None else store.initial_c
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
        command = commands[store.name]
        output_kw, delivered_kw, lift_k = np.array(
            [self._run_minute(command, _Minute(*row)) for row in self._minutes[minutes].tolist()]
        ).T
        backup_kw = np.maximum(output_kw - now.sources_kw[minutes], 0)
        sources_kw = now.curve[minutes].power_at(output_kw - backup_kw)
        sources_kw *= np.maximum(1 + store.lift_penalty_per_k * lift_k, 0.5)
        power_kw = sources_kw + backup_kw / store.backup_efficiency

        unmet_kwh = float((self._load_kw[minutes] - delivered_kw).sum()) * MINUTE_H
        self.score.discomfort_kh += store.discomfort_kh(round(unmet_kwh, 9))
        self._output_kw = float((now.sign[minutes] * output_kw).mean())
        self._backup_kw = float(backup_kw.mean())
        self.metered[f"{store.name}.power_kw"] += power_kw.sum()
        if store.has_heat_meter:
            self.metered[f"{store.name}.demand_kw"] += now.sign[minutes] @ delivered_kw
        return np.asarray(power_kw)

    def sense(self, minute: int) -> dict[str, float]:
        error_k = self._errors_k[minute % len(self._errors_k)]
        return {f"{self._store.name}.temperature_c": self._temperature_c + error_k}

    def state(self) -> dict[str, float]:
        name = self._store.name
        return {
            f"{name}.temperature_c": self._temperature_c,
            f"{name}.output_kw": self._output_kw,
            f"{name}.backup_kw": self._backup_kw,
        }

    @property
    def stored_kwh(self) -> float:
        """Cold counts as a store where the run ends in the cooling season."""
        return float(self._now.sign[-1]) * self._capacity * self._temperature_c

    def _run_minute(self, command: Command, now: _Minute) -> tuple[float, float, float]:
        """Return the output, what the building got, and how far the tank was past its curve."""
        store, lift_k = self._store, now.sign * (self._temperature_c - now.supply_c)
        if store.exchanger:
            output_kw, delivered_kw = self._beside_circuit(store.exchanger, command, now)
        else:
            output_kw, delivered_kw = self._in_circuit(command, now)
        gain_kw = now.sign * (output_kw - delivered_kw) + store.loss_kw_per_k * now.ambient_c
        self._temperature_c = self._carried * self._temperature_c + self._gained * gain_kw
        self.score.switchings += (output_kw > 0) != self._running
        self._running = output_kw > 0
        return output_kw, delivered_kw, lift_k

    def _in_circuit(self, command: Command, now: _Minute) -> tuple[float, float]:
        """A modulating thermostat; water that misses the curve gives the rooms less."""
        tank_c, sign = self._temperature_c, now.sign
        missing_k = max(0, sign * (now.supply_c - tank_c) - _TOLERATED_K)
        delivered_kw = now.load_kw * max(0, 1 - missing_k / max(abs(now.supply_c - _ROOM_C), 5))
        loss_kw = sign * self._store.loss_kw_per_k * (tank_c - now.ambient_c)
        setpoint_c = float(command.get("setpoint_c", now.empty_c))
        short_k = min(sign * (setpoint_c - tank_c), sign * (now.full_c - tank_c))
        wanted_kw = delivered_kw + loss_kw + short_k * self._capacity / _RESPONSE_H
        needed_kw = now.load_kw + loss_kw if sign * (tank_c - now.empty_c) <= 0 else 0
        return _within_reach(wanted_kw, needed_kw, command, now), delivered_kw

    def _beside_circuit(
        self, exchanger: Exchanger, command: Command, now: _Minute
    ) -> tuple[float, float]:
        """The sources make what they are told, if the tank can take or give the difference."""
        tank_c, sign = self._temperature_c, now.sign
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
