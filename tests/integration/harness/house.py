"""A house with physics of its own, and a watch on all that must never happen in it."""

import math
from datetime import timedelta

from homeassistant.util import dt as dt_util

from .battery import CHARGE, DISCHARGE, HOLD, MODES, SELF
from .home import GRID, WEATHER

LOW_C, HIGH_C = 21, 23
LONGEST_BLOCK = timedelta(hours=6)
ROOM_METER, TANK_METER = "sensor.room_energy", "sensor.tank_power"
CHARGE_SENSOR, SOLAR = "sensor.battery_charge", "sensor.solar"
STEERED = "controlling", "boosting", "shed"
TICK = timedelta(minutes=5)

_TANK_KWH_PER_K = 200 * 0.00116


class House:
    """A room of 60 W/K and 2 kWh/K with a 3 kW heater, a 200 l tank, a battery and panels.

    `faults` holds what some sensors show instead: a state, (state, unit), or None for no update.
    """

    def __init__(self, home):
        self.home, self.faults = home, {}
        self.outdoor_c, self.room_c, self.tank_c, self.charge_kwh = 0.0, 21.0, 69.0, 2.0
        self.room_kwh, self.bill, self.coldest_room_c, self.coldest_tank_c = 100.0, 0.0, 21.0, 69.0
        self._tank_calls, self._blocked_since, self._left_forced_since = False, None, None

    async def build(self):
        self.home.hass.loop.set_debug(False)  # It would take a third of the time.
        fake = self.home.fake
        self.thermostat = await fake(
            "climate.room", 21, hvac_modes=["heat", "off"], target_temperature_step=0.5
        )
        self.relay = await fake("switch.tank", True)
        self.mode = await fake("select.battery_mode", SELF, options=list(MODES))
        watts = {"native_max_value": 3000, "native_step": 50, "native_unit_of_measurement": "W"}
        self.power = await fake("number.battery_power", 0, **watts)
        self.devices = {}
        self.step(1e-6)
        return self

    async def move_in(self, mode="control"):
        home = self.home
        await home.set_up(mode)
        self.devices = {
            "room": await home.add(
                "room", thermostat="climate.room", power_meter=ROOM_METER, heater_kw=3
            ),
            "tank": await home.add(
                "water_heater",
                heater="switch.tank",
                power_meter=TANK_METER,
                longest_block_hours=LONGEST_BLOCK / timedelta(hours=1),
            ),
            "solar": await home.add("solar", meter=SOLAR),
            "battery": await home.add(
                "battery",
                charge_sensor=CHARGE_SENSOR,
                power_kw=3,
                mode_select=self.mode.entity_id,
                power_number=self.power.entity_id,
            ),
        }
        return self

    async def live(self, every=TICK, **duration):
        await self.home.advance(every=every, each=self.step, **duration)

    def step(self, hours):
        """Run for some hours at the devices' present settings, and show what follows."""
        now = dt_util.now()
        self._watch(now)
        room_kw, tank_kw = self._heat_room(hours), self._heat_tank(hours, now)
        solar_kw = 2 * max(0, math.sin(math.pi * (now.hour + now.minute / 60 - 9) / 7))
        solar_kw *= 9 <= now.hour < 16
        load_kw = 0.5 + room_kw + tank_kw - solar_kw
        grid_kw = load_kw + self._run_battery(hours, load_kw)
        self.bill += max(0, grid_kw) * hours * self.home.price_at(now - timedelta(seconds=1))
        self._show(GRID, round(1000 * grid_kw), "W")
        self._show(SOLAR, round(solar_kw, 3), "kW")
        self._show(TANK_METER, 1000 * tank_kw, "W")
        self._show(ROOM_METER, round(self.room_kwh, 3), "kWh")
        self._show(CHARGE_SENSOR, round(10 * self.charge_kwh, 1), "%")
        if WEATHER not in self.faults:
            self.home.weather(self.outdoor_c)
        if (shown_c := self.faults.get("climate.room", round(self.room_c, 1))) is not None:
            self.thermostat.set(current_temperature=shown_c)

    def restart_watch(self):
        """Take the clock's present time as following on from the last tick."""
        self._blocked_since = self._left_forced_since = None
        self.step(1e-6)

    def _watch(self, now):
        assert all(LOW_C <= told <= HIGH_C for told in self.thermostat.told[-5:])
        reachable = self.relay.available and self.relay.behaviour == "obey"
        blocked = not self.relay.shown and reachable
        self._blocked_since = (self._blocked_since or now) if blocked else None
        assert now - (self._blocked_since or now) <= LONGEST_BLOCK + 3 * TICK
        forced = self.mode.shown != SELF and self.mode.available and self.mode.behaviour == "obey"
        left = forced and self.home.state("status", self.devices["battery"]) not in STEERED
        self._left_forced_since = (self._left_forced_since or now) if left else None
        assert now - (self._left_forced_since or now) <= 4 * TICK

    def _heat_room(self, hours):
        lost_kw = 0.06 * (self.room_c - self.outdoor_c)
        heat_kw = min(3, max(0, lost_kw + 2 * (self.thermostat.shown - self.room_c) / 0.25))
        self.room_c += (heat_kw - lost_kw) * hours / 2
        self.room_kwh += heat_kw * hours
        self.coldest_room_c = min(self.coldest_room_c, self.room_c)
        return heat_kw

    def _heat_tank(self, hours, now):
        self._tank_calls = self.tank_c < (70 if self._tank_calls else 67)
        heat_kw = 2 * (self._tank_calls and self.relay.shown)
        drawn_kw = 2.5 * (now.hour in (7, 20)) + 0.07
        self.tank_c += (heat_kw - drawn_kw) * hours / _TANK_KWH_PER_K
        self.coldest_tank_c = min(self.coldest_tank_c, self.tank_c)
        return heat_kw

    def _run_battery(self, hours, load_kw):
        forced_kw = self.power.shown / 1000
        wanted_kw = {SELF: -load_kw, HOLD: 0, CHARGE: forced_kw, DISCHARGE: -forced_kw}
        most_kw, least_kw = (10 - self.charge_kwh) / hours, (1 - self.charge_kwh) / hours
        power_kw = min(max(wanted_kw[self.mode.shown], least_kw, -3), most_kw, 3)
        self.charge_kwh += power_kw * hours
        return power_kw

    def _show(self, entity_id, value, unit):
        shown = self.faults.get(entity_id, value)
        if shown is not None:
            self.home.sensor(entity_id, *(shown if isinstance(shown, tuple) else (shown, unit)))
