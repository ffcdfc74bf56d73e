"""A car, and chargers with the habits of real integrations. `switch.log` holds every call."""

from homeassistant.core import callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.setup import async_setup_component

from .devices import FakeSwitch
from .home import GRID

PLUG, LEVEL, METER = "binary_sensor.plug", "sensor.car", "sensor.charger_power"
KW_PER_A = 3 * 230 / 1000


class _Switch(FakeSwitch):
    def hear(self, value):
        super().hear(value)
        self.charger.told(value)


class Charger:
    """11 kW, with a switch that means "may charge", and a car of 60 kWh that stops at `limit`.

    Give `step` to `home.advance`. The car draws on `phases` of three, and `most_kw` at most.
    """

    switch_id, translation_key, least_a = "switch.charger", None, 6

    def __init__(self, home, percent=50, *, plugged=True, limit=100, phases=3, most_kw=11.04):
        self.home, self.percent, self.plugged, self.limit = home, percent, plugged, limit
        self.phases, self.most_kw = phases, most_kw
        self.allowed, self.reports_level, self.peak_kw = True, "always", 0

    async def add(self, *, known=True, **answers):
        """Add it to hemopt. Unless `known`, nothing tells which integration it comes from."""
        hass = self.home.hass
        key = {"translation_key": self.translation_key} if known else {}
        self.switch = _Switch(self.switch_id, True, **key)
        self.switch.charger = self
        await async_setup_component(hass, "switch", {})
        await hass.data["entity_components"]["switch"].async_add_entities([self.switch])
        limits = {"native_min_value": self.least_a, "native_max_value": 16, "native_step": 1}
        self.current = await self.home.fake(
            "number.limit", 16, native_unit_of_measurement="A", **limits
        )
        self.current.async_on_remove(
            async_track_state_change_event(hass, "number.limit", callback(lambda _: self.show()))
        )
        self.show()
        usual = {
            "plug_sensor": PLUG,
            "switch": self.switch_id,
            "current_number": self.current.entity_id,
            "charge_sensor": LEVEL,
            "power_meter": METER,
        }
        self.device = await self.home.add("ev_charger", **usual | answers)
        return self

    @property
    def kw(self):
        draws = self.plugged and self.allowed and self.percent < self.limit
        return draws * min(self.current.shown * KW_PER_A * self.phases / 3, self.most_kw)

    async def plug(self, plugged=True):
        self.plugged = plugged
        self.show()
        await self.home.settle()

    def step(self, hours):
        kw = self.kw
        self.peak_kw = max(self.peak_kw, kw)
        self.percent = min(self.limit, self.percent + kw * hours * 0.9 / 60 * 100)
        if kw:
            self.home.sensor(LEVEL, round(self.percent), "%")
        self.show()

    def told(self, on):
        if self.switch.behaviour == "obey":
            self.allowed = on
        self.show()

    def show(self):
        self.home.sensor(PLUG, "on" if self.shows_car() else "off")
        self.home.sensor(METER, self.kw, "kW")
        self.home.sensor(GRID, 500 + 1000 * self.kw, "W")
        if self.reports_level == "always":
            self.home.sensor(LEVEL, round(self.percent), "%")
        self.show_switch()

    def shows_car(self):
        return self.plugged

    def show_switch(self):
        self.switch.set(self.allowed)


class SensesOnlyCharging(Charger):
    """Its owner has given an "is charging" sensor as "plugged in"."""

    def shows_car(self):
        return self.kw > 0


class Tesla(Charger):
    """On only while charging. A start is refused with no car or a full one; a new car starts."""

    translation_key, least_a = "charge_state_charging_state", 0

    async def add(self, **answers):
        await super().add(**answers)
        self.switch.rounds = lambda on: on and self._could_charge
        return self

    async def plug(self, plugged=True):
        self.allowed = plugged
        await super().plug(plugged)

    def told(self, on):
        if on and not self._could_charge:
            raise HomeAssistantError("Command was unsuccessful: disconnected or complete")
        super().told(on)

    def show_switch(self):
        self.switch.set(self.kw > 0)

    @property
    def _could_charge(self):
        return self.plugged and self.percent < self.limit


class Zaptec(Charger):
    """On while charging, off while paused, and else unavailable, as it is just after a resume."""

    translation_key, least_a = "charger_operation_mode", 0
    _requesting = False

    async def plug(self, plugged=True):
        self.allowed = True
        await super().plug(plugged)

    def told(self, on):
        self._requesting = on
        super().told(on)

    def step(self, hours):
        super().step(hours)
        self._requesting = False
        self.show()

    def show_switch(self):
        charging = self.kw > 0 and not self._requesting
        self.switch.set(charging, available=charging or (self.plugged and not self.allowed))


class Wallbox(Charger):
    """Its switch is unavailable with no car."""

    switch_id, translation_key = "switch.wallbox_pause_resume", "pause_resume"

    def show_switch(self):
        self.switch.set(self.allowed, available=self.plugged)


class V2C(Charger):
    """On means paused."""

    switch_id, translation_key = "switch.evse_pause_session", "paused"

    def told(self, on):
        super().told(not on)

    def show_switch(self):
        self.switch.set(not self.allowed)
