"""Real entities of simulated devices, which record what they are told."""

from homeassistant.components.climate import ClimateEntity, ClimateEntityFeature, HVACMode
from homeassistant.components.number import NumberEntity
from homeassistant.components.select import SelectEntity
from homeassistant.components.switch import SwitchEntity
from homeassistant.components.water_heater import WaterHeaterEntity, WaterHeaterEntityFeature
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util import dt as dt_util


class Fake:
    """`told` lists the values written, and `log` each with its time. `shown` is its value.

    Other keywords are the entity's `_attr_` attributes. Set `behaviour` to "ignore", "raise" or
    "delay" (until `deliver`), or `rounds` to a function.
    """

    _attr_should_poll = False
    behaviour = "obey"

    def __init__(self, entity_id, value, **attributes):
        self.entity_id, self.shown = entity_id, value
        self._attr_name = entity_id.partition(".")[2].replace("_", " ").capitalize()
        self._attr_unique_id = entity_id
        self.log, self._under_way = [], []
        self.rounds = lambda value: value
        for name, attribute in attributes.items():
            setattr(self, f"_attr_{name}", attribute)

    @property
    def told(self):
        return [value for _, value in self.log]

    def set(self, value=None, **attributes):
        """Change it as the device itself, or a hand on it, would."""
        self.shown = self.shown if value is None else value
        for name, attribute in attributes.items():
            setattr(self, f"_attr_{name}", attribute)
        self.async_write_ha_state()

    def deliver(self):
        """Let the delayed writes arrive."""
        while self._under_way:
            self.set(self._under_way.pop(0))

    def hear(self, value):
        self.log.append((dt_util.utcnow(), value))
        if self.behaviour == "raise":
            raise HomeAssistantError("the device refuses")
        if self.behaviour != "ignore":
            self._under_way.append(self.rounds(value))
        if self.behaviour == "obey":
            self.deliver()


class FakeSwitch(Fake, SwitchEntity):
    @property
    def is_on(self):
        return self.shown

    async def async_turn_on(self, **kwargs):
        self.hear(True)

    async def async_turn_off(self, **kwargs):
        self.hear(False)


class FakeNumber(Fake, NumberEntity):
    @property
    def native_value(self):
        return self.shown

    async def async_set_native_value(self, value):
        self.hear(value)


class FakeSelect(Fake, SelectEntity):
    @property
    def current_option(self):
        return self.shown

    async def async_select_option(self, option):
        self.hear(option)


class FakeThermostat(Fake, ClimateEntity):
    """Its value is the setpoint in its own unit, or (low, high). Modes go to `modes_told`."""

    _attr_temperature_unit = "°C"
    _attr_hvac_mode = HVACMode.HEAT
    _attr_hvac_modes = tuple(HVACMode)
    _attr_current_temperature = 21.0
    _attr_supported_features = ClimateEntityFeature.TARGET_TEMPERATURE
    modes_told = ()

    @property
    def target_temperature(self):
        return None if isinstance(self.shown, tuple) else self.shown

    @property
    def target_temperature_low(self):
        return self.shown[0] if isinstance(self.shown, tuple) else None

    @property
    def target_temperature_high(self):
        return self.shown[1] if isinstance(self.shown, tuple) else None

    async def async_set_temperature(self, temperature=None, **ends):
        self.hear(temperature or (ends["target_temp_low"], ends["target_temp_high"]))

    async def async_set_hvac_mode(self, hvac_mode):
        self.modes_told = [*self.modes_told, hvac_mode]
        self.set(hvac_mode=hvac_mode)


class FakeWaterHeater(Fake, WaterHeaterEntity):
    """Its value is the setpoint in its own unit. Modes go to `modes_told`."""

    _attr_temperature_unit = "°C"
    _attr_current_temperature = 55.0
    _attr_current_operation = "electric"
    _attr_operation_list = ("off", "eco", "electric", "performance")
    _attr_min_temp, _attr_max_temp = 30, 75
    _attr_supported_features = (
        WaterHeaterEntityFeature.TARGET_TEMPERATURE | WaterHeaterEntityFeature.OPERATION_MODE
    )
    modes_told = ()

    @property
    def target_temperature(self):
        return self.shown

    async def async_set_temperature(self, temperature, **kwargs):
        self.hear(temperature)

    async def async_set_operation_mode(self, operation_mode):
        self.modes_told = [*self.modes_told, operation_mode]
        self.set(current_operation=operation_mode)


class FakeScript:
    """`told` lists the variables of each run."""

    def __init__(self, hass, entity_id):
        self.entity_id, self.told, self.behaviour = entity_id, [], "obey"
        hass.states.async_set(entity_id, "off")
        hass.services.async_register("script", entity_id.partition(".")[2], self._run)

    async def _run(self, call):
        self.told.append(dict(call.data))
        if self.behaviour == "raise":
            raise HomeAssistantError("the script failed")


BY_DOMAIN = {
    "climate": FakeThermostat,
    "number": FakeNumber,
    "select": FakeSelect,
    "switch": FakeSwitch,
    "water_heater": FakeWaterHeater,
}
