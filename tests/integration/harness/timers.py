"""Devices that change their own settings. Call `tick` as time passes."""

from datetime import timedelta

from homeassistant.components.climate import ClimateEntityFeature, HVACMode
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from .devices import FakeSelect, FakeSwitch, FakeThermostat

HOUR = timedelta(hours=1)


async def add(home, fake):
    """Put a fake into the home, and return it."""
    domain = fake.entity_id.partition(".")[0]
    await async_setup_component(home.hass, domain, {})
    await home.hass.data["entity_components"][domain].async_add_entities([fake])
    return fake


class Timed:
    """It goes back to `usual` once a write has lasted for `lasts`, as `fell_back` notes."""

    def __init__(self, entity_id, value, lasts=HOUR, **attributes):
        super().__init__(entity_id, value, **attributes)
        self.usual, self.lasts, self.fell_back, self._ends_at = value, lasts, [], None

    def hear(self, value):
        self._ends_at = self.lasts and dt_util.utcnow() + self.lasts
        super().hear(value)

    def tick(self, _hours=None):
        if self._ends_at and dt_util.utcnow() >= self._ends_at:
            self.fell_back.append(dt_util.utcnow())
            self.fall_back()

    def fall_back(self):
        self._ends_at = None
        self.set(self.usual)


class TimedSelect(Timed, FakeSelect):
    """An inverter's command with a time-out, as a SolarEdge's."""


class TimedSwitch(Timed, FakeSwitch):
    """A relay with auto-on, as a Shelly's."""


class TimedThermostat(Timed, FakeThermostat):
    """Nothing but its setpoint shows that an override has ended."""

    _attr_hvac_modes = (HVACMode.HEAT, HVACMode.OFF)


class Scheduled(TimedThermostat):
    """`usual` is what its schedule says. `FOLLOWING` and `OVERRIDDEN` show which holds."""

    def __init__(self, entity_id, value, lasts=HOUR, **attributes):
        super().__init__(entity_id, value, lasts, **self.FOLLOWING | attributes)

    @property
    def follows_schedule(self):
        return all(getattr(self, name) == value for name, value in self.FOLLOWING.items())

    def hear(self, value):
        for name, attribute in self.OVERRIDDEN.items():
            setattr(self, f"_attr_{name}", attribute)
        super().hear(value)

    def dial(self, value):
        """Turn it by hand, which is an override too."""
        self.set(value, **self.OVERRIDDEN)

    def switch_point(self, value):
        """Let its schedule move on."""
        self.usual = value
        if self.follows_schedule:
            self.set(value)

    def fall_back(self):
        self._ends_at = None
        self.set(self.usual, **self.FOLLOWING)


class Tado(Scheduled):
    """A setpoint turns `auto` into `heat`, and `auto` ends the override."""

    FOLLOWING, OVERRIDDEN = {"hvac_mode": HVACMode.AUTO}, {"hvac_mode": HVACMode.HEAT}
    _attr_hvac_modes = (HVACMode.OFF, HVACMode.AUTO, HVACMode.HEAT)

    async def async_set_hvac_mode(self, hvac_mode):
        await super().async_set_hvac_mode(hvac_mode)
        if hvac_mode == HVACMode.AUTO:
            self.fall_back()


class Evohome(Scheduled):
    """It stays in `heat`. A setpoint makes the preset `temporary`, and `none` ends the override."""

    FOLLOWING, OVERRIDDEN = {"preset_mode": "none"}, {"preset_mode": "temporary"}
    _attr_preset_modes = ("none", "temporary", "permanent")
    _attr_supported_features = (
        ClimateEntityFeature.TARGET_TEMPERATURE | ClimateEntityFeature.PRESET_MODE
    )

    async def async_set_preset_mode(self, preset_mode):
        self.modes_told = [*self.modes_told, preset_mode]
        if preset_mode == "none":
            self.fall_back()
        else:
            self.set(preset_mode=preset_mode)


class AiringValve(FakeThermostat):
    """It notices an open window itself. Its mode and preset do not change."""

    _attr_hvac_modes = (HVACMode.HEAT, HVACMode.OFF)
    _attr_min_temp = 5
    _ends_at = None

    def notice_window(self, lasts=HOUR / 4, shows=5):
        self._before, self._ends_at = self.shown, dt_util.utcnow() + lasts
        self.set(shows)

    def tick(self, _hours=None):
        if self._ends_at and dt_util.utcnow() >= self._ends_at:
            self._ends_at = None
            self.set(self._before)
