"""Gives the demo a past: hemopt's own controller runs the simulated house through earlier days."""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta, tzinfo
from typing import Any

import numpy as np
from homeassistant.util import dt as dt_util

from hemopt_core import Controller, Home, Readings, Series, Table
from hemopt_core.messages import GRID_POWER, Command

from . import owner
from .client import wait_for
from .server import Server
from .simulated_home import world
from .simulated_home.house import BATTERY_MODES, House

_STEP_S = int(world.QUARTER.total_seconds())
_TICK = timedelta(minutes=3)
_TICKS = world.QUARTER // _TICK
_STEPS_A_PLAN = 2
_STEPS_AHEAD = 2 * 96 + 8
_MODES = dict(zip(("self_consumption", "hold", "charge", "discharge"), BATTERY_MODES, strict=True))


def live_through(server: Server, days: int) -> None:
    """Start Home Assistant again, with the house and hemopt's memory as those days left them."""
    client = server.client
    config = client.request("GET", "/api/config")
    [entry] = client.command("config_entries/get", domain="hemopt")
    devices = client.command("config_entries/subentries/list", entry_id=entry["entry_id"])
    diagnostics = client.request("GET", f"/api/diagnostics/config_entry/{entry['entry_id']}")
    description = diagnostics["data"]["step"]["home"]
    server.stop()

    end = world.quarter_of(dt_util.utcnow())
    with _local_time(Home.parse(description).zone):
        past = _Past(description, devices, config, end - timedelta(days=days), end)
        print(f"Simulating the last {days} days", flush=True)
        for step in range(days * 96):
            if step % _STEPS_A_PLAN == 0:
                past.plan()
            past.live(step % _STEPS_A_PLAN)
        past.plan()
    past.let_go()
    logged_until = dict.fromkeys(past.signals, int(end.timestamp()))
    memory = {"memory": json.dumps(past.controller.memory), "logged_until": logged_until}
    server.store("hemopt.memory", 1, memory)
    server.store("hemopt.restore", 1, {})
    server.store("simulated_home", 1, past.house.model_dump(mode="json"))
    server.start()
    wait_for("a plan", lambda: server.client.state(owner.STATUS)["state"] == "controlling")


@contextmanager
def _local_time(zone: tzinfo) -> Iterator[None]:
    """The simulated world keeps its habits by Home Assistant's time zone."""
    before = dt_util.get_default_time_zone()
    dt_util.set_default_time_zone(zone)
    try:
        yield
    finally:
        dt_util.set_default_time_zone(before)


class _Past:
    """Does for the controller what the integration does: reads the house, and commands it."""

    def __init__(
        self, description: Any, devices: list[Any], config: Any, start: datetime, end: datetime
    ) -> None:
        self.controller = Controller(Home.parse(description))
        self.house = House(time=start, price_spike=None)
        self.signals: set[str] = set()
        self._place = config["latitude"], config["longitude"]
        self._names = {
            each["title"].capitalize(): f"{each['subentry_type']}_{each['subentry_id'].lower()}"
            for each in devices
        }
        self._rooms = {room: f"building.{self._names[room]}" for room in self.house.rooms}
        self._rows: list[dict[str, float]] = []
        self._commands: dict[str, list[Command]] = {}
        self._forecasts = self._foresee(start, (end - start) // world.QUARTER + _STEPS_AHEAD)

    def plan(self) -> None:
        """Report the finished steps, and take the next commands."""
        now, rows, self._rows = self.house.time, self._rows, []
        seconds = int(now.timestamp())
        columns = {signal: np.array([row[signal] for row in rows]) for signal in self.signals}
        logged = Table(seconds - len(rows) * _STEP_S, _STEP_S, columns) if rows else None
        span = seconds - len(rows) * _STEP_S, seconds + _STEPS_AHEAD * _STEP_S
        forecasts = {name: series.between(*span) for name, series in self._forecasts.items()}
        readings = Readings(now, self._sense(), logged, forecasts)
        schedules = self.controller.step(readings, ahead=_STEPS_A_PLAN).schedules
        self._commands = {name: schedule["commands"] for name, schedule in schedules.items()}

    def live(self, step: int) -> None:
        """Follow the plan for a quarter hour, and log it."""
        self._obey({name: commands[step] for name, commands in self._commands.items()})
        row: defaultdict[str, float] = defaultdict(float)
        for _ in range(_TICKS):
            outside = world.conditions(self.house.time, *self._place)
            self.house.advance(self.house.time + _TICK, outside)
            for signal, value in self._meters(outside).items():
                row[signal] += value / _TICKS
        self._rows.append(row | self._sense())
        self.signals = set(self._rows[-1])

    def let_go(self) -> None:
        """Leave the house at its owner's settings, as hemopt does when Home Assistant stops."""
        usual = House(time=self.house.time, price_spike=None)
        for name, room in self.house.rooms.items():
            room.setpoint_c = usual.rooms[name].setpoint_c
        self.house.tank.relay_on, self.house.battery.mode = True, usual.battery.mode

    def _foresee(self, start: datetime, steps: int) -> dict[str, Series]:
        times = [start + step * world.QUARTER for step in range(steps)]
        skies = [world.conditions(at, *self._place) for at in times]
        columns = {
            "price": [world.price_per_kwh(at, None) for at in times],
            "export_price": [owner.EXPORT_PRICE] * steps,
            "outdoor_c": [sky.outdoor_c for sky in skies],
            "ghi_w_m2": [sky.irradiance_w_m2 for sky in skies],
        }
        asleep = [not 6 <= dt_util.as_local(at).hour < 23 for at in times]
        for room, name in self._rooms.items():
            usual_c = self.house.rooms[room].setpoint_c
            band = {"min_c": usual_c, "max_c": usual_c + 2, "away": 0}
            columns |= {f"{name}.{edge}": [value] * steps for edge, value in band.items()}
            # It counts only in the rooms that the guide has taken for bedrooms.
            columns[f"{name}.night_max_c"] = np.where(asleep, usual_c, usual_c + 2).tolist()
        first = int(start.timestamp())
        return {name: Series.regular(first, _STEP_S, values) for name, values in columns.items()}

    def _obey(self, commands: dict[str, Command]) -> None:
        house, battery = self.house, commands[self._names["Battery"]]
        for room, name in self._rooms.items():
            house.rooms[room].setpoint_c = float(commands[name]["setpoint_c"])
        house.tank.relay_on = not commands[self._names["Water heater"]]["blocked"]
        house.battery.mode = _MODES[str(battery["mode"])]
        house.battery.forced_kw = float(battery["power_kw"])

    def _sense(self) -> dict[str, float]:
        house = self.house
        return {
            f"{self._names['Water heater']}.blocked": float(not house.tank.relay_on),
            f"{self._names['Battery']}.charge_kwh": house.battery.charge_kwh,
        } | {
            f"{name}.temperature_c": round(house.rooms[room].air_c, 1)
            for room, name in self._rooms.items()
        }

    def _meters(self, outside: world.Conditions) -> dict[str, float]:
        kw, names = self.house.power_kw, self._names
        meters = {
            "outdoor_c": outside.outdoor_c,
            "ghi_w_m2": outside.irradiance_w_m2,
            GRID_POWER: kw["Import"] - kw["Export"],
            f"{names['Water heater']}.power_kw": kw["Water heater"],
            f"{names['Solar']}.power_kw": -kw["Solar"],
            f"{names['Battery']}.power_kw": kw["Charged"] - kw["Discharged"],
        }
        for room, name in self._rooms.items():
            meters |= {f"{name}.meter_kw": kw[room], f"{name}.heating_share": float(kw[room] > 0)}
        return meters
